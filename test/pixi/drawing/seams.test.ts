import { expect, it } from 'vitest';
import { inBrowser } from '../../support/browser.js';

inBrowser('seams', ({ run }) => {
  it('leaves no hole when zoomed out, in one draw', async () => {
    const result = await run(async ({ solid, scene, measure }) => {
      solid('tile', '#fff', 256, 256);
      const { shoot, app } = await scene([{ image: 'tile', repeat: 'both' }], { width: 1920, height: 200 });
      return [0.25, 0.001].map((zoom) => [shoot({ zoom }).count((r) => r < 255), measure(() => app.render()).draws]);
    });
    expect(result).toEqual([
      [0, 1],
      [0, 1],
    ]);
  });

  it('covers the corners when turned', async () => {
    const holes = await run(async ({ solid, scene }) => {
      solid('tile', '#fff', 256, 256);
      const { shoot } = await scene([{ image: 'tile', repeat: 'both' }], { width: 800, height: 600 });
      return shoot({ x: 5000, y: 5000, rotation: Math.PI / 4 }).count((r) => r < 255);
    });
    expect(holes).toBe(0);
  });

  it('shows the same pixels after a long scroll', async () => {
    const result = await run(async ({ define, quarters, scene }) => {
      define('a', quarters(300, 100));
      const { shoot } = await scene([{ image: 'a' }, { kind: 'strip', pieces: [{ image: 'a', y: 150 }] }]);
      const near = shoot({ x: 100.25 });
      return [300_000_100.25, 999_999_999_700.25, 100.75].map((x) => shoot({ x }).differs(near));
    });
    expect(result).toEqual([0, 0, expect.toSatisfy((count) => count > 100)]);
  });

  it.each(['scaled', 'dense', 'framed'])('wraps a %s tile without a jump', async (image) => {
    const result = await run(async ({ PIXI, define, quarters, rects, scene }, image) => {
      const picture = quarters(256, 64);
      const atlas = rects(300, 100, ['#f0f', 0, 0, 300, 100]);
      atlas.getContext('2d').drawImage(picture, 20, 10);
      define('scaled', picture);
      define(
        'dense',
        picture,
        new PIXI.Texture({ source: new PIXI.CanvasSource({ resource: quarters(512, 128), resolution: 2 }) }),
      );
      define(
        'framed',
        picture,
        new PIXI.Texture({ source: PIXI.Texture.from(atlas).source, frame: new PIXI.Rectangle(20, 10, 256, 64) }),
      );
      const { check } = await scene([{ image, scale: 1.5 }]);
      return [-385, -1, 0, 255, 257, 383, 385, 767, 769].map((x) => check({ x }).strays);
    }, image);
    expect(result).toEqual(Array(9).fill(0));
  });

  it('does not bleed the bottom row over the top', async () => {
    const lit = await run(async ({ define, rects, scene }) => {
      define('a', rects(64, 8, ['#fff', 0, 7, 64, 1]));
      const shot = (await scene([{ image: 'a', offset: { y: 100.5 } }])).shoot();
      return [shot.count((r, _g, _b, _x, y) => r > 0 && y < 106), shot.count((r) => r > 0)];
    });
    expect(lit).toEqual([0, expect.toSatisfy((count) => count >= 400)]);
  });

  it.each(['tile', 'strip'])('keeps the period of a trimmed frame in a %s, and its neighbours out', async (kind) => {
    const result = await run(async ({ PIXI, define, rects, scene }, kind) => {
      const { source } = PIXI.Texture.from(rects(128, 64, ['#f0f', 0, 0, 128, 64], ['#0f0', 10, 10, 100, 20]));
      const rect = (...sides) => new PIXI.Rectangle(...sides);
      define(
        'a',
        null,
        new PIXI.Texture({
          source,
          frame: rect(10, 10, 100, 20),
          orig: rect(0, 0, 128, 20),
          trim: rect(14, 0, 100, 20),
        }),
      );
      const { shoot } = await scene([kind === 'tile' ? { image: 'a' } : { kind, pieces: ['a'] }]);
      const shot = shoot();
      const starts = Array.from({ length: 390 }, (_, x) => x + 1).filter(
        (x) => shot.at(x, 5)[1] > 0 && shot.at(x - 1, 5)[1] === 0,
      );
      return { starts, magenta: shoot({ x: 0.37, y: -80.4, zoom: 1.37 }).count((r) => r > 0) };
    }, kind);
    expect(result).toEqual({ starts: [14, 142, 270], magenta: 0 });
  });

  it.each([800, 801])('shows no hairline between pieces or copies %i px wide', async (width) => {
    const magenta = await run(async ({ solid, scene }, width) => {
      solid('a', '#0f0', width, 400);
      solid('b', '#0f0', 33, 400);
      let count = 0;
      for (const layer of [
        { image: 'a' },
        { kind: 'strip', pieces: ['a'] },
        { kind: 'strip', pieces: [{ image: 'b', scaleX: [0.5, 2] }] },
      ]) {
        const { shoot } = await scene([{ ...layer, offset: { y: -100 } }], {
          width,
          height: 40,
          resolution: 1.25,
          background: 0xff00ff,
        });
        for (let i = 0; i < 25; i++)
          count += shoot({ x: 300 + i * 17.13 + (i % 2) * 1e11, zoom: 1.37 }).count(
            (r, _g, _b, x) => r > 0 && x < Math.floor(width * 1.25),
          );
      }
      return count;
    }, width);
    expect(magenta).toBe(0);
  });

  it('never steps a snapped layer backwards, and lands on device pixels', async () => {
    const edges = await run(async ({ define, rects, scene }) => {
      define('a', rects(400, 8, ['#fff', 200, 0, 100, 8]));
      const { shoot } = await scene([{ image: 'a', pixelArt: true, factor: 0.5, tileVelocity: { x: -0.0001 } }], {
        height: 8,
        resolution: 2,
      });
      return Array.from({ length: 40 }, (_, i) =>
        shoot({ x: i * 0.3 }, 1).count((r, _g, _b, x, y) => y === 0 && x < 500 && r === 0),
      );
    });
    expect(edges).toEqual(
      Array.from({ length: 40 }, (_, i) => Math.round(2 * (200 - 0.15 * i - 0.04 * (i + 1)) + 1e-9)).map((edge) =>
        expect.toSatisfy((got) => Math.abs(got - edge) <= 1),
      ),
    );
    expect(edges).toEqual(edges.toSorted((a, b) => b - a));
    expect(new Set(edges).size).toBeGreaterThan(12);
  });

  it('keeps pixel art to its two colours, and leaves the shared texture smooth', async () => {
    const colors = await run(async ({ define, rects, scene }) => {
      const squares = Array.from({ length: 6000 }, (_, i) => [
        ((i % 100) + Math.floor(i / 100)) % 2 ? '#fff' : '#00f',
        i % 100,
        Math.floor(i / 100),
        1,
        1,
      ]);
      define('board', rects(100, 60, ...squares));
      const counts = [];
      for (const layer of [
        { image: 'board', repeat: 'both' },
        { kind: 'group', period: { x: 100, y: 60 }, pieces: ['board'] },
      ]) {
        for (const pixelArt of [true, false]) {
          const seen = new Set();
          (await scene([{ ...layer, pixelArt }]))
            .shoot({ x: 10.4, y: 3.7, zoom: 3 })
            .count((r, g, b) => seen.add(`${r} ${g} ${b}`));
          counts.push(Math.min(seen.size, 3));
        }
      }
      return counts;
    });
    expect(colors).toEqual([2, 3, 2, 3]);
  });
});
