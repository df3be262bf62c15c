import { follow, getCamera, layerToScreen, step } from 'bitecs-parallax';
import { describe, expect, it } from 'vitest';
import { about, look, play, worldOf } from '../support/worlds.js';

const ROW = { id: 'row', kind: 'strip', pieces: ['box'] };
const RATES = [1, 30, 144];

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
