import { expect, it } from 'vitest';
import { samplesIn } from '../../../scripts/doc-samples.js';
import { inBrowser, near } from '../../support/browser.js';

const [BLACK, RED, GREEN, BLUE, YELLOW] = [
  [0, 0, 0],
  [255, 0, 0],
  [0, 255, 0],
  [0, 0, 255],
  [255, 255, 0],
];

inBrowser('layout', ({ run }) => {
  it('extends a tile by its edge texels or a colour, however far the camera goes', async () => {
    const colors = await run(async (k) => {
      k.define('a', k.quarters(100, 100));
      const { world, shoot } = await k.scene([{ id: 'a', image: 'a', repeat: 'none', align: 0.5, extend: true }]);
      const around = (shot) =>
        [
          [5, 120],
          [220, 5],
          [395, 180],
          [180, 295],
        ].map(([x, y]) => shot.at(x, y));
      const results = [around(shoot()), shoot({ x: 1e9, y: 1e9 }).count((r, g) => r + g < 510)];
      k.updateLayer(world, 'a', { extend: { bottom: '#0ff', left: true, right: 0xff00ff } });
      return [
        ...results,
        around(shoot({ x: 0, y: 0 })),
        shoot({ y: 1e9, rotation: 1 }).count((r, g, b) => r > 0 || g + b < 510),
      ];
    });
    expect(colors).toEqual([[RED, GREEN, YELLOW, BLUE], 0, [RED, BLACK, [255, 0, 255], [0, 255, 255]], 0]);
  });

  it('draws gradients, in tiles and pieces', async () => {
    const colors = await run(async (k) => {
      const at = async (layer, ...points) => {
        const shot = (await k.scene([layer])).shoot();
        return points.map(([x, y]) => shot.at(x, y));
      };
      const stops = ['#fff', { color: '#f00', at: 0.5 }, { color: '#00f', opacity: 0 }];
      return [
        await at({ gradient: ['#f00', '#00f'] }, [0, 0], [200, 150], [399, 299]),
        await at({ gradient: { stops: ['#f00', '#00f'], direction: 'left' } }, [0, 9], [399, 9]),
        await at(
          { kind: 'group', pieces: [{ gradient: { stops, radial: true }, width: 200, height: 200 }] },
          [100, 100],
          [150, 100],
          [175, 100],
          [2, 2],
        ),
      ];
    });
    expect(colors).toEqual(
      [
        [RED, [127, 0, 128], BLUE],
        [BLUE, RED],
        [[255, 255, 255], RED, [126, 0, 0], BLACK],
      ].map((row) => row.map((rgb) => near(rgb, 5))),
    );
  });

  it('shows nothing of what is behind where two zones meet, nor in the cross-fade of the docs', async () => {
    const code = samplesIn('docs/effects.md', 'ts').find((sample) => sample.includes('desert'));
    const reds = await run(async (k, code) => {
      const [back, green] = [
        { image: '#f00', repeat: 'both' },
        { image: '#0f0', repeat: 'both' },
      ];
      const zoned = await k.scene([
        back,
        { ...green, zone: { right: 0, fade: 99 } },
        { ...green, zone: { left: 0, fade: 99 } },
      ]);
      const fading = await k.scene([back, { id: 'forest', ...green }, { id: 'desert', ...green, opacity: 0 }]);
      await k.runSample(code, { world: fading.world });
      const reds = [-300, -250, -200, -150, -99, 0, 0, 0].flatMap((x) =>
        [zoned.shoot({ x }), fading.shoot({}, 0.5)].map((shot) => shot.at(9, 9)[0]),
      );
      return [...new Set(reds), k.getLayer(fading.world, 'forest').opacity];
    }, code);
    expect(reds).toEqual([0, 0]);
  });

  it('takes a lone pillar for ground, and a cliff face for none', async () => {
    const grounds = await run(async (k) => {
      const face = Array.from({ length: 10 }, (_, n) => ['#0f0', 200 + n, 90 - 6 * n, 1, 20 + 6 * n]);
      k.define('land', k.rects(400, 150, ['#0f0', 50, 40, 12, 110], ...face, ['#0f0', 210, 30, 120, 80]));
      const { world } = await k.scene([{ id: 'land', image: 'land' }]);
      return [56, 100, 203, 260].map((x) => String(k.groundAt(world, 'land', x)));
    });
    expect(grounds).toEqual(['40', 'Infinity', 'Infinity', '30']);
  });

  it('reads the ground from the pixels, under painted trees and clouds, in an atlas too', async () => {
    const result = await run(async (k) => {
      const ridge = (x) => Math.round(x < 300 ? 80 + 20 * Math.sin((2 * Math.PI * x) / 300) : 30 + Math.abs(x - 350));
      const columns = Array.from({ length: 400 }, (_, x) => ['#0f0', x, ridge(x), 1, 150]);
      const extras = [
        ['#0f0', 20, 30, 6, 90],
        ['#0f0', 146, 20, 12, 90],
        ['#0f0', 222, 25, 3, 90],
        ['#fff', 50, 5, 90, 15],
      ];
      const picture = k.rects(400, 150, ...columns, ...extras);
      const atlas = k.rects(450, 200, ['#f0f', 0, 0, 450, 20]);
      atlas.getContext('2d').drawImage(picture, 30, 20);
      k.define('whole', picture);
      k.define(
        'framed',
        picture,
        new k.PIXI.Texture({
          source: k.PIXI.Texture.from(atlas).source,
          frame: new k.PIXI.Rectangle(30, 20, 400, 150),
        }),
      );
      k.define('drawn', null, k.PIXI.RenderTexture.create({ width: 9, height: 9 }));
      const { world, view } = await k.scene(['whole', 'framed', 'drawn'].map((image) => ({ id: image, image })));
      const errorOf = (id) => Math.max(...columns.map((_, x) => Math.abs(k.groundAt(world, id, x + 0.5) - ridge(x))));
      const trees = [{ kind: 'strip', on: 'drawn', pieces: ['#fff'] }];
      const refused = await k.failure(view.load(trees));
      k.defineImages(world, { drawn: { width: 9, height: 9, skyline: [4] } });
      return [errorOf('whole'), errorOf('framed'), refused, await k.failure(view.load(trees))];
    });
    const small = expect.toSatisfy((px) => px <= 2);
    expect(result).toEqual([
      small,
      small,
      expect.objectContaining({ path: 'layers[0].on', message: expect.stringMatching(/cannot be read.*"skyline"/) }),
      'resolved',
    ]);
  });

  it('draws what stands on a fitted tile where each camera lists it', async () => {
    const result = await run(async (k) => {
      k.define('hill', k.rects(200, 100, ['#060', 0, 60, 100, 40], ['#060', 100, 30, 100, 70]));
      k.define('a', k.quarters(16, 30));
      const layers = [
        { id: 'hill', image: 'hill', fit: 'height' },
        { kind: 'strip', on: 'hill', gap: 9, pieces: [{ image: 'a', rotation: [0, 0.2] }, 'a'] },
      ];
      const { world, shoot } = await k.scene(layers, {}, { autoResize: false });
      k.setViewport(world, { width: 400, height: 190 });
      const camera = k.addCamera(world, { viewport: { y: 200, width: 400, height: 100 } });
      const shot = shoot({ x: 40 });
      const pieces = [undefined, camera].flatMap((which) => k.visiblePieces(world, which));
      return [shot.strays(k.reference(pieces, 400, 300)), pieces.length];
    });
    expect(result).toEqual([expect.toSatisfy((count) => count < 50), expect.toSatisfy((count) => count > 30)]);
  });
});
