import fc from 'fast-check';
import { expect, test } from 'vitest';
import { inBrowser } from '../../support/browser.js';

const SCENES = Number(process.env.SCENES ?? 16) * 2;

const oneOf = (...values) => fc.constantFrom(...values);
const between = (min, max) => fc.noBias(fc.integer({ min: 1, max: 996 })).map((n) => min + ((max - min) * n) / 997);
/** Each of the optional keys is there in about a quarter of the cases. */
const some = (required, optional) =>
  fc
    .record({
      ...required,
      ...Object.fromEntries(
        Object.entries(optional).map(([key, value]) => [key, fc.tuple(fc.noBias(fc.nat(3)), value)]),
      ),
    })
    .map((given) =>
      Object.fromEntries(
        Object.entries(given).flatMap(([key, value]) =>
          key in required ? [[key, value]] : value[0] === 0 ? [[key, value[1]]] : [],
        ),
      ),
    );

const image = oneOf('hills', 'hills', 'cave', 'mist', 'framed', 'turned', 'trimmed', 'rendered');
const common = {
  opacity: between(0.5, 1),
  blend: oneOf('normal', 'add', 'multiply', 'min', 'erase'),
  pixelArt: oneOf(true),
};
const piece = some(
  { image, scale: between(0.6, 2.5), y: between(-20, 60) },
  { flipX: oneOf(true), flipY: oneOf(true), opacity: oneOf(0.7), rotation: oneOf(0.2) },
);
const layer = fc.oneof(
  some(
    { image, factor: between(0, 1), scale: between(0.5, 3), align: oneOf({ y: 1 }, 0.5) },
    {
      ...common,
      repeat: oneOf('both', 'none', 'y'),
      mirror: oneOf(true),
      extend: oneOf(true, { bottom: '#284', left: '#f80' }),
    },
  ),
  some(
    { image, factor: between(0, 1), fit: oneOf('height', 'cover') },
    { ...common, blur: oneOf(2), grayscale: oneOf(1) },
  ),
  some(
    { kind: oneOf('strip'), pieces: fc.array(piece, { minLength: 1, maxLength: 2 }), gap: oneOf(0, -20, 30) },
    { opacity: common.opacity, blend: common.blend },
  ),
);
const deed = oneOf('hide', 'move', 'fade', 'mask', 'filter', 'swap', 'repaint', 'shrink', 'alone', 'inset');
const moment = some({ x: between(-999, 999), y: between(-15, 15) }, { zoom: between(0.7, 1.6), rotation: oneOf(0.1) });
const scenery = some(
  {
    resolution: oneOf(1, 1.5),
    layers: fc.array(layer, { minLength: 2, maxLength: 4 }),
    moments: fc.array(fc.tuple(moment, fc.option(deed, { freq: 2 }), fc.nat(9)), { minLength: 4, maxLength: 4 }),
  },
  { mipmaps: oneOf(true), screen: oneOf({ width: 150, height: 120, fit: 'letterbox' }) },
);

