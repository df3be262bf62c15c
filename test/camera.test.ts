import { removeEntity } from 'bitecs';
import {
  addCamera,
  findLayer,
  follow,
  getCamera,
  layerToScreen,
  moveCamera,
  pickPieces,
  setCamera,
  setCameraBounds,
  shakeCamera,
  step,
  stopCamera,
  visiblePieces,
  visibleRect,
} from 'bitecs-parallax';
import { describe, expect, it } from 'vitest';
import { about, look, play, pluck, worldOf } from './support.js';

const ROW = { id: 'row', kind: 'strip', pieces: ['box'] };
const RATES = [1, 30, 144];

it('moves by its velocity, and keeps what a patch leaves out', () => {
  const world = worldOf();
  setCamera(world, { y: 5, zoom: 2, velocity: { x: 10 } });
  setCamera(world, { velocity: { y: 1 } });
  step(world, 2);
  expect(getCamera(world)).toEqual({ x: 20, y: 7, zoom: 2, rotation: 0, velocity: { x: 10, y: 1 } });
});

describe('follow', () => {
  const followed = (target, options, seconds = 1, fps = 60) => {
    const world = worldOf([ROW]);
    follow(world, target, options);
    play(world, seconds, fps);
    return getCamera(world);
  };

  it('holds a live target at its anchor, under zoom and rotation, but not while dt is 0', () => {
    const world = worldOf([ROW]);
    const target = { x: 1000, y: 0 };
    follow(world, () => target, { anchor: { x: 0.25 } });
    look(world, { zoom: 2, rotation: 1 });
    expect(getCamera(world).x).toBe(0);
    target.y = -70;
    step(world, 0.01);
    expect(layerToScreen(world, 'row', target)).toEqual(about({ x: 200, y: 300 }));
  });

  it.each(RATES)('closes 63%% of the gap in one time constant, at %i fps', (fps) => {
    expect(followed({ x: 1400, y: 300 }, { smoothing: 1 }, 1, fps).x).toBeCloseTo(1000 * (1 - Math.exp(-1)), 6);
  });

  it.each([20, 240])('trails a moving target by speed times smoothing, at %i fps', (fps) => {
    const world = worldOf();
    follow(world, () => ({ x: 400 + 300 * world.parallax.time, y: 300 }), { smoothing: 0.2 });
    play(world, 3, fps);
    expect(getCamera(world).x).toBeCloseTo(900 - 60, 1);
  });

  it.each(RATES)('keeps to maxSpeed, at %i fps', (fps) => {
    expect(followed({ x: 3400, y: 4300 }, { maxSpeed: 100, smoothing: 0.1 }, 1, fps)).toMatchObject(
      about({ x: 60, y: 80 }),
    );
  });

  it('has a dead zone and an axis', () => {
    expect(followed({ x: 440, y: 400 }, { deadZone: { width: 100, height: 60 } })).toMatchObject({ x: 0, y: 70 });
    expect(followed({ x: 440, y: 400 }, { axis: 'x' })).toMatchObject({ x: 40, y: 0 });
  });
});

describe('moveCamera', () => {
  it.each(RATES)('eases to a pose in place of a follow, at %i fps', (fps) => {
    const world = worldOf();
    follow(world, { x: 9999, y: 0 });
    moveCamera(world, { x: 100, zoom: 3 }, { duration: 2, ease: 'easeIn' });
    play(world, 1, fps);
    expect(getCamera(world)).toMatchObject(about({ x: 25, y: 0, zoom: 1.5 }));
    play(world, 2, fps);
    expect(getCamera(world)).toMatchObject({ x: 100, zoom: 3 });
  });

  it('is ended by stopCamera, with the velocity and any shake', () => {
    const world = worldOf([ROW]);
    setCamera(world, { velocity: { y: 10 } });
    moveCamera(world, { x: 100 }, { duration: 2 });
    shakeCamera(world, { duration: 9 });
    step(world, 1);
    stopCamera(world);
    step(world, 1);
    expect(visibleRect(world, 'row')).toMatchObject({ x: 50, y: 10 });
  });
});

describe('bounds', () => {
  it.each([
    [
      { x: -500, y: 5000 },
      { x: 0, y: 400, width: 800 },
    ],
    [
      { x: -500, y: 5000, zoom: 2 },
      { x: 0, y: 700, width: 400 },
    ],
    [
      { x: 9000, zoom: 0.5 },
      { x: 400, y: -100, width: 1600 },
    ],
    [
      { x: -500, y: -500, rotation: Math.PI / 2 },
      { x: 0, y: 0, width: 600 },
    ],
  ])('turn the pose %j into the view %j', (pose, rect) => {
    const world = worldOf([ROW]);
    setCameraBounds(world, { left: 0, top: 0, right: 2000, bottom: 1000 });
    setCamera(world, pose);
    expect(visibleRect(world, 'row')).toMatchObject(about(rect));
  });

  it('hold a moving camera until they are removed', () => {
    const world = worldOf();
    setCameraBounds(world, { right: 1000 });
    look(world, { velocity: { x: 500 } }, 1);
    expect(getCamera(world).x).toBe(200);
    setCameraBounds(world, null);
    step(world, 1);
    expect(getCamera(world).x).toBe(700);
  });
});

it('shakes by the seed, within its intensity, and leaves the camera where it was', () => {
  const shaken = (seed, fps) => {
    const world = worldOf([ROW], { seed });
    shakeCamera(world, { duration: 1, intensity: 20 });
    play(world, 0.3, fps);
    const { x, y } = visibleRect(world, 'row');
    expect(Math.hypot(x, y)).toSatisfy((reach) => reach > 0 && reach <= 14);
    expect(getCamera(world)).toMatchObject({ x: 0, y: 0 });
    play(world, 0.7, fps);
    expect(visibleRect(world, 'row')).toMatchObject({ x: 0, y: 0 });
    return [x, y];
  };
  expect(shaken(1, 10)).toEqual(about(shaken(1, 120)));
  expect(shaken(1, 10)).not.toEqual(shaken(2, 10));
});

describe('a second camera', () => {
  it('keeps only what each sees alive, and shares what both see', () => {
    const world = worldOf([ROW]);
    const live = () => step(world, 0) ?? world.parallax.components.Spawner.live[findLayer(world, 'row')];
    const camera = addCamera(world, { viewport: { width: 400, height: 600 } });
    expect(live()).toBe(8);
    expect(pluck(visiblePieces(world, camera), 'entity')).toEqual(pluck(visiblePieces(world), 'entity').slice(0, 4));
    setCamera(world, { x: 1e9 }, camera);
    expect(live()).toBe(12);
    removeEntity(world, camera);
    expect(live()).toBe(8);
  });

  it('is steered and picked on its own, at its place on the screen', () => {
    const world = worldOf([ROW]);
    const camera = addCamera(world, { viewport: { x: 800, width: 200, height: 100 } });
    follow(world, { x: 5050, y: 50 }, {}, camera);
    step(world, 1);
    expect([getCamera(world).x, getCamera(world, camera).x]).toEqual([0, 4950]);
    expect(pickPieces(world, { x: 900, y: 50 }, camera)).toMatchObject([{ x: 850 }]);
    expect(pickPieces(world, { x: 790, y: 50 }, camera)).toEqual([]);
  });
});
