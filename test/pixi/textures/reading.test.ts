import { expect, test } from 'vitest';
import { inBrowser } from '../../support/browser.js';

/** Runs in the page. Mounts a large image of which the lowest third shows, stretched over the screen. */
async function start(k, { kind, mipmaps = false }) {
  const { Assets, Rectangle, Texture } = k.PIXI;
  const app = await k.createApp();
  const canvas = k.rects(1200, 900, ['#0f0', 0, 600, 1200, 300]);
  const svg = `<svg xmlns="http://www.w3.org/2000/svg" width="1200" height="900"><rect y="600" width="1200" height="300" fill="#0f0"/><!-- ${Math.random()} --></svg>`;
  const makers = {
    canvas: () => Texture.from(canvas, true),
    bitmap: async () => Texture.from(await createImageBitmap(canvas), true),
    'turned frame': () => {
      const { source } = Texture.from(k.rects(920, 1220, ['#0f0', 10, 10, 300, 1200]), true);
      const [frame, orig] = [new Rectangle(10, 10, 900, 1200), new Rectangle(0, 0, 1200, 900)];
      return new Texture({ source, frame, orig, rotate: 2 });
    },
    'SVG that is on the GPU already': async () => {
      const texture = await Assets.load(`data:image/svg+xml,${encodeURIComponent(svg)}`);
      app.renderer.texture.initSource(texture.source);
      return texture;
    },
  };
  const art = await makers[kind]();
  const scene = await k.sceneIn(app, [{ image: 'art', fit: 'height' }], { textures: { art }, mipmaps });
  k.given = { ...scene, art, canvas, first: scene.shoot() };
  k.given.firstFill = k.screensFilled(scene.view, scene.shoot);
}

const fill = (k) => k.screensFilled(k.given.view, k.given.shoot);
const PATIENTLY = { timeout: 20_000 };

inBrowser('reading a large image', ({ run }) => {
  const kinds = ['canvas', 'bitmap', 'turned frame', 'SVG that is on the GPU already'];
  test.each(kinds.flatMap((kind) => [false, true].map((mipmaps) => [kind, mipmaps])))(
    'a %s is drawn whole at first, and then saves fill for the same picture (mipmaps: %s)',
    async (kind, mipmaps) => {
      await run(start, { kind, mipmaps });
      expect(await run((k) => k.given.firstFill)).toBe(1);
      await expect.poll(() => run(fill), PATIENTLY).toBeLessThan(0.45);
      expect(await run((k) => k.given.first.count((_, green) => green > 128))).toBe(400 * 100);
      expect(await run((k) => k.given.shoot().differs(k.given.first, 3))).toBe(0);
    },
  );

  test.each([
    ['reused', 250],
    ['updated', 50],
  ])('a canvas that is %s while it is read shows what the GPU has', async (deed, y) => {
    const repaint = `(k, deed) => {
      const context = k.given.canvas.getContext('2d');
      context.clearRect(0, 0, 1200, 900);
      context.fillRect(0, 0, 1200, 300);
      if (deed === 'updated') k.given.art.source.update();
    }`;
    await run(`async (k, deed) => { await (${start})(k, { kind: 'canvas' }); (${repaint})(k, deed); }`, deed);
    await expect.poll(() => run(fill), PATIENTLY).toBeLessThan(0.45);
    expect(await run((k, y) => k.given.shoot().at(200, y), y)).toEqual([0, 255, 0]);
  });

  test.each(['view', 'source'])('stops when the %s is destroyed', async (what) => {
    const slices = `async (k, what) => {
      await (${start})(k, { kind: 'bitmap' });
      const { prototype } = CanvasRenderingContext2D;
      const { getImageData } = prototype;
      let slices = 0;
      await new Promise((resolve) => {
        prototype.getImageData = function (...rect) {
          resolve(slices++);
          return getImageData.apply(this, rect);
        };
      });
      if (what === 'view') k.given.view.destroy();
      else k.given.art.destroy(true);
      for (let task = 0; task < 20; task++) await new Promise((resolve) => setTimeout(resolve));
      prototype.getImageData = getImageData;
      return slices;
    }`;
    expect(await run(slices, what)).toBe(1);
  });
});
