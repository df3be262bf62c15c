import { expect, it } from 'vitest';
import { inBrowser, near } from '../../support/browser.js';

const BLACK = [0, 0, 0];
const RED = [255, 0, 0];
const GREEN = [0, 255, 0];
const BLUE = [0, 0, 255];
const YELLOW = [255, 255, 0];

inBrowser('images', ({ run }) => {
  it('draws trimmed and turned atlas frames as the whole image, in pieces and tiles', async () => {
    const differences = await run(async ({ PIXI, define, rects, scene }) => {
      const parts = (x, y) => [
        ['#f00', x, y, 20, 10],
        ['#0f0', x + 20, y, 20, 10],
        ['#00f', x, y + 10, 40, 10],
      ];
      const whole = rects(64, 32, ...parts(14, 4));
      // The same 40 x 20 of texels, once upright and once turned a quarter clockwise, on magenta.
      const atlas = rects(
        128,
        64,
        ['#f0f', 0, 0, 128, 64],
        ...parts(2, 2),
        ['#f00', 70, 2, 10, 20],
        ['#0f0', 70, 22, 10, 20],
        ['#00f', 60, 2, 10, 40],
      );
      const common = { trimmed: true, spriteSourceSize: { x: 14, y: 4, w: 40, h: 20 }, sourceSize: { w: 64, h: 32 } };
      const frames = {
        upright: { frame: { x: 2, y: 2, w: 40, h: 20 }, ...common },
        turned: { frame: { x: 60, y: 2, w: 40, h: 20 }, rotated: true, ...common },
      };
      const sheet = new PIXI.Spritesheet(PIXI.Texture.from(atlas), { frames, meta: { scale: 1 } });
      await sheet.parse();
      define('whole', whole);
      for (const name of Object.keys(frames)) define(name, whole, sheet.textures[name]);
      const shots = [];
      for (const image of ['whole', 'upright', 'turned']) {
        const pieces = [
          { image },
          { image, flipX: true },
          { image, flipY: true },
          { image, region: { x: 20, y: 8, width: 30, height: 20 } },
        ];
        shots.push(
          (
            await scene([
              { image, mirror: true },
              { kind: 'strip', order: 'sequence', pieces, offset: { y: 50 } },
            ])
          ).shoot({ x: 37 }),
        );
      }
      return [shots[0].count((r) => r === 255), shots[1].differs(shots[0]), shots[2].differs(shots[0])];
    });
    expect(differences).toEqual([expect.toSatisfy((red) => red > 1500), 0, 0]);
  });

  it('loads PNG, @2x, SVG and bare URLs against baseUrl, and reports progress', async () => {
    const result = await run(async ({ scene, visiblePieces }) => {
      const progress = [];
      const pieces = ['red.png', 'green@2x.png', 'disc.svg', 'no ending'];
      const { shoot, world } = await scene(
        [{ kind: 'strip', order: 'sequence', count: 4, pieces }],
        {},
        { baseUrl: '/art', onProgress: (share) => progress.push(share) },
      );
      const shot = shoot();
      return {
        progress,
        widths: visiblePieces(world).map(({ width }) => width),
        colors: [shot.at(20, 10), shot.at(60, 10), shot.at(110, 30), shot.at(82, 2), shot.at(145, 5)],
      };
    });
    expect(result).toEqual({
      progress: [0.25, 0.5, 0.75, 1],
      widths: [40, 40, 60, 10],
      colors: [RED, GREEN, [255, 0, 255], BLACK, [0, 255, 255]],
    });
  });

  it('uses mipmaps, and textures that are not premultiplied', async () => {
    const result = await run(async ({ PIXI, define, rects, scene }) => {
      const stripes = rects(
        256,
        256,
        ['#000', 0, 0, 256, 256],
        ...Array.from({ length: 64 }, (_, n) => ['#fff', 4 * n, 0, 1, 256]),
      );
      define(
        'fine',
        stripes,
        new PIXI.Texture({ source: new PIXI.CanvasSource({ resource: stripes, autoGenerateMipmaps: true }) }),
      );
      const resource = Uint8Array.of(255, 255, 255, 64);
      const source = new PIXI.BufferImageSource({
        resource,
        width: 1,
        height: 1,
        format: 'rgba8unorm',
        alphaMode: 'no-premultiply-alpha',
      });
      define('straight', null, new PIXI.Texture({ source }));
      const pieces = [
        { image: 'fine', y: 50, scale: 0.125 },
        { image: 'straight', y: 100, scale: 20 },
      ];
      const shot = (
        await scene([
          { image: 'fine', scale: 0.125 },
          { kind: 'group', pieces },
        ])
      ).shoot();
      return [shot.at(10, 10), shot.at(10, 60), shot.at(10, 110)];
    });
    expect(result).toEqual(Array(3).fill(near([64, 64, 64])));
  });

  it('cuts regions and cells, and repeats the image in a region that is larger', async () => {
    const colors = await run(async ({ define, quarters, scene }) => {
      define('a', quarters(40, 40));
      const pieces = [
        { image: 'a', cell: { columns: 2, rows: 2, index: 2 }, scale: 3 },
        { image: 'a', x: 100, region: { x: 20, width: 100, height: 20 } },
      ];
      const shot = (
        await scene([
          { kind: 'group', pieces },
          { image: 'a', region: { y: 20, width: 40, height: 20 }, offset: { y: 100 } },
        ])
      ).shoot();
      return [
        [0, 0],
        [59, 59],
        [61, 30],
        [110, 10],
        [130, 10],
        [190, 10],
        [210, 10],
        [330, 100],
        [350, 119],
      ].map(([x, y]) => shot.at(x, y));
    });
    expect(colors).toEqual([BLUE, BLUE, BLACK, GREEN, RED, GREEN, BLACK, BLUE, YELLOW]);
  });
});
