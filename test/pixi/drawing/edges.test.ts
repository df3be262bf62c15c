import { expect, it } from 'vitest';
import { inBrowser } from '../../support/browser.js';

inBrowser('edges and texels', ({ run }) => {
  const white = { image: '#fff', width: 30, height: 400, y: -100 };
  it.each([
    { kind: 'strip', pieces: [white] },
    { kind: 'scatter', spacing: 20, jitter: 0, pieces: [{ image: '#fff', scale: 20 }] },
    { kind: 'group', period: { x: 30 }, pieces: [white] },
    { image: '#fff', repeat: 'both' },
    { image: '#fff', fit: 'stretch', repeat: 'none', factor: 0 },
  ])('a blur lets no backdrop in, and nothing out of the viewport (%j)', async (layer) => {
    const wrong = await run(async (k, layer) => {
      const counts = [];
      for (const [viewport, screen] of [[], [undefined, { height: 80 }], [{ x: 30, y: 20, width: 150, height: 100 }]]) {
        const { world, shoot } = await k.scene(
          [{ ...layer, blur: 8 }],
          { width: 240, height: 160 },
          { autoResize: !viewport, screen },
        );
        if (viewport) k.setViewport(world, viewport);
        const inside = (x, y) => !viewport || (x >= 30 && x < 180 && y >= 20 && y < 120);
        counts.push(
          ...[0, 17, 29].map((x) =>
            shoot({ x }).count((r, _g, _b, px, py) => Math.abs(r - (inside(px, py) ? 255 : 0)) > 0),
          ),
        );
      }
      return counts;
    }, layer);
    expect(wrong).toEqual(Array(9).fill(0));
  });

  it.each([1.5, 1.25, 2.625])('pixel art at resolution %f only shifts from frame to frame', async (resolution) => {
    const changes = await run(async (k, resolution) => {
      k.define(
        'a',
        k.rects(64, 8, ...Array.from({ length: 64 }, (_, x) => [['#f00', '#0f0', '#00f'][x % 3], x, 0, 1, 8])),
      );
      const layers = [{ image: 'a' }, { kind: 'strip', pieces: [{ image: 'a', y: 8 }] }].map((layer) => ({
        ...layer,
        pixelArt: true,
      }));
      const { shoot } = await k.scene(layers, { width: 240, height: 16, resolution });
      return [0, 0.5, 3e6].flatMap((start) => {
        const shots = Array.from({ length: 12 }, (_, i) => shoot({ x: (start + i) / resolution }));
        return shots
          .slice(1)
          .map((shot, i) =>
            shot.count((r, g, b, x, y) => x < shot.width - 1 && `${shots[i].at(x + 1, y)}` !== `${[r, g, b]}`),
          );
      });
    }, resolution);
    expect(changes).toEqual(Array(33).fill(0));
  });

  it('refuses an image that is too large for the GPU, and draws on', async () => {
    const result = await run(async (k) => {
      k.solid('huge', '#fff', 20_000, 4);
      const { view, world, shoot } = await k.scene([{ id: 'a', kind: 'group', pieces: [{ image: '#f00', scale: 9 }] }]);
      const attempts = [
        () => view.load([{ image: 'huge' }]),
        () => k.spawnLayers(world, [{ image: 'huge' }]),
        () => k.addPiece(world, 'a', 'huge'),
      ];
      return [await Promise.all(attempts.map(async (call) => k.failure((async () => call())()))), shoot().at(1, 1)];
    });
    const refusal = expect.objectContaining({
      code: 'limit',
      message: expect.stringMatching(/"huge" is 20000 x 4.*at most \d+/),
    });
    expect(result).toEqual([Array(3).fill(refusal), [255, 0, 0]]);
  });

  it.each([256, 300])("keeps an atlas's neighbours out of its mipmaps, in a sheet of %i px", async (side) => {
    const wrong = await run(async (k, side) => {
      const resource = k.rects(side, side, ['#f00', 0, 0, side, side], ['#0f0', 70, 70, 100, 100]);
      const source = new k.PIXI.CanvasSource({ resource, autoGenerateMipmaps: true });
      k.define('a', null, new k.PIXI.Texture({ source, frame: new k.PIXI.Rectangle(70, 70, 100, 100) }));
      k.define('sheet', resource);
      const counts = [];
      for (const layer of [
        { image: 'a', repeat: 'both' },
        { kind: 'group', period: 100, pieces: ['a'] },
        { image: 'sheet', repeat: 'both', region: { x: 70, y: 70, width: 100, height: 100 } },
      ]) {
        const { shoot } = await k.scene([layer], { width: 120, height: 90 }, { mipmaps: true });
        counts.push(
          ...[0.7, 0.25, 0.11, 0.03].map((zoom) => shoot({ x: 3.3, zoom }).count((r, g) => r > 0 || g < 255)),
        );
      }
      return counts;
    }, side);
    expect(wrong).toEqual(Array(12).fill(0));
  });

  it('does not shimmer with the mipmaps option, and leaves the shared texture as it was', async () => {
    const result = await run(async (k) => {
      const texture = k.define(
        'a',
        k.rects(
          256,
          256,
          ['#000', 0, 0, 256, 256],
          ...Array.from({ length: 128 }, (_, n) => ['#fff', 2 * n, 0, 1, 256]),
        ),
      );
      const uneven = [];
      for (const mipmaps of [false, true]) {
        for (const layer of [
          { image: 'a', repeat: 'both' },
          { kind: 'group', period: 256, pieces: ['a'] },
        ]) {
          const { shoot } = await k.scene([layer], {}, { mipmaps });
          uneven.push(shoot({ x: 0.1, zoom: 0.2 }).count((r) => Math.abs(r - 128) > 8) > 0);
        }
      }
      return [uneven, texture.source.autoGenerateMipmaps];
    });
    expect(result).toEqual([[true, true, false, false], false]);
  });
});
