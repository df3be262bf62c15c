import { expect, test } from 'vitest';
import { inBrowser } from '../../support/browser.js';

const WAVE = { x: [5, 20], y: 9, rotation: 0.6, scale: 0.3, opacity: 0.4, period: [0.7, 3] };
const PIECE = { image: 'a', anchor: 0.3, pivot: { x: 0.5, y: 1 }, rotation: [0, 1], flipX: 'random', opacity: 0.8 };
const FRAMES = { frames: ['a', 'b', 'c'], fps: 7 };
const RAIN = { kind: 'emitter', period: 0.05, followView: true, warmUp: 2, area: { y: -50, width: 400 } };
const FALL = { ...PIECE, velocity: { x: [-60, 60], y: [150, 400] } };

inBrowser('motion', ({ run }) => {
  test.each([
    ['a wave', { kind: 'scatter', spacing: 70, pieces: [{ ...PIECE, wave: WAVE }, 'b'] }],
    [
      'frames',
      {
        kind: 'scatter',
        spacing: 70,
        pieces: [
          { ...PIECE, ...FRAMES },
          { ...FRAMES, fps: 2, loop: false },
        ],
      },
    ],
    ['frames in a wave', { kind: 'strip', pieces: [{ ...PIECE, ...FRAMES, y: 90, wave: WAVE }] }],
    [
      'more clips than the shader holds',
      { kind: 'scatter', spacing: 40, pieces: Array.from({ length: 60 }, (_, n) => ({ ...FRAMES, fps: 3 + n / 7 })) },
    ],
    ['rain', { ...RAIN, pieces: [FALL] }],
    [
      'all of flight',
      {
        ...RAIN,
        lifetime: [0.5, 1.2],
        fadeIn: 0.3,
        fadeOut: 0.4,
        pieces: [{ ...FALL, ...FRAMES, spin: [-3, 3], acceleration: { x: 90, y: -80 }, wave: WAVE }],
      },
    ],
  ])('%s is drawn where visiblePieces has it, also after a day', async (_, layer) => {
    const results = await run(async (k, layer) => {
      for (const [n, name] of ['a', 'b', 'c'].entries())
        k.define(name, k.quarters(32, 24, ['#f00', '#0f0', '#00f', '#ff0', '#fff', '#0ff'].slice(n)));
      const { check, world } = await k.scene([layer], {}, { maxPieces: 3000 });
      const results = [];
      // The camera turns back, and dives after the pieces that have left.
      for (const [n, x] of [0, 40, 80, 120, 60, 0, 0, 0].entries())
        results.push(check({ x, y: n > 5 && layer.kind === 'emitter' ? 190 : 0 }, 0.11));
      if (layer.kind !== 'emitter' || layer.lifetime) k.step(world, 86_400.123);
      return [...results, check({}, 0.23), check({ zoom: 0.9, rotation: 0.4 }, 0.05)];
    }, layer);
    expect(results.map(({ strays }) => strays)).toEqual(results.map(() => expect.toSatisfy((count) => count < 10)));
    expect(Math.min(...results.map(({ pieces }) => pieces))).toBeGreaterThan(2);
  });

  test('uploads nothing for waves and frames, nor for rain while time stands still', async () => {
    const bytes = await run(
      async (k, cases) => {
        for (const name of ['a', 'b', 'c']) k.solid(name, '#fff', 4, 4);
        const bytes = [];
        for (const [layer, dt] of cases) {
          const { shoot } = await k.scene([layer]);
          for (let n = 0; n < 30; n++) shoot({}, 0.05);
          bytes.push(k.measure(() => shoot({}, dt)).bytes);
        }
        return bytes;
      },
      [
        [{ kind: 'scatter', spacing: 20, pieces: [{ ...FRAMES, wave: WAVE }] }, 0.2],
        [{ ...RAIN, pieces: [FALL] }, 0],
        [{ ...RAIN, pieces: [FALL] }, 0.2],
      ],
    );
    expect(bytes).toEqual([0, 0, expect.toSatisfy((count) => count > 0)]);
  });

  test('draws writes to emitted pieces that add up to nothing', async () => {
    const result = await run(async (k) => {
      k.define('a', k.quarters(32, 24));
      const area = { x: 60, width: 150, height: 150 };
      const { check, world } = await k.scene([{ id: 'e', kind: 'emitter', count: 4, burst: 4, area, pieces: ['a'] }]);
      check({}, 1);
      const { x } = world.parallax.components.Position;
      for (const [n, eid] of k.piecesOf(world, 'e').entries()) x[eid] += [50, -50, -50, 50][n];
      return check({}, 0);
    });
    expect(result).toEqual({ strays: expect.toSatisfy((count) => count < 10), pieces: 4 });
  });

  test('a write to an emitted piece’s Position shows at the next step, and a slow piece stays true', async () => {
    const strays = await run(async (k) => {
      k.define('a', k.quarters(32, 24));
      const pieces = [{ image: 'a', velocity: { x: 1000 } }];
      const { check, world } = await k.scene([
        { id: 'e', kind: 'emitter', count: 2, burst: 2, period: 0.01, area: { y: 99 }, pieces },
      ]);
      check({}, 0.05);
      const [a, b] = k.piecesOf(world, 'e');
      const { Position } = world.parallax.components;
      Position.y[a] += 60;
      Position.y[b] -= 60;
      const moved = check({}, 0);
      for (let hour = 1; hour <= 24; hour++) check({ x: hour * 3.6e6 }, 3600);
      return [moved, check({}, 0.01)];
    });
    expect(strays).toEqual(Array(2).fill({ strays: 0, pieces: 2 }));
  });
});
