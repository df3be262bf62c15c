import {
  addCamera,
  addPiece,
  defineImages,
  groundAt,
  pieceKey,
  piecesOf,
  restoreState,
  saveState,
  setCamera,
  setViewport,
  spawnLayers,
  step,
  stopEmitter,
  updateLayer,
  visiblePieces,
} from 'bitecs-parallax';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { about, play, pluck, refusal, scenery, worldOf } from '../support/worlds.js';

const HILLS = { id: 'hills', image: 'wide', align: { y: 1 }, factor: { x: 0.5, y: 0 } };
const DUST = { id: 'e', kind: 'emitter', on: 'hills', period: 0.01, lifetime: 1, pieces: ['dot'] };
const dusty = (options, hills, worldOptions) =>
  worldOf(
    [
      { ...HILLS, ...hills },
      { ...DUST, ...options },
    ],
    worldOptions,
  );

const shown = (world, camera) => visiblePieces(world, camera, 'e');
const xsIn = (world) => piecesOf(world, 'e').map((eid) => world.parallax.components.Position.x[eid]);

/** Checks that there are pieces, and that all have this y, counted from the ground. */
function expectHeights(world, height) {
  const { x, y } = world.parallax.components.Position;
  const heights = piecesOf(world, 'e').map((eid) => y[eid] - groundAt(world, 'e', x[eid]));
  expect(heights.length).toBeGreaterThan(10);
  expect(heights).toEqual(about(heights.map(() => height)));
}

/** Checks that each quarter of a viewport's width has pieces. */
function expectSpread(pieces, left, width) {
  const quarters = pieces.map(({ x }) => Math.floor((4 * (x - left)) / width));
  expect(quarters).toEqual(expect.arrayContaining([0, 1, 2, 3]));
}

it('lines the ground in view, wherever the camera is', () => {
  const cameras = fc.record({ x: fc.integer({ min: -1e9, max: 1e9 }), zoom: fc.constantFrom(0.3, 0.5, 1) });
  fc.assert(
    fc.property(cameras, (camera) => {
      const world = dusty();
      play(world, 0.2, 10);
      setCamera(world, camera);
      play(world, 1.2, 10);
      expectHeights(world, 0);
      expect(shown(world)).toHaveLength(100);
      expectSpread(shown(world), 0, 800);
    }),
    { seed: 1, numRuns: 15 },
  );
});

it("counts y from the ground at the piece's own x, and anchors it at its bottom centre", () => {
  const world = dusty({ count: 1, area: { x: 100, y: -7 }, pieces: [{ image: 'tall', x: 50, y: -3 }] });
  step(world, 0.5);
  expect(shown(world)).toMatchObject(about([{ x: 135, y: groundAt(world, 'e', 150) - 100 }]));
});

it.each([
  [{ followView: true, area: { x: 400, y: -20, width: 400 } }, 400, 400],
  [{ area: { y: -20, width: 100, period: { x: 100 } } }, 0, 800],
])('takes x from %j and y from the ground', (options, left, width) => {
  const world = dusty(options);
  setCamera(world, { x: 9000, zoom: 0.5 });
  play(world, 0.5, 10);
  expectHeights(world, -20);
  expectSpread(shown(world), left, width);
  expect(Math.min(...pluck(shown(world), 'x'))).toBeGreaterThan(left - 2);
});

it('repeats an area upwards from a ground that is far from y = 0', () => {
  const world = dusty(
    { count: 1, area: { x: 100, period: { y: 50 } } },
    { factor: 1 },
    { viewport: { width: 800, height: 3000 } },
  );
  setCamera(world, { y: 1400, zoom: 10, x: -300 });
  step(world, 0.5);
  expect(shown(world).length).toBeGreaterThan(5);
});

it('gives no birth where there is no ground', () => {
  const world = worldOf();
  defineImages(world, { isle: { width: 800, height: 100, skyline: [50, 50, 50, 999, 999] } });
  spawnLayers(world, [{ ...HILLS, image: 'isle' }, DUST]);
  step(world, 1);
  expectHeights(world, 0);
  expect(Math.max(...xsIn(world))).toBeLessThan(600);
});

