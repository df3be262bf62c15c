import { piecesOf, restoreState, saveState, setMood, spawnLayers, step, updateLayer } from 'bitecs-parallax';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { about, play, refusal, worldOf } from '../support/worlds.js';

const drop = (piece) => ({ image: 'tall', orient: true, ...piece });
const layer = (piece, options) => ({
  id: 'e',
  kind: 'emitter',
  count: 1,
  warmUp: 1,
  area: { x: 400, y: 300 },
  pieces: [drop(piece)],
  ...options,
});

/** A world whose one piece has just been born. */
function born(piece, options) {
  const world = worldOf([layer(piece, options)]);
  step(world, 0);
  return world;
}
const angleIn = (world) => world.parallax.components.Sprite.rotation[piecesOf(world, 'e')[0]];
const EIGHTH = Math.PI / 4;

it.each([
  [{ velocity: { y: 50 } }, {}, 0],
  [{ velocity: { x: -50 } }, {}, 2 * EIGHTH],
  [{ velocity: { y: -50 } }, {}, 4 * EIGHTH],
  [{ velocity: { y: 50 } }, { velocity: { x: 50 } }, -EIGHTH],
  [{ velocity: { x: -50 }, rotation: 0.25 }, { velocity: { y: 50 } }, EIGHTH + 0.25],
  [{ velocity: { x: -50 }, orient: undefined }, {}, 0],
  [{ acceleration: { x: 50 } }, {}, -2 * EIGHTH],
  [{ rotation: 0.25 }, {}, 0.25],
])('turns %j in a layer with %j by %d at birth', (piece, options, angle) => {
  expect(angleIn(born(piece, options))).toBeCloseTo(angle, 9);
});

it('follows the flight at any frame rate, with spin on top', () => {
  const pair = fc.record({ x: fc.integer({ min: -50, max: 50 }), y: fc.integer({ min: -50, max: 50 }) });
  fc.assert(
    fc.property(pair, pair, pair, fc.integer({ min: 1, max: 90 }), (velocity, acceleration, wind, fps) => {
      const [x, y] = ['x', 'y'].map((axis) => velocity[axis] + acceleration[axis] + wind[axis]);
      const speed = Math.hypot(x, y);
      fc.pre(speed > 0);
      const world = born({ velocity, acceleration, spin: 2 }, { velocity: wind });
      play(world, 1, fps);
      const heading = angleIn(world) - 2;
      expect([-Math.sin(heading), Math.cos(heading)]).toEqual(about([x / speed, y / speed]));
    }),
    { seed: 1, numRuns: 60 },
  );
});

it.each([1, 7, 60])('points down at the top of a throw, at %d frames a second', (fps) => {
  const world = born({ velocity: { y: -70 }, acceleration: { y: 70 } });
  play(world, 1, fps);
  expect(angleIn(world)).toBeCloseTo(0, 9);
});

it('follows the wind while paused, keeps its angle in a calm, and keeps a turn by the host', () => {
  const world = born({});
  world.parallax.components.Sprite.rotation[piecesOf(world, 'e')[0]] = 1;
  updateLayer(world, 'e', { velocity: { x: -10, y: 10 } });
  step(world, 0);
  expect(angleIn(world)).toBeCloseTo(1 + EIGHTH, 9);
  updateLayer(world, 'e', { velocity: 0 });
  step(world, 1);
  expect(angleIn(world)).toBeCloseTo(1 + EIGHTH, 9);
});

it('takes the wind from a mood', () => {
  const world = worldOf();
  const moods = { gale: { layers: { e: { velocity: { x: -100 } } } } };
  spawnLayers(world, { version: 1, layers: [layer({ velocity: { y: 50 } })], moods });
  step(world, 0);
  setMood(world, 'gale', 0.5);
  step(world, 0.1);
  expect(angleIn(world)).toBeCloseTo(EIGHTH, 9);
});

it('has no wind in a layer with `on`', () => {
  const hills = { id: 'hills', image: 'wide' };
  const world = worldOf([hills, layer({ velocity: { x: -50 } }, { on: 'hills', velocity: { y: 50 } })]);
  step(world, 0.1);
  expect(angleIn(world)).toBeCloseTo(2 * EIGHTH, 9);
});

it('keeps its heading through a save, also at rest', () => {
  const [world, other] = [born({ spin: 1 }, { velocity: { x: -10 } }), born({ spin: 1 }, { velocity: { x: -10 } })];
  updateLayer(world, 'e', { velocity: { x: 10, y: 10 } });
  step(world, 0.5);
  updateLayer(world, 'e', { velocity: 0 });
  restoreState(other, JSON.parse(JSON.stringify(saveState(world))));
  step(other, 0.5);
  expect(angleIn(other)).toBeCloseTo(1 - EIGHTH, 9);
  updateLayer(other, 'e', { velocity: { y: 10 } });
  step(other, 0);
  expect(angleIn(other)).toBeCloseTo(1, 9);
});

it('gives `orient` to pieces in flight, and takes it away', () => {
  const piece = { velocity: { x: -50 }, rotation: 0.25 };
  const world = born({ ...piece, orient: false });
  const angles = [{}, { tint: '#f00' }, { orient: false }].map((change) => {
    updateLayer(world, 'e', { pieces: [drop({ ...piece, ...change })] });
    return angleIn(world);
  });
  expect(angles).toEqual(about([2 * EIGHTH + 0.25, 2 * EIGHTH + 0.25, 0.25]));
});

it('refuses an `orient` that is not true or false', () => {
  expect(refusal(() => born({ orient: 'yes' })).message).toMatch(/pieces\[0\]\.orient.*true or false/);
});
