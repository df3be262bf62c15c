import { describe, expect, it } from 'vitest';
import { look, pluck, worldOf } from '../support/worlds.js';

describe('a strip', () => {
  const strip = (options) =>
    worldOf([{ kind: 'strip', order: 'sequence', pieces: ['box', 'wide', 'tall'], ...options }]);

  it('runs its sequence both ways from 0', () => {
    expect(look(strip({ gap: 10 }), { x: -320 }).map(({ image, x }) => [image, x - 320])).toEqual([
      ['box', -416],
      ['wide', -306],
      ['tall', -40],
      ['box', 0],
      ['wide', 110],
      ['tall', 376],
      ['box', 416],
    ]);
  });

  it('runs down, and ends after count', () => {
    expect(pluck(look(strip({ axis: 'y', count: 4 }), { y: -100 }), 'y')).toEqual([100, 200, 328, 418]);
  });

  it('shifts only the piece that has an x or an anchor', () => {
    expect(
      pluck(look(strip({ count: 3, pieces: ['box', { image: 'box', x: 7, anchor: { x: 0.5 } }, 'box'] })), 'x'),
    ).toEqual([0, 57, 200]);
  });

  it('keeps to its bounds, and can stop at its ends', () => {
    expect(pluck(look(strip({ pieces: ['box'], bounds: { left: 150, right: 500 } })), 'x')).toEqual([200, 300, 400]);
    const world = strip({ pieces: ['box'], count: 20, gap: 10, stopAtEnds: true });
    expect([look(world, { x: -500 })[0].x, look(world, { x: 1e6 }).at(-1).x]).toEqual([0, 700]);
  });

  it('shows every piece of a long list, however rare', () => {
    const pieces = Array.from({ length: 1000 }, (_, n) => ({ image: 'dot', tint: n, weight: n ? 1 : 0.1 }));
    expect(
      new Set(pluck(look(worldOf([{ kind: 'strip', pieces }], { viewport: { width: 100_000, height: 9 } })), 'tint'))
        .size,
    ).toBe(1000);
  });
});
