import { findLayer, imageStack, layerToScreen, setStackSpeeds, step, updateLayer } from 'bitecs-parallax';
import { expect, it } from 'vitest';
import { about, look, pluck, worldOf } from '../support/worlds.js';

// The recipes in docs/migrating.md for engines that are set up in code.
const shifts = (world) => [0, 1, 2].map((n) => layerToScreen(world, findLayer(world, `layer${n}`), { x: 0, y: 0 }).x);

it('Flame: base 20 and delta 1.8, bottom-left and filling the height, changed without a jump', () => {
  const world = worldOf(imageStack(['wide', 'wide', 'box'], { velocity: { x: -20 }, ratio: 1.8 }));
  expect(look(world)[0]).toMatchObject({ x: 0, y: 0, width: 1200, height: 600 });
  step(world, 1);
  expect(shifts(world)).toEqual(about([-36, -64.8, -116.64]));
  setStackSpeeds(world, { velocity: { x: -10 }, step: { x: -5 } });
  step(world, 1);
  expect(shifts(world)).toEqual(about([-46, -79.8, -136.64]));
});

it('a stack answers the camera in its ratio, and takes shared options', () => {
  const world = worldOf(imageStack(['box', 'box', 'box'], { ratio: 2 }, { fit: 'none' }));
  expect(look(world, { x: 100, y: 50 })[0]).toMatchObject({ y: 500, height: 100 });
  expect(shifts(world)).toEqual([-25, -50, -100]);
});

it('Phaser: a growing tilePositionX moves the picture left, in texture px', () => {
  const world = worldOf([{ id: 'a', image: 'box', scale: 2, factor: 0 }]);
  const [tilePositionX, tileScaleX] = [30, 2];
  updateLayer(world, 'a', { offset: { x: -tilePositionX * tileScaleX } });
  expect(look(world)[0].x).toBe(-60);
});

it('CCParallaxScrollNode: velocity -4 at ratio 0.5 is 64 px/s left, overlapping by 1 px', () => {
  const world = worldOf([
    { kind: 'strip', order: 'sequence', gap: -1, pieces: ['wide', 'box'], factor: 0, velocity: { x: 32 * -4 * 0.5 } },
  ]);
  expect(pluck(look(world, {}, 1), 'x').slice(0, 3)).toEqual([-64, 191, 290]);
});

it.each([0.004, 0.049])('UV scrolling: %f widths a second, of the bottom 288 of 512 rows', (speed) => {
  const world = worldOf([
    {
      image: 'wide',
      region: { y: 224, width: 512, height: 288 },
      fit: 'width',
      factor: 0,
      tileVelocity: { x: -speed },
    },
  ]);
  expect(look(world, {}, 10)[0]).toMatchObject(about({ x: -8000 * speed, width: 800, height: 450 }));
});
