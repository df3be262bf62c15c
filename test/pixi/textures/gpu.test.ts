import { expect, it } from 'vitest';
import { inBrowser } from '../../support/browser.js';

inBrowser('textures on the GPU', ({ run, renderer, expectNoise }) => {
  it("shows a hidden layer again after pixi's texture GC", async () => {
    const result = await run(async ({ define, quarters, scene, updateLayer }) => {
      const texture = define('a', quarters(64, 48));
      texture.source.autoGarbageCollect = true;
      const { app, world, view, shoot, check } = await scene([
        { id: 'tile', image: 'a' },
        { id: 'field', kind: 'scatter', spacing: 80, pieces: ['a'] },
      ]);
      let unloaded = false;
      texture.source.once('unload', () => {
        unloaded = true;
      });
      shoot();
      updateLayer(world, 'tile', { visible: false });
      view.layer('field').visible = false;
      const hidden = shoot({ x: 150 }).count((r, g, b) => r + g + b > 0);
      await new Promise((resolve) => setTimeout(resolve, 60));
      const gc = app.renderer.gc ?? app.renderer.textureGC;
      Object.assign(gc, app.renderer.gc ? { maxUnusedTime: 50 } : { maxIdle: 1 });
      shoot({ x: 200 });
      gc.run();
      shoot({ x: 300 });
      updateLayer(world, 'tile', { visible: true });
      view.layer('field').visible = true;
      return { hidden, unloaded, strays: check({ x: 333 }).strays };
    });
    expect(result).toEqual({ hidden: 0, unloaded: true, strays: 0 });
  });

  if (renderer === 'webgl') {
    it('draws the same after losing and restoring the context twice', async () => {
      expectNoise(/CONTEXT_LOST|context lost|does not belong to this context/i);
      const result = await run(async ({ define, quarters, scene, step, setCamera }) => {
        define('a', quarters(64, 48));
        const { app, world, shoot } = await scene([
          { image: 'a' },
          { image: '#336699', scale: 20 },
          { kind: 'scatter', spacing: 80, pieces: ['a'] },
        ]);
        const before = shoot({ x: 50 });
        const extension = app.renderer.gl.getExtension('WEBGL_lose_context');
        const event = (type) =>
          new Promise((resolve) => app.canvas.addEventListener(type, () => setTimeout(resolve), { once: true }));
        const result = [before.count((r) => r > 0) > 1000];
        for (let i = 0; i < 2; i++) {
          shoot({ x: 300 });
          await Promise.all([event('webglcontextlost'), extension.loseContext()]);
          setCamera(world, { x: 50 });
          step(world, 0);
          app.render();
          await Promise.all([event('webglcontextrestored'), extension.restoreContext()]);
          result.push(shoot().differs(before));
        }
        return result;
      });
      expect(result).toEqual([true, 0, 0]);
    });
  }

  it.each([2, 40])('gives each piece its own of %i images, in order', async (count) => {
    const result = await run(async ({ solid, scene }, count) => {
      const colors = Array.from({ length: count }, (_, n) => [255 - n * 6, (n * 53) % 256, n % 2 ? 255 : 0]);
      const images = colors.map((rgb, n) => solid(`image${n}`, `rgb(${rgb})`, 16, 16) && `image${n}`);
      const { shoot } = await scene([{ kind: 'strip', order: 'sequence', gap: -8, pieces: images }]);
      const shot = shoot({ x: 80 * count });
      return {
        got: Array.from({ length: 50 }, (_, n) => shot.at(8 * n + 4, 8)),
        expected: Array.from({ length: 50 }, (_, n) => colors[n % count]),
      };
    }, count);
    expect(result.got).toEqual(result.expected);
  });
});
