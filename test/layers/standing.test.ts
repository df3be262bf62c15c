import { getAllEntities, removeEntity } from 'bitecs';
import {
  addCamera,
  addPiece,
  defineImages,
  findLayer,
  groundAt,
  layerToScreen,
  removeLayer,
  screenToLayer,
  setCamera,
  setViewport,
  spawnLayers,
  updateLayer,
  visiblePieces,
} from 'bitecs-parallax';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { between, check, path, pose, standing } from '../support/arbitraries.js';
import { about, IMAGES, look, pluck, refusal, scenery, worldOf } from '../support/worlds.js';

const HILL = { id: 'hill', image: 'wide', factor: 0.5, align: { y: 1 } };
const TREES = { id: 'trees', kind: 'strip', on: 'hill', gap: 20, pieces: ['tall'] };
const treesIn = (pieces) => pieces.filter(({ layer }) => layer === 'trees');

/** The skyline under a screen x, worked out from the tile's copies as they are listed. */
function skylineUnder(x, copies) {
  const copy = copies.find((piece) => piece.layer === 'hill' && x >= piece.x && x <= piece.x + piece.width);
  if (!copy) return undefined;
  const { skyline } = IMAGES.wide;
  const at = 4 * Math.abs(Number(copy.flipX) - (x - copy.x) / copy.width);
  const before = Math.min(3, Math.floor(at));
  return copy.y + ((skyline[before] + (at - before) * (skyline[before + 1] - skyline[before])) / 128) * copy.height;
}

function expectGrounded(pieces) {
  const feet = treesIn(pieces).map(({ x, y, width, height }) => [y + height, skylineUnder(x + width / 2, pieces)]);
  const known = feet.filter(([, ground]) => ground !== undefined);
  for (const [foot, ground] of known) expect(foot).toBeCloseTo(ground, 3);
  return known.length;
}

it('stands every piece on the skyline, through any tile, camera, time, resize and second camera', () => {
  const size = fc.record({ width: between(200, 1200), height: between(200, 900) });
  let checked = 0;
  check(
    fc.property(standing, pose, size, size, between(-99, 99), ([, hill], camera, first, second, x) => {
      const world = worldOf([{ ...TREES, offset: { x }, factor: 7, velocity: 9 }, hill]);
      const other = addCamera(world, { viewport: second });
      setCamera(world, { x: 90 }, other);
      for (const change of [
        () => {},
        () => setViewport(world, first),
        () => updateLayer(world, 'hill', { scale: 1.3 }),
      ]) {
        change();
        checked += expectGrounded(look(world, { ...camera, rotation: 0 }, 1.5));
        checked += expectGrounded(visiblePieces(world, other));
      }
    }),
  );
  expect(checked).toBeGreaterThan(2000);
});

it('shows after any path what a jump there shows, and all that a far larger view has there', () => {
  check(
    fc.property(standing, path, pose, (layers, stops, end) => {
      const world = worldOf(layers);
      for (const stop of stops) look(world, stop);
      const shown = scenery(look(world, end));
      expect(shown).toEqual(scenery(look(worldOf(layers), end)));
      // A blur keeps pieces alive far beyond the view, so none can be missed.
      expect(scenery(look(worldOf([{ ...layers[0], blur: 300 }, layers[1]]), end))).toEqual(shown);
    }),
  );
});

it('gives a second camera of another size what it would see alone', () => {
  const layers = [{ ...HILL, fit: 'height', align: 0.5 }, TREES];
  const [world, viewport] = [worldOf(layers), { width: 500, height: 250 }];
  const camera = addCamera(world, { viewport });
  look(world);
  expect(scenery(visiblePieces(world, camera))).toEqual(about(scenery(look(worldOf(layers, { viewport })))));
});