/** Runs in the page. For each moment, how many pixels the saving changes, and whether it took part. */
async function compare(k, { resolution, layers, moments, ...options }) {
  const { Texture, Rectangle, Graphics, Container, AlphaFilter, RenderTexture, Sprite } = k.PIXI;
  k.lasting ??= await k.createApp({ width: 200, height: 120, background: 0x806040 });
  const app = k.lasting;
  app.renderer.resolution = resolution;
  const columns = (paint) => k.rects(96, 64, ...Array.from({ length: 96 }, (_, x) => paint(x)).flat());
  const ridge = (x) => Math.round(30 + 12 * Math.sin((x * Math.PI) / 24));
  const sides = [];
  for (const saveFill of [false, true]) {
    const hills = columns((x) => [
      [`rgb(${2 * x} 160 60)`, x, ridge(x), 1, 64],
      ['#fff', x, 5, x === 50 ? 1 : 0, 1],
    ]);
    const cave = columns((x) => [
      ['#44a', x, 0, 1, ridge(x) - 16],
      ['#a44', x, ridge(x) + 20, 1, 64],
    ]);
    const mist = k.rects(96, 64, ['#ffffffd0', 0, 20, 96, 44]);
    const atlas = k.rects(128, 128, ['#f0f', 0, 0, 128, 128]);
    atlas.getContext('2d').clearRect(9, 9, 96, 64);
    atlas.getContext('2d').drawImage(hills, 9, 9);
    const { source } = Texture.from(atlas, true);
    const frame = new Rectangle(9, 9, 96, 64);
    const textures = {
      hills: Texture.from(hills, true),
      cave: Texture.from(cave, true),
      mist: Texture.from(mist, true),
      framed: new Texture({ source, frame }),
      turned: new Texture({ source, frame, orig: new Rectangle(0, 0, 64, 96), rotate: 2 }),
      trimmed: new Texture({ source, frame, orig: new Rectangle(0, 0, 110, 90), trim: new Rectangle(6, 26, 96, 64) }),
      rendered: RenderTexture.create({ width: 96, height: 64 }),
    };
    app.renderer.render({
      container: new Container({ children: [new Sprite(textures.cave)] }),
      target: textures.rendered,
    });
    const named = [{ gradient: ['#248', '#fc8'], factor: 0 }, ...layers].map((layer, n) => ({ ...layer, id: `${n}` }));
    const { view, world, shoot } = await k.sceneIn(app, named, { ...options, textures, saveFill });
    const shots = [];
    for (const [pose, deed, which] of moments) {
      const root = view.layer(`${1 + (which % layers.length)}`);
      if (deed === 'hide') root.visible = false;
      if (deed === 'move') root.y += 13;
      if (deed === 'fade') root.onRender = () => Object.assign(root, { alpha: 0.5 });
      if (deed === 'mask') root.mask = view.container.addChild(new Graphics().rect(20, 0, 90, 100).fill(0));
      if (deed === 'filter') root.filters = [new AlphaFilter({ alpha: 0.6 })];
      if (deed === 'swap') view.container.setChildIndex(root, 0);
      if (deed === 'shrink') view.container.scale.set(0.75);
      if (deed === 'inset') k.addCamera(world, { viewport: { x: 30, y: 20, width: 100, height: 80 } });
      if (deed === 'repaint') {
        hills.getContext('2d').clearRect(0, 40, 96, 9);
        hills.getContext('2d').fillRect(0, 8, 96, 4);
        textures.hills.source.update();
      }
      shots.push(shoot({ zoom: 1, rotation: 0, ...pose }));
      // A slow scroll, in which cuts slide along.
      shoot({ x: pose.x + 0.23 });
      shots.push(shoot({ x: pose.x + (which % 2 ? 1.57 : -1.31) }));
      if (deed === 'alone')
        shots.push(k.shotOf({ canvas: app.canvas, render: () => app.renderer.render(view.layer('0')) }));
    }
    view.destroy();
    sides.push(shots);
  }
  // A whole quad's corners are rounded by the GPU, so an edge in its picture may be a fraction of a pixel off.
  // With pixel art that can tip a pixel that is right between two texels.
  const tips = layers.some(({ pixelArt }) => pixelArt);
  return sides[1].map((shot, n) => [
    tips ? shot.strays(sides[0][n]) : shot.differs(sides[0][n], 24),
    shot.differs(sides[0][n], 3),
  ]);
}

