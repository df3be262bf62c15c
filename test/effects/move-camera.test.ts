import { follow, getCamera, moveCamera, setCamera, shakeCamera, step, stopCamera, visibleRect } from 'bitecs-parallax';
import { describe, expect, it } from 'vitest';
import { about, play, worldOf } from '../support/worlds.js';

const ROW = { id: 'row', kind: 'strip', pieces: ['box'] };
const RATES = [1, 30, 144];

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

it('arrives in a step of 0 seconds if it has no duration', () => {
  const world = worldOf();
  moveCamera(world, { x: 70 });
  step(world, 0);
  expect(getCamera(world).x).toBe(70);
});