it('gives the same at any frame rate, under a moving camera and over drifting ground', () => {
  const at = (fps) => {
    const pieces = [{ image: 'dot', velocity: { y: [-40, -10] } }];
    const world = dusty({ pieces, warmUp: 1, lifetime: 3 }, { velocity: { x: -20 }, tileVelocity: { x: -0.1 } });
    setCamera(world, { velocity: { x: 150 } });
    play(world, 1, fps);
    return scenery(shown(world));
  };
  expect(at(60).length).toBeGreaterThan(100);
  expect(at(1)).toEqual(about(at(60)));
});

it('lines the ground for a second camera, and only once where both look', () => {
  const world = dusty();
  const second = addCamera(world, { viewport: { x: 800, y: 0, width: 800, height: 600 } });
  play(world, 1, 10);
  expect(piecesOf(world, 'e')).toHaveLength(100);
  setCamera(world, { x: 5000 }, second);
  play(world, 1.2, 10);
  expectSpread(shown(world, second), 800, 800);
  expect([shown(world).length, shown(world, second).length]).toEqual([100, 100]);
  expect(new Set(piecesOf(world, 'e').map((eid) => pieceKey(world, eid))).size).toBe(200);
});

it('keeps the pieces of a camera whose ground is lower than that of the main camera', () => {
  const world = dusty({ lifetime: undefined }, { factor: 1 });
  const second = addCamera(world, { viewport: { x: 800, y: 0, width: 800, height: 6000 } });
  setCamera(world, { x: 50_000, y: 1000 }, second);
  play(world, 1, 10);
  expect(shown(world, second)).toHaveLength(100);
});

it('moves its pieces with the ground on a resize', () => {
  const world = dusty({}, { fit: 'width' });
  step(world, 1);
  setViewport(world, { x: 0, y: 0, width: 500, height: 900 });
  step(world, 0);
  expectHeights(world, 0);
});

it.each([
  ['a new world of another size', () => dusty({}, { fit: 'width' }, { viewport: { width: 500, height: 900 } })],
  [
    'the same world after a resize',
    (world) => {
      setViewport(world, { x: 0, y: 0, width: 500, height: 900 });
      step(world, 0.1);
      addPiece(world, 'e', { image: 'dot', x: 70 });
      return world;
    },
  ],
])('restores its pieces onto the ground of %s', (_, targetFor) => {
  const world = dusty({}, { fit: 'width' });
  step(world, 1);
  const saved = JSON.parse(JSON.stringify(saveState(world)));
  const target = targetFor(world);
  restoreState(target, saved);
  expectHeights(target, 0);
});

it('goes on from a save exactly as it would have', () => {
  const [world, other] = [dusty(), dusty()];
  setCamera(world, { velocity: { x: 150 } });
  play(world, 1, 10);
  restoreState(other, JSON.parse(JSON.stringify(saveState(world))));
  for (const each of [world, other]) play(each, 0.5, 10);
  expect(shown(world).length).toBeGreaterThan(50);
  expect(scenery(shown(other))).toEqual(scenery(shown(world)));
});

it('gains and loses `on`, and its pieces in flight take the default anchor', () => {
  const world = dusty({ on: undefined });
  const anchors = () => [...new Set(piecesOf(world, 'e').map((eid) => world.parallax.components.Sprite.anchorY[eid]))];
  step(world, 1);
  updateLayer(world, 'e', { on: 'hills' });
  expect([piecesOf(world, 'e').length, anchors()]).toEqual([100, [1]]);
  play(world, 1, 10);
  expectHeights(world, 0);
  updateLayer(world, 'e', { on: null });
  expect(anchors()).toEqual([0]);
  play(world, 1, 10);
  expect(Math.min(...pluck(shown(world), 'y'))).toBeLessThan(100);
  stopEmitter(world, 'e');
  const before = scenery(shown(world));
  updateLayer(world, 'hills', { scale: 2 });
  step(world, 0);
  expect(scenery(shown(world))).toEqual(before);
});

it('refuses to stand on a layer that is missing', () => {
  expect(refusal(() => dusty({ on: 'hils' })).message).toMatch(/\.on.*no layer "hils".*hills/);
});
