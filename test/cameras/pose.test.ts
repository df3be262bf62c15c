import { getCamera, setCamera, step } from 'bitecs-parallax';
import { expect, it } from 'vitest';
import { worldOf } from '../support/worlds.js';

it('moves by its velocity, and keeps what a patch leaves out', () => {
  const world = worldOf();
  setCamera(world, { y: 5, zoom: 2, velocity: { x: 10 } });
  setCamera(world, { velocity: { y: 1 } });
  step(world, 2);
  expect(getCamera(world)).toEqual({ x: 20, y: 7, zoom: 2, rotation: 0, velocity: { x: 10, y: 1 } });
});
