import { getAllEntities, removeComponent } from 'bitecs';
import {
  addCamera,
  addPiece,
  findLayer,
  onPieceSpawn,
  pickPieces,
  piecesOf,
  setCamera,
  setSeed,
  setViewport,
  step,
  updateLayer,
  visiblePieces,
} from 'bitecs-parallax';
import fc from 'fast-check';
import { expect, it, vi } from 'vitest';
import { between, check, motion, path, pose, weather } from '../support/arbitraries.js';
import { about, look, play, pluck, refusal, scenery, worldOf } from '../support/worlds.js';

const drop = { image: '#cde', width: 2, height: 2, anchor: 0.5 };
const rainOf = (layer = {}, piece = {}, options = {}) =>
  worldOf([{ id: 'rain', kind: 'weather', spacing: 20, pieces: [{ ...drop, ...piece }], ...layer }], options);
const centreOf = ({ x, y, width, height, rotation }) => [
  x + (width * Math.cos(rotation) - height * Math.sin(rotation)) / 2,
  y + (width * Math.sin(rotation) + height * Math.cos(rotation)) / 2,
];
const keyOf = (point) => point.map((value) => Math.round(value * 100 + 0.123)).join();

/** The share of the pieces that are found again where `move` says, among those that it keeps well in view. */
function shareFound(before, after, move) {
  const found = new Set(after.map((piece) => keyOf(centreOf(piece))));
  const moved = before
    .map((piece) => move(centreOf(piece), piece))
    .filter(([x, y]) => x > 9 && x < 791 && y > 9 && y < 591);
  expect(moved.length).toBeGreaterThan(100);
  return moved.filter((point) => found.has(keyOf(point))).length / moved.length;
}

it.each([
  ['on the first frame', {}, 0],
  ['after a jump', { x: 1e12, y: -1e12 }, 0],
  ['upside down', { rotation: Math.PI }, 1],
  ['turned', { rotation: 0.7 }, 1],
  ['under a falling camera', { velocity: { y: 900 } }, 3],
  ['after a year', {}, 3e7],
])('fills the whole view evenly %s', (_, camera, dt) => {
  const world = rainOf({ nearness: [0.5, 1.5] }, { velocity: { x: -120, y: [700, 900] } });
  const counts = Array(12).fill(0);
  for (const [x, y] of look(world, camera, dt).map(centreOf))
    counts[Math.min(3, Math.max(0, Math.floor(x / 200))) + 4 * Math.min(2, Math.max(0, Math.floor(y / 200)))]++;
  expect(Math.min(...counts)).toBeGreaterThan(70);
  expect(Math.max(...counts)).toBeLessThan(135);
});

it('multiplies size, speed, wind and factor by nearness', () => {
  const world = rainOf({ nearness: [0.5, 2], factor: 0.5, velocity: { x: 30 }, offset: 50 }, { velocity: { y: 100 } });
  const before = look(world);
  const nearness = before.map(({ width }) => width / 2);
  expect([Math.min(...nearness), Math.max(...nearness)]).toEqual(about([0.5, 2], 1));
  expect(nearness).toEqual(nearness.toSorted((a, b) => a - b));
  const move = ([x, y], { width }) => [x + (width / 2) * (15 - 20), y + (width / 2) * 50];
  expect(shareFound(before, look(world, { x: 40 }, 0.5), move)).toBeGreaterThan(0.99);
});

it('keeps its pieces in place through a resize, and does not repeat in a wide view', () => {
  const world = rainOf({ nearness: [0.5, 2] });
  const before = look(world, { x: 5000 });
  setViewport(world, { width: 2560, height: 1440 });
  const after = look(world);
  expect(shareFound(before, after, (point) => point)).toBeGreaterThan(0.99);
  expect(after.length / ((2560 * 1440) / 400)).toBeCloseTo(1, 1);
  expect(new Set(after.map(({ y }) => y)).size).toBeGreaterThan(0.99 * after.length);
});

it('thins as the camera zooms out, and the pieces that stay do not move', () => {
  const world = rainOf();
  for (const zoom of [0.9, 0.7, 0.4, 0.33, 0.1, 1e-3, 1e-6]) {
    const nearer = look(world, { zoom: 1.3 * zoom });
    const shown = look(world, { zoom });
    expect(shown.length / 1200).toBeGreaterThan(1);
    expect(shown.length / 1200).toBeLessThan(2);
    expect(shareFound(shown, nearer, ([x, y]) => [400 + 1.3 * (x - 400), 300 + 1.3 * (y - 300)])).toBeGreaterThan(0.99);
  }
});

it('costs a bounded amount at any spacing or zoom', () => {
  const world = rainOf({ spacing: 1e-3 }, { width: 0.01, height: 0.01 }, { viewport: { width: 4e3, height: 4e3 } });
  step(world, 0);
  expect(pickPieces(world, { x: 9, y: 9 }).length).toBeLessThan(3);
  expect(look(rainOf(), { zoom: 1e-200 })).toEqual([]);
});

it('deals pieces by weight, in the order of their zIndex', () => {
  const pieces = [
    { image: 'dot', weight: 3, zIndex: 1, tint: 0x102030 },
    { ...drop, blend: 'add' },
    { image: 'box', weight: 0 },
  ];
  const shown = look(rainOf({ pieces }));
  const rare = shown.findIndex(({ image }) => image === 'dot');
  expect(rare / shown.length).toBeCloseTo(0.25, 1);
  expect([shown[rare - 1], shown.at(-1)]).toMatchObject([
    { image: '#cde', blend: 'add' },
    { image: 'dot', tint: 0x102030 },
  ]);
});