it('keeps its pieces, and their x on the screen, through a resize far from the start', () => {
  const world = worldOf([
    { ...HILL, fit: 'height', tileVelocity: { x: -0.1 } },
    { ...TREES, offset: { y: 50 } },
  ]);
  const places = () => treesIn(look(world)).map(({ entity, x }) => ({ entity, x }));
  look(world, { x: 1e5 }, 300);
  const before = places();
  setViewport(world, { width: 800, height: 590 });
  expect(places()).toEqual(about(before));
});

it("counts y from the ground, adds its own offset, and takes a host's piece alike", () => {
  const world = worldOf([
    HILL,
    {
      id: 'trees',
      kind: 'group',
      on: 'hill',
      offset: { y: 5 },
      pieces: [
        { image: 'tall', x: 64, y: 7 },
        { image: 'tall', x: 128, anchor: 0 },
      ],
    },
  ]);
  addPiece(world, 'trees', { image: 'tall', x: 192 });
  expect(treesIn(look(world))).toMatchObject([
    { x: 49, y: 472 + 12 - 90 },
    { x: 128, y: 472 + 105 },
    { x: 177, y: 472 + 65 - 90 },
  ]);
  expect(screenToLayer(world, 'trees', layerToScreen(world, 'hill', { x: 3, y: 9 }))).toEqual({ x: 3, y: 4 });
});

it('groundAt gives the y in layer px, before any step, and Infinity where there is none', () => {
  const world = worldOf([
    { ...HILL, mirror: true, scale: 2 },
    TREES,
    {
      id: 'island',
      image: 'wide',
      repeat: 'none',
      extend: { right: true },
      region: { x: 128, y: 20, width: 64, height: 100 },
    },
    { id: 'flat', image: '#123456', offset: 9 },
    { id: 'bare', image: 'box' },
    { id: 'row', kind: 'strip', pieces: ['box'] },
  ]);
  expect([64, 256, 512 + 384, -128].map((x) => groundAt(world, 'hill', x) - 344)).toEqual([40, 200, 0, 0]);
  expect([-1, 0, 32, 999].map((x) => groundAt(world, 'island', x))).toEqual([Infinity, 80, 60, 40]);
  expect([groundAt(world, 'trees', 256), groundAt(world, 'flat', 5)]).toEqual([544, 0]);
  expect(refusal(() => groundAt(world, 'bare', 0)).message).toMatch(/"box".*"skyline"/);
  expect(
    [() => groundAt(world, 'row', 0), () => groundAt(world, 'hill', NaN)].map((call) => refusal(call).path),
  ).toEqual(['layer', 'x']);
});

it('leaves out the pieces that have no ground', () => {
  const world = worldOf([]);
  defineImages(world, { cliff: { width: 400, height: 100, skyline: [10, 10, 1e9] } });
  spawnLayers(world, [{ id: 'hill', image: 'cliff', repeat: 'none', offset: { y: 300 } }, TREES]);
  expect(pluck(treesIn(look(world, { x: -100 })), 'x')).toEqual([85, 135, 185, 235, 285]);
});

it('moves to another tile or off it, and its tile cannot take an image with no ground', () => {
  const layers = [HILL, { ...HILL, id: 'other', offset: { y: -200 } }];
  const world = worldOf([...layers, TREES]);
  look(world);
  expect(refusal(() => updateLayer(world, 'hill', { image: 'box' }))).toMatchObject({ path: 'patch.image' });
  for (const on of ['other', null, 'hill']) {
    updateLayer(world, 'trees', { on });
    expect(scenery(look(world))).toEqual(scenery(look(worldOf([...layers, { ...TREES, on: on ?? undefined }]))));
  }
});

it.each([removeLayer, removeEntity])('goes when its tile is removed (%#)', (remove) => {
  const world = worldOf([HILL, TREES]);
  look(world);
  remove(world, findLayer(world, 'hill'));
  expect([look(world), findLayer(world, 'trees'), getAllEntities(world)]).toEqual([
    [],
    undefined,
    [world.parallax.camera],
  ]);
});
