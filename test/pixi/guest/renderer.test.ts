import { expect, test } from 'vitest';
import { inBrowser, near } from '../../support/browser.js';

inBrowser('in the host’s renderer', ({ run }) => {
  const BLENDS = { multiply: [48, 32, 16], add: [255, 192, 128], screen: [208, 160, 112], difference: [128, 64, 0] };
  test.each(Object.entries(BLENDS))(
    '%s holds under filters, set on a layer, piece or container',
    async (blend, rgb) => {
      const colors = await run(async (kit, blend) => {
        const colors = [];
        const { view, world, shoot } = await kit.scene([{ image: '#c08040', repeat: 'both' }], { useBackBuffer: true });
        for (const filter of [{}, { blur: 3 }, { grayscale: 1 }, { blur: 3, grayscale: 1 }]) {
          const box = { image: '#404040', width: 100, height: 100 };
          const layers = await view.load([
            { kind: 'group', ...filter, blend, pieces: [box] },
            {
              kind: 'group',
              ...filter,
              pieces: [
                { ...box, x: 100, blend },
                { ...box, y: 150 },
              ],
            },
            { kind: 'group', ...filter, pieces: [{ ...box, x: 200 }] },
          ]);
          view.layer(layers[2]).blendMode = blend;
          const shot = shoot();
          colors.push([50, 150, 250].map((x) => shot.at(x, 50)).concat([shot.at(50, 200), shot.at(350, 250)]));
          for (const layer of layers) kit.removeLayer(world, layer);
        }
        return colors;
      }, blend);
      expect(colors).toEqual(
        Array(4).fill([near(rgb), near(rgb), near(rgb), near([64, 64, 64]), near([192, 128, 64])]),
      );
    },
  );

  test('a plain piece and an advanced one each keep their own uniforms in a letterbox', async () => {
    const colors = await run(async (kit) => {
      const box = { image: '#f00', width: 50, height: 50 };
      const { shoot } = await kit.scene(
        [{ kind: 'group', pieces: [box, { ...box, x: 100, blend: 'difference' }] }],
        { useBackBuffer: true },
        { screen: { width: 200, height: 300, fit: 'letterbox' } },
      );
      const shot = shoot();
      return [125, 225, 25].map((x) => String(shot.at(x, 25)));
    });
    expect(colors).toEqual(['255,0,0', '255,0,0', '0,0,0']);
  });

  test('bounds are the viewport before the first render, after a resize and after setViewport', async () => {
    const sizes = await run(async (kit) => {
      const app = await kit.createApp();
      const view = await kit.mountParallax(app, [{ kind: 'strip', pieces: [{ image: '#f00', scale: 70 }] }]);
      const size = ({ width, height }) => `${width}x${height}`;
      const sizes = [size(view.container), size(app.renderer.extract.texture(view.container))];
      app.renderer.resize(500, 200);
      sizes.push(size(app.stage), size(view.container.getBounds()));
      app.render();
      kit.setViewport(view.world, { width: 90, height: 80 });
      return [...sizes, size(app.stage)];
    });
    expect(sizes).toEqual(['400x300', '400x300', '500x200', '500x200', '90x80']);
  });

  test('on a scaled stage the picture is its bounds, with a filter or without', async () => {
    const counts = await run(async (kit) => {
      const pieces = [{ image: '#fff', width: 170, height: 900 }];
      const { app, view, world, shoot } = await kit.scene([{ id: 'a', kind: 'strip', pieces }]);
      app.stage.scale.set(0.5);
      const white = () => shoot().count((r) => r > 128);
      const counts = [white()];
      await view.update('a', { grayscale: 1 });
      counts.push(white());
      kit.updateLayer(world, 'a', { grayscale: 0 });
      view.container.filters = [new kit.PIXI.AlphaFilter()];
      return [...counts, white()];
    });
    expect(counts).toEqual([30_000, 30_000, 30_000]);
  });

  test('a new resolution is heard, with no resize', async () => {
    const scale = await run(async (kit) => {
      const { app, view } = await kit.scene([], {}, { screen: { height: 120, integer: true } });
      app.renderer.resolution = 1.5;
      return view.container.scale.x * 1.5;
    });
    expect(scale).toBeCloseTo(3);
  });

  test.each([true, false])('roundPixels: %s', async (roundPixels) => {
    const blurred = await run(async (kit, roundPixels) => {
      kit.define('bars', kit.rects(8, 8, ['#000', 0, 0, 8, 8], ['#fff', 2, 0, 3, 8]));
      const layers = [{ image: 'bars' }, { kind: 'strip', offset: { y: 20 }, gap: 3.3, pieces: ['bars'] }];
      const shot = (await kit.scene(layers, { roundPixels })).shoot({ x: 10.37 });
      return [0, 20].map((top) => shot.count((r, _g, _b, _x, y) => y === top + 4 && r > 3 && r < 252) > 0);
    }, roundPixels);
    expect(blurred).toEqual([!roundPixels, !roundPixels]);
  });
});

inBrowser('a filtered layer', ({ run }) => {
  test.each([
    ['min', [64, 128, 64]],
    ['none', [64, 255, 255]],
  ])('with %s leaves the rest of the viewport alone', async (blend, rgb) => {
    const colors = await run(async (kit, blend) => {
      const layer = { kind: 'group', blend, blur: 2, pieces: [{ image: '#40ffff', scale: 100 }] };
      const shot = (await kit.scene([{ image: '#c08040', repeat: 'both' }, layer])).shoot();
      return [shot.at(50, 50), shot.at(300, 200)];
    }, blend);
    expect(colors).toEqual([near(rgb), near([192, 128, 64])]);
  });
});