it('turns a piece along its flight, wind included', () => {
  const world = rainOf({ nearness: [0.5, 2] }, { velocity: { y: 100 }, orient: true });
  const anglesWith = (patch) => updateLayer(world, 'rain', patch) ?? [...new Set(pluck(look(world), 'rotation'))];
  expect(anglesWith({})).toEqual(about([0]));
  expect(anglesWith({ velocity: { x: -100 } })).toEqual(about([Math.PI / 4]));
  expect(anglesWith({ velocity: { x: 200 }, timeScale: 2 })).toEqual(about([-Math.PI / 4]));
});

it("spins, waves and plays frames by the layer's clock", () => {
  const piece = { frames: ['dot', 'box'], fps: 1, spin: 2, wave: { opacity: 0.5, period: 2 }, opacity: 0.5 };
  const world = rainOf({ timeScale: 2 }, piece);
  const inner = (dt) => look(world, {}, dt).filter((shown) => centreOf(shown).every((at) => at > 9 && at < 591));
  const [before, after] = [inner(0), inner(0.5)];
  expect(new Set(pluck(after, 'image'))).toEqual(new Set(['box']));
  expect(after.map(({ rotation, opacity }) => [rotation - 2, 1 - opacity])).toEqual(
    about(before.map(({ rotation, opacity }) => [rotation, opacity])),
  );
  expect(new Set(pluck(before, 'opacity')).size).toBeGreaterThan(100);
});

it('is thinned by density and by a zone at every depth, and needs its Spawner', () => {
  const world = rainOf({ nearness: [0.5, 2], zone: { left: 10_000, right: 11_000, period: 4000 } });
  const countAt = (centre) => look(world, { x: centre - 400 }).length;
  expect([8500, 12_500].map(countAt)).toEqual([0, 0]);
  expect(Math.min(...look(world, { x: 1e9 + 9600 }).map((piece) => centreOf(piece)[0]))).toBeCloseTo(400, -1);
  updateLayer(world, 'rain', { zone: {} });
  const all = look(world);
  updateLayer(world, 'rain', { density: 0.3 });
  expect(look(world).length / all.length).toBeCloseTo(0.3, 1);
  expect(shareFound(look(world), all, (point) => point)).toBe(1);
  removeComponent(world, findLayer(world, 'rain'), world.parallax.components.Spawner);
  expect(look(world)).toEqual([]);
});

it('has no entities, but can be picked', () => {
  const [onWarning, hook] = [vi.fn(), vi.fn()];
  const world = rainOf({}, {}, { maxPieces: 5, onWarning });
  onPieceSpawn(world, hook);
  const piece = look(world, {}, 1).find((shown) => centreOf(shown).every((at) => at > 9 && at < 591));
  const [x, y] = centreOf(piece);
  expect(piece.entity).toBe(findLayer(world, 'rain'));
  expect(pickPieces(world, { x, y })).toContainEqual(piece);
  expect([getAllEntities(world).length, piecesOf(world, 'rain'), hook.mock.calls, onWarning.mock.calls]).toEqual([
    2,
    [],
    [],
    [],
  ]);
  expect(refusal(() => addPiece(world, 'rain', 'dot')).message).toContain('weather');
});

it('keeps the weather of a seed', () => {
  const world = rainOf(
    { spacing: 300, nearness: [0.5, 2] },
    { velocity: { y: [90, 110] }, scale: [1, 3] },
    { seed: 7 },
  );
  const sketch = () =>
    look(world, { zoom: 0.5 }).map(({ x, y, width }) => [x, y, width].map((n) => n.toFixed(2)).join(' '));
  step(world, 2);
  const seven = sketch();
  expect(seven).toMatchInlineSnapshot(`
    [
      "67.56 340.39 1.19",
      "660.91 551.94 0.91",
      "299.90 196.29 0.98",
      "626.11 287.70 2.10",
      "152.21 455.22 1.89",
      "511.02 500.94 2.04",
      "374.31 55.36 4.13",
    ]
  `);
  setSeed(world, 8);
  expect(sketch()).not.toContain(seven[0]);
});

it('shows each camera the same after any path and at any frame rate', () => {
  check(
    fc.property(weather, motion, path, pose, between(0.1, 2), (config, moves, stops, end, seconds) => {
      const [world, direct] = [0, 1].map(() => worldOf([{ id: 'a', ...config, ...moves }]));
      const second = addCamera(world, { viewport: { width: 800, height: 600 } });
      for (const stop of stops) look(world, stop);
      setCamera(world, end, second);
      play(world, seconds);
      expect(scenery(visiblePieces(world, second))).toEqual(about(scenery(look(direct, end, seconds)), 5));
    }),
    40,
  );
});

it.each([
  [{ wind: 9 }, 'did you mean "velocity"'],
  [{ pieces: [{ image: 'dot', nearness: 2 }] }, 'an option of the layer'],
  [{ kind: 'scatter', pieces: [{ image: 'dot', spin: 2 }] }, 'emitter and weather layers'],
])('says where a misplaced option belongs (%#)', (layer, advice) => {
  expect(refusal(() => rainOf(layer)).message).toContain(advice);
});

it.each([
  [{ spacing: 0 }, 'layers[0].spacing'],
  [{ nearness: [0, 1] }, 'layers[0].nearness[0]'],
  [{ orient: true }, 'layers[0].orient'],
  [{ on: 'hill' }, 'layers[0].on'],
  [{ pieces: [{ image: 'dot', acceleration: 1 }] }, 'layers[0].pieces[0].acceleration'],
  [{ pieces: [{ image: 'dot', weight: 0 }] }, 'layers[0].pieces'],
  [{ pieces: Array(65).fill('dot') }, 'layers[0].pieces'],
])('refuses a config that cannot work (%#)', (layer, where) => {
  expect(refusal(() => rainOf(layer)).path).toBe(where);
});
