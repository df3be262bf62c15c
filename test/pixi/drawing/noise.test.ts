import { expect, it } from 'vitest';
import { inBrowser, near } from '../../support/browser.js';

inBrowser('noise', ({ run }) => {
  it('is a smooth cloud from clear to white, with no seams', async () => {
    const result = await run(async ({ scene }) => {
      const shot = (await scene([{ noise: { size: 128 }, repeat: 'both' }])).shoot();
      const step = (r, x, y) => Math.max(Math.abs(r - shot.at(x - 1, y)[0]), Math.abs(r - shot.at(x, y - 1)[0]));
      return {
        clear: shot.count((r) => r === 0) > 0,
        white: shot.count((r, g, b) => r + g + b === 765) > 0,
        jumps: shot.count((r, _g, _b, x, y) => x > 0 && y > 0 && step(r, x, y) > 40),
      };
    });
    expect(result).toEqual({ clear: true, white: true, jumps: 0 });
  });

  it('keeps the picture of a seed for good, and changes with setSeed', async () => {
    const { samples, changed } = await run(async (k) => {
      const layers = [{ id: 'fog', noise: {}, repeat: 'both' }];
      const { world, shoot } = await k.scene({ version: 1, seed: 7, layers });
      const first = shoot();
      k.setSeed(world, 8);
      return { samples: [10, 60, 110, 160, 210].map((at) => first.at(at, at)[0]), changed: shoot().differs(first, 8) };
    });
    expect(samples).toEqual(near([162, 89, 135, 42, 70], 1));
    expect(changed).toBeGreaterThan(60_000);
  });

  it('takes its colours from the stops, on a piece too', async () => {
    const result = await run(async ({ scene }) => {
      const pieces = [{ noise: { size: 50, stops: ['#f00', '#00f'] } }];
      const shot = (await scene([{ kind: 'group', pieces }])).shoot();
      return {
        mixed: shot.count((r, g, b) => g === 0 && Math.abs(r + b - 255) <= 1),
        ends: [shot.count((r) => r === 255) > 0, shot.count((_r, _g, b) => b === 255) > 0],
      };
    });
    expect(result).toEqual({ mixed: 2500, ends: [true, true] });
  });
});
