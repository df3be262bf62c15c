import { expect, it } from 'vitest';
import { inBrowser } from '../../support/browser.js';

inBrowser('blur', ({ run, renderer, expectNoise }) => {
  it('has the same width in screen px at any zoom and resolution', async () => {
    const widths = await run(async (k) => {
      const widths = [];
      for (const [blur, zoom, resolution] of [
        [1, 1, 1],
        [4, 1, 1],
        [4, 3, 1],
        [4, 1, 2],
        [20, 0.5, 1],
      ]) {
        const pieces = [{ image: '#fff', x: 200, y: -1e3, width: 1e3, height: 2e3 }];
        const shot = (await k.scene([{ kind: 'group', pieces, blur }], { resolution })).shoot({ zoom });
        // The slope of a blurred edge is the blur's kernel. This is that kernel's standard deviation.
        let variance = 0;
        for (let x = 1; x < shot.width; x++)
          variance += ((shot.at(x, 9)[0] - shot.at(x - 1, 9)[0]) / 255) * (x / resolution - 200) ** 2;
        widths.push(Math.sqrt(variance) / blur);
      }
      return widths;
    });
    for (const width of widths) expect(Math.abs(width - 1.29)).toBeLessThan(0.07);
  });

  it.each(['tile', 'strip'])(
    'scrolls a blurred %s without blurring it again, and shows what a jump there shows',
    async (kind) => {
      const result = await run(async (k, kind) => {
        k.define('art', k.quarters(120, 90, ['#f00', '#0000', '#08f', '#ff0']));
        const own = kind === 'tile' ? { image: 'art', tileVelocity: { x: 0.05 } } : { kind, gap: 70, pieces: ['art'] };
        const layers = [
          { gradient: ['#234', '#567'], factor: 0 },
          { id: 'a', ...own, offset: { y: 99 }, blur: 4 },
        ];
        const { shoot, world } = await k.scene(layers);
        shoot();
        const draws = [];
        let last;
        for (let n = 1; n <= 40; n++) {
          k.updateLayer(world, 'a', { tint: 0xffffff - n });
          draws.push(k.measure(() => (last = shoot({ x: 1.3 * n, y: 0.2 * n }, 0.01))).draws);
        }
        const direct = await k.scene([layers[0], { ...layers[1], tint: 0xffffff - 40 }], {}, { saveFill: false });
        return {
          blurs: draws.filter((count) => count > 3).length,
          off: last.differs(direct.shoot({ x: 52, y: 8 }, 0.4), 2),
        };
      }, kind);
      expect(result).toEqual({ blurs: expect.toSatisfy((count) => count >= 1 && count <= 4), off: 0 });
    },
  );

  it('follows frames, waves, moved pieces and an updated texture', async () => {
    const offs = await run(async (k) => {
      const canvas = k.rects(40, 40, ['#f00', 0, 0, 40, 40]);
      const texture = k.define('a', canvas);
      k.solid('b', '#00f', 40, 40);
      const layers = [
        { frames: ['a', 'b'], fps: 1, blur: 2 },
        { kind: 'group', blur: 2, pieces: [{ image: 'b', y: 80, x: 99, wave: { x: 50, period: 3 } }] },
        { id: 'own', kind: 'group', blur: 2, pieces: [{ image: 'a', y: 160 }] },
      ];
      const { shoot, world } = await k.scene(layers);
      const changes = [
        () => k.step(world, 1),
        () => k.addPiece(world, 'own', { image: 'b', x: 200, y: 200 }),
        () => k.updateLayer(world, 'own', { opacity: 0.5 }),
        () => {
          canvas.getContext('2d').clearRect(0, 0, 20, 40);
          texture.source.update();
        },
      ];
      const { Layer } = world.parallax.components;
      return changes.map((change) => {
        const before = shoot();
        change();
        const kept = shoot();
        const blurs = Layer.blur.slice();
        Layer.blur.fill(0);
        shoot();
        Layer.blur.set(blurs);
        return [kept.differs(before, 9) > 500, kept.differs(shoot())];
      });
    });
    expect(offs).toEqual(Array(4).fill([true, 0]));
  });

  it('hides and is hidden without changing the picture, under haze too', async () => {
    const result = await run(async (k) => {
      k.define('ridge', k.rects(200, 150, ['#c84', 0, 90, 200, 60], ['#48c', 50, 20, 60, 130]));
      const ridge = (n) => ({
        image: 'ridge',
        scale: 2,
        factor: n / 4,
        offset: { x: 70 * n, y: 25 * n },
        blur: [6, 2, 0][n - 1],
      });
      const layers = [{ gradient: ['#f00', '#0f0'], factor: 0 }, ridge(1), ridge(2), ridge(3)];
      const scene = { version: 1, atmosphere: { haze: { color: '#cde', amount: 0.5 } }, layers };
      const [saving, whole] = [await k.scene(scene), await k.scene(scene, {}, { saveFill: false })];
      const offs = [{}, { x: 333.3, y: 70 }, { x: -90, y: -150, zoom: 1.7 }].map((to) =>
        saving.shoot(to).differs(whole.shoot(to), 2),
      );
      k.showDebug(saving.view);
      saving.shoot({ x: 0, y: 0, zoom: 1 });
      return { offs, filled: Number.parseFloat(saving.view.container.children.at(-1).children.at(-1).text) };
    });
    expect(result).toEqual({ offs: [0, 0, 0], filled: expect.toSatisfy((screens) => screens > 1 && screens < 2.2) });
  });

  it.runIf(renderer === 'webgl')(
    'comes back after a lost context, with weather and a gradient in mid-fade',
    async () => {
      expectNoise(/CONTEXT_LOST_WEBGL|context.*lost/i);
      const off = await run(async (k) => {
        const layers = [
          { id: 'sky', gradient: ['#f00', '#0f0'] },
          { kind: 'strip', gap: 40, blur: 3, pieces: [{ image: '#fff', scale: 60 }] },
          { kind: 'weather', pieces: [{ image: '#00f', scale: 9 }] },
        ];
        const { shoot, world, app } = await k.scene({
          version: 1,
          moods: { m: { layers: { sky: { gradient: [0, 0] } } } },
          layers,
        });
        k.setMood(world, 'm', 0.5);
        const before = shoot();
        const event = (name) => new Promise((resolve) => app.canvas.addEventListener(name, () => setTimeout(resolve)));
        const extension = app.renderer.gl.getExtension('WEBGL_lose_context');
        extension.loseContext();
        await event('webglcontextlost');
        extension.restoreContext();
        await event('webglcontextrestored');
        return shoot().differs(before);
      });
      expect(off).toBe(0);
    },
  );

  it('draws an enormous blur, and frees its textures', async () => {
    const result = await run(async (k) => {
      const { shoot, world, app } = await k.scene([{ id: 'a', image: '#0f0', repeat: 'both' }]);
      const textures = () => app.renderer.texture.managedTextures.filter(Boolean).length;
      shoot();
      const before = textures();
      const colors = [0.01, 300, 1e7, 0].map((blur) => k.updateLayer(world, 'a', { blur }) ?? shoot().at(5, 5));
      return { colors, left: textures() - before };
    });
    expect(result).toEqual({ colors: Array(4).fill([0, 255, 0]), left: 0 });
  });
});
