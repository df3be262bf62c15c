import { findLayer } from 'bitecs-parallax';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { between, check, content, range } from '../support/arbitraries.js';
import { about, look, pluck, scenery, worldOf } from '../support/worlds.js';

const WIDE = { viewport: { width: 6000, height: 10 } };
const weighted = (weights) => weights.map((weight, tint) => ({ image: 'dot', weight, tint }));

it("'shuffle' never shows one entry twice running, whatever the weights, place and period", () => {
  const weights = fc.array(fc.constantFrom(1, 1, 2, 50, 0.01), { minLength: 2, maxLength: 7 });
  check(
    fc.property(
      weights,
      fc.constantFrom(-3000, 1e9),
      fc.oneof(fc.constant(0), between(20, 900)),
      (given, x, period) => {
        const layer = { kind: 'strip', order: 'shuffle', period: { x: period }, pieces: weighted([...given, 0]) };
        const tints = pluck(look(worldOf([layer], WIDE), { x }), 'tint');
        expect([tints.findIndex((tint, i) => tint === tints[i - 1]), new Set(tints).has(given.length)]).toEqual([
          -1,
          false,
        ]);
      },
    ),
    60,
  );
});

it("'shuffle' goes by weight, in no set order, and bears a single entry", () => {
  const tintsOf = (weights) =>
    pluck(look(worldOf([{ kind: 'strip', order: 'shuffle', pieces: weighted(weights) }], WIDE)), 'tint');
  const tints = tintsOf([3, 3, 2, 1, 1]);
  expect([0, 1, 2, 3, 4].map((n) => tints.filter((tint) => tint === n).length / tints.length)).toEqual(
    about([0.3, 0.3, 0.2, 0.1, 0.1], 1),
  );
  expect(new Set(tints.slice(1).map((tint, i) => `${tints[i]} ${tint}`)).size).toBe(20);
  expect(tintsOf([1])).toHaveLength(3000);
});

it('shows the same scenery a whole number of periods away', () => {
  const repeating = content.filter(({ kind }) => kind === 'strip' || kind === 'scatter');
  check(
    fc.property(
      repeating,
      between(300, 5000),
      between(300, 5000),
      fc.constantFrom(1, -3, 1e5),
      between(0.2, 1),
      (layer, x, y, laps, density) => {
        const world = worldOf([{ id: 'a', ...layer, density, period: { x, y } }]);
        const here = scenery(look(world, { x: -333.337, y: -77.773 }));
        expect(scenery(look(world, { x: laps * x - 333.337, y: laps * y - 77.773 }))).toEqual(about(here, 3));
        expect(world.parallax.components.Repeat.x[findLayer(world, 'a')]).toBe(x);
      },
    ),
  );
});

it("keeps a strip's gaps in their range across the seam of its period, and a gapless one closed", () => {
  const gapsOf = (gap, x, order) => {
    const shown = look(worldOf([{ kind: 'strip', gap, order, period: { x }, pieces: ['box', 'tall', 'wide'] }], WIDE), {
      x: x - 3000,
    });
    return shown.slice(1).map((next, i) => next.x - shown[i].x - shown[i].width);
  };
  check(
    fc.property(
      fc.oneof(between(2000, 9000), between(1e5, 1e7)),
      fc.constantFrom('random', 'sequence', 'shuffle'),
      (period, order) => {
        const gaps = gapsOf([20, 120], period, order);
        expect([Math.min(...gaps) > 19.999, Math.max(...gaps) < 120.001]).toEqual([true, true]);
        expect(Math.max(...gapsOf(0, period, order))).toBeLessThan(1e-3);
      },
    ),
    60,
  );
});

it('repeats a strip with a count as it is', () => {
  expect(pluck(look(worldOf([{ kind: 'strip', count: 2, period: { x: 350 }, pieces: ['box'] }])), 'x')).toEqual([
    0, 100, 350, 450, 700,
  ]);
});

it('keeps the pieces of a scatter apart when asked', () => {
  const options = fc.record(
    { spacing: between(10, 300), gap: between(0, 40), period: between(900, 2000) },
    { requiredKeys: [] },
  );
  check(
    fc.property(options, range(0.3, 1.2), range(-2, 2), between(0, 1), (given, scale, rotation, anchor) => {
      const pieces = [
        { image: 'tall', scale, rotation, anchor, x: [0, 50] },
        { image: 'box', scale },
      ];
      const boxes = look(worldOf([{ kind: 'scatter', overlap: false, pieces, ...given }])).map(
        ({ x, y, width, height, rotation: turn }) => {
          const corners = [
            [0, 0],
            [width, 0],
            [0, height],
            [width, height],
          ];
          const xs = corners.map(([u, v]) => x + u * Math.cos(turn) - v * Math.sin(turn));
          const ys = corners.map(([u, v]) => y + u * Math.sin(turn) + v * Math.cos(turn));
          return [Math.min(...xs), Math.max(...xs), Math.min(...ys), Math.max(...ys)];
        },
      );
      const apart = boxes.flatMap((a, i) =>
        boxes.slice(0, i).map((b) => Math.max(a[0] - b[1], b[0] - a[1], a[2] - b[3], b[2] - a[3])),
      );
      expect(boxes.length).toBeGreaterThan(3);
      expect(Math.min(...apart)).toBeGreaterThan((given.gap ?? 0) - 1e-3);
    }),
    60,
  );
});

it('keeps the gaps of a short period varied', () => {
  for (let period = 900; period < 1200; period += 25) {
    const world = worldOf([{ kind: 'strip', period: { x: period }, gap: [20, 60], pieces: ['box'] }], WIDE);
    const xs = pluck(look(world), 'x');
    const steps = xs.slice(1).map((x, n) => x - xs[n]);
    expect(Math.max(...steps) - Math.min(...steps)).toBeGreaterThan(10);
  }
});