inBrowser('saving fill', ({ run }) => {
  test('does not change the picture of random scenes', { timeout: SCENES * 20_000 }, async () => {
    await fc.assert(
      fc.asyncProperty(scenery, async (given) => {
        for (const [n, [clearly, slightly]] of (await run(compare, given)).entries()) {
          expect(clearly, `shot ${n}`).toBeLessThan(6);
          expect(slightly, `shot ${n}`).toBeLessThan(600);
        }
      }),
      { seed: 12, numRuns: SCENES, endOnFailure: true },
    );
  });

  test.each([
    ['either way', [0.45, 1, -0.8], {}],
    ['at a higher resolution', [0.2, 0.45, 0.7], { resolution: 1.5 }],
    ['past one that stands still', [1, 0, 0.3], {}],
  ])('cuts tiles that scroll slowly %s in one upload a frame, for the same picture', async (_, factors, canvas) => {
    const { uploads, differing } = await run(
      async (k, { factors, canvas }) => {
        const app = await k.createApp({ width: 640, height: 90, background: 0x806040, ...canvas });
        // Cliffs, beside which a hole would open at once, and unlike edges, which show a seam.
        for (const [n, color] of ['#f00', '#0f0', '#00f'].entries()) {
          const width = 150 + 37 * n;
          const cliffs = [color, 40, 10 * n, width - 90, 90];
          k.define(`cliff ${n}`, k.rects(width, 90, [color, 0, 70, width, 20], cliffs, ['#fff', 0, 40, 1, 50]));
        }
        const layers = factors.map((factor, n) => ({ image: `cliff ${n}`, factor }));
        const sides = [];
        const uploads = [];
        // The saving goes first, because it does not read a canvas that is on the GPU already.
        for (const saveFill of [true, false]) {
          const { view, shoot } = await k.sceneIn(app, [{ gradient: ['#248', '#fc8'] }, ...layers], { saveFill });
          const shots = [];
          const scroll = () => {
            for (let n = 0; n < 80; n++) shots.push(shoot({ x: 0.53 * n - 20 }));
          };
          uploads.push(k.measure(scroll).uploads);
          sides.push(shots);
          view.destroy();
        }
        app.destroy(true);
        return { uploads: uploads[0], differing: Math.max(...sides[1].map((shot, n) => shot.differs(sides[0][n], 4))) };
      },
      { factors, canvas },
    );
    expect(differing).toBe(0);
    expect(uploads).toBeLessThanOrEqual(80);
  });

  test('leaves out what a band across the middle covers', async () => {
    const [screens, colors] = await run(async (k) => {
      for (const color of ['#f00', '#0f0']) k.define(color.slice(1), k.rects(200, 150, [color, 0, 0, 200, 150]));
      const { view, shoot } = await k.scene([
        { image: 'f00', offset: { y: 50 } },
        { image: '0f0', offset: { y: 100 } },
      ]);
      const colors = [49, 50, 99, 100, 249, 250].map((y) => shoot().at(300, y).indexOf(255));
      k.showDebug(view);
      shoot();
      shoot();
      return [Number.parseFloat(view.container.children.at(-1).children.at(-1).text), colors];
    });
    expect(colors).toEqual([-1, 0, 0, 1, 1, -1]);
    expect(screens).toBeCloseTo(200 / 300, 1);
  });

  test.each(['tile', 'strip'])(
    'fills about one screen for a stack of %ss, as the debug overlay shows',
    async (kind) => {
      const [saved, whole] = await run(async (k, kind) => {
        const names = [0, 30, 45, 60].map(
          (top) => k.define(`from ${top}`, k.rects(120, 90, ['#fff', 0, top, 120, 90])) && `from ${top}`,
        );
        const layers = names.map((image) =>
          kind === 'tile' ? { image, scale: 10 / 3 } : { kind, pieces: [{ image, scale: 10 / 3 }] },
        );
        const figures = [];
        for (const saveFill of [true, false]) {
          const { view, shoot } = await k.scene(layers, {}, { saveFill });
          const hide = k.showDebug(view);
          shoot({ x: 55 });
          shoot({ rotation: saveFill ? 0 : 1e-6 });
          shoot();
          figures.push(Number.parseFloat(view.container.children.at(-1).children.at(-1).text));
          hide();
        }
        return figures;
      }, kind);
      expect(whole).toBe(4);
      expect(saved).toSatisfy((screens) => screens >= 1 && screens < 1.2);
    },
  );
});
