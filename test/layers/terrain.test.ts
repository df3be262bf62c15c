import { removeComponent } from 'bitecs';
import {
  findLayer,
  groundAt,
  pickPieces,
  raycast,
  restoreState,
  saveState,
  setSeed,
  setViewport,
  updateLayer,
} from 'bitecs-parallax';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { between, check } from '../support/arbitraries.js';
import { look, refusal, scenery, worldOf } from '../support/worlds.js';

const SHAPES = ['hills', 'peaks', 'dunes', 'blocks'];
const LAND = { id: 'land', kind: 'terrain', height: [120, 300], wavelength: 700, align: { y: 1 } };
const landOf = (options = {}, ...more) => worldOf([{ ...LAND, ...options }, ...more]);
const lineOf = (world, from, length, count) =>
  Array.from({ length: count }, (_, n) => groundAt(world, 'land', from + (length * n) / count));
const stepsOf = (line) => line.slice(1).map((y, n) => y - line[n]);

it('stays within its height, and uses over half of it in any ten wavelengths', () => {
  const start = fc.oneof(between(-1e5, 1e5), fc.constantFrom(1e12, -1e12));
  const period = fc.oneof(fc.constant(0), between(300, 9000));
  check(
    fc.property(
      fc.constantFrom(...SHAPES),
      between(0, 1),
      fc.nat(999),
      start,
      period,
      (shape, roughness, seed, x, period) => {
        const line = lineOf(landOf({ shape, roughness, seed, period }), x, 7000, 400);
        const [top, bottom] = [Math.min(...line), Math.max(...line)];
        expect([top >= -300, bottom <= -120, bottom - top > 90]).toEqual([true, true, true]);
      },
    ),
    60,
  );
});

describe.each(SHAPES)('%s', (shape) => {
  it('repeats only with a period, and has no step where it does', () => {
    const world = landOf({ shape, period: { x: 2500 } });
    const [first, later] = [0, 2.5e9].map((x) => lineOf(world, x + 0.3, 2500, 50));
    expect(later).toEqual(first.map((y) => expect.closeTo(y, 3)));
    if (shape !== 'blocks')
      expect(Math.max(...stepsOf(lineOf(world, -2600, 5200, 2600)).map(Math.abs))).toBeLessThan(9);
    removeComponent(world, findLayer(world, 'land'), world.parallax.components.Repeat);
    expect(lineOf(world, 2500.3, 2500, 50)).not.toEqual(lineOf(world, 0.3, 2500, 50));
  });

  it('has summits about a wavelength apart', () => {
    const steps = stepsOf(lineOf(landOf({ shape, roughness: 0 }), 0, 70_000, 3500)).filter(Boolean);
    const summits = steps.filter((step, n) => step > 0 && steps[n - 1] < 0).length;
    expect(summits).toBeGreaterThan(95);
    expect(summits).toBeLessThan(shape === 'blocks' ? 160 : 105);
  });
});

it('gives each shape its own character', () => {
  const [hills, peaks, dunes, blocks] = SHAPES.map((shape) => stepsOf(lineOf(landOf({ shape }), 0, 14_000, 7000)));
  const sharpest = (steps) => Math.max(...stepsOf(steps).map(Math.abs));
  const share = (steps, test) => steps.filter(test).length / steps.length;
  expect(sharpest(hills)).toBeLessThan(0.2);
  expect(sharpest(peaks)).toBeGreaterThan(1.5);
  expect(share(dunes, (step) => step < 0)).toBeGreaterThan(0.62);
  expect(share(blocks, (step) => step === 0)).toBeGreaterThan(0.95);
});

it('keeps the ridge of a seed', () => {
  const lines = SHAPES.map((shape) =>
    lineOf(landOf({ shape, seed: 7 }), -500, 2000, 5)
      .map((y) => y.toFixed(6))
      .join(' '),
  );
  expect(lines).toMatchInlineSnapshot(`
    [
      "-255.255698 -150.893590 -259.207206 -174.156472 -252.235399",
      "-228.178636 -170.930636 -242.142134 -178.854844 -220.397943",
      "-170.109172 -155.431390 -217.839780 -165.812208 -278.135391",
      "-207.792135 -173.496249 -260.052801 -172.505313 -191.888665",
    ]
  `);
  const world = landOf();
  const before = lineOf(world, 0, 2000, 5);
  setSeed(world, 8);
  expect(lineOf(world, 0, 2000, 5)).not.toEqual(before);
});

it('hangs from above with flipY, and goes in whole px under pixelArt', () => {
  const line = lineOf(landOf(), 0.5, 900, 900);
  expect(lineOf(landOf({ flipY: true }), 0.5, 900, 900)).toEqual(line.map((y) => expect.closeTo(-y, 9)));
  expect(lineOf(landOf({ pixelArt: true }), 0.9, 900, 900)).toEqual(line.map((y) => -Math.round(-y)));
});

it.each([{}, { height: 150 }])('carries the props that stand on it through any change (%#)', (options) => {
  const props = { id: 'props', kind: 'strip', on: 'land', gap: 50, pieces: ['tall'] };
  const world = landOf({ factor: 0.5, ...options }, props);
  const changes = [
    () => {},
    () => setViewport(world, { width: 500, height: 900 }),
    () => updateLayer(world, 'land', { shape: 'peaks', height: [50, 400] }),
    () => updateLayer(world, 'land', { period: { x: 1000 } }),
    () => updateLayer(world, 'land', { pixelArt: true }),
    () => setSeed(world, 3),
  ];
  for (const [n, change] of changes.entries()) {
    change();
    const shown = look(world, { x: 2e9 }).filter(({ layer }) => layer === 'props');
    expect(shown.length).toBeGreaterThan(4);
    for (const { x, y } of shown)
      expect(y + 90).toBeCloseTo((n > 0 ? 900 : 600) + groundAt(world, 'land', 1e9 + x + 15), 3);
  }
  const before = scenery(look(world));
  const other = landOf({ factor: 0.5, ...options }, props);
  setViewport(other, { width: 500, height: 900 });
  restoreState(other, saveState(world));
  expect(scenery(look(other))).toEqual(before);
});

it('is picked and hit below its ridge, and not above', () => {
  const world = landOf();
  look(world);
  const y = groundAt(world, 'land', 404);
  expect([-2, 2, 100].map((down) => pickPieces(world, { x: 404, y: 600 + y + down }).length)).toEqual([0, 1, 1]);
  expect(raycast(world, 'land', { origin: { x: 404, y: -500 }, direction: { x: 0, y: 1 } }).point.y).toBeCloseTo(y);
});

it('costs a bounded amount with a tiny wavelength, zoomed far out or in', () => {
  const world = landOf({ wavelength: 0.01, shape: 'peaks', align: { y: 0.5 }, height: [0, 1] });
  for (const zoom of [1e-9, 1e-3, 1e9]) expect(look(world, { zoom, x: 1e12 }, 1).length).toBeLessThan(200);
});

it.each([
  [{ height: [300, 100] }, 'height'],
  [{ wavelength: 1e-9 }, 'wavelength'],
  [{ shape: 'mountains' }, 'shape'],
  [{ image: 'box', gradient: [0, 1] }, 'gradient'],
  [{ gradient: { stops: [0, 1], radial: true } }, 'gradient'],
  [{ gradient: [0, 1], height: 0 }, 'gradient'],
  [{ crest: { image: 'box' } }, 'crest.height'],
  [{ crest: { image: 'gone', height: 9 } }, 'crest.image'],
])('refuses %j', (options, key) => {
  expect(refusal(() => landOf(options)).path).toBe(`layers[0].${key}`);
});
