import { expect, it } from 'vitest';
import { inBrowser, near } from './harness.js';

const BLACK = [0, 0, 0];
const RED = [255, 0, 0];
const GREEN = [0, 255, 0];
const BLUE = [0, 0, 255];
const YELLOW = [255, 255, 0];

inBrowser('drawing', ({ run }) => {
  const varied = { scale: [0.6, 1], rotation: [-1, 1], flipX: 'random', flipY: 'random', opacity: [0.6, 1] };
  const LAYERS = {
    tile: { image: 'a', repeat: 'both', mirror: true, factor: 0.3 },
    strip: {
      kind: 'strip',
      gap: [-15, 20],
      pieces: ['a', { image: 'b', y: [0, 200], ...varied }],
      offset: { y: 60 },
      factor: { y: 0 },
    },
    scatter: { kind: 'scatter', spacing: 45, pieces: ['a', { image: 'b', ...varied }], factor: 0.7 },
    'scatter with zIndex': { kind: 'scatter', spacing: 22, pieces: [{ image: 'a', zIndex: 1, scale: 0.5 }, 'b'] },
    group: {
      kind: 'group',
      period: { x: 170, y: 130 },
      pieces: [
        { image: 'a', width: 200, zIndex: 1 },
        { image: 'b', x: 30, y: 10, rotation: 0.5 },
      ],
    },
    'large group': {
      kind: 'group',
      period: { x: 700, y: 600 },
      pieces: Array.from({ length: 300 }, (_, i) => ({ image: 'ab'[i % 2], x: (i * 137) % 700, y: (i * 71) % 600 })),
    },
  };

  it.each(Object.keys(LAYERS))(
    'a %s matches visiblePieces while scrolling, zoomed, turned and at 1e11',
    async (kind) => {
      const results = await run(async ({ define, quarters, scene, setCamera, step }, layer) => {
        define('a', quarters(64, 48));
        define('b', quarters(40, 56, ['#fff', '#0ff', '#f0f', '#888']));
        const { check, world, app } = await scene([layer]);
        const results = [check({})];
        for (const [dx, dy, base] of [
          [23.3, 0, 0],
          [-7.1, 19.7, 0],
          [31, -12, 1e11],
        ]) {
          for (let i = 0; i < 12; i++) {
            setCamera(world, { x: base + dx * i, y: base + dy * i });
            step(world, 0);
            // Some frames are stepped but never drawn, so that uploads pile up.
            if (i % 3 === 0) app.render();
          }
          results.push(check({}));
        }
        return [
          ...results,
          check({ zoom: 1.6 }),
          check({ zoom: 0.7, rotation: 0.6 }),
          check({ x: -500, y: 3, zoom: 1, rotation: -2 }),
        ];
      }, LAYERS[kind]);
      for (const { strays, pieces } of results) {
        expect(pieces).toBeGreaterThan(3);
        // Where several edges meet in one pixel, the two rasterisers may disagree: allow 1 pixel in 600.
        expect(strays).toBeLessThan(200);
      }
    },
  );

  it('the comparison notices a picture that is 3 px off', async () => {
    const strays = await run(async ({ define, quarters, scene, reference, visiblePieces }) => {
      define('a', quarters(64, 48));
      const { shoot, world } = await scene([{ image: 'a' }]);
      return shoot().strays(
        reference(
          visiblePieces(world).map((piece) => ({ ...piece, x: piece.x + 3 })),
          400,
          300,
        ),
      );
    });
    expect(strays).toBeGreaterThan(500);
  });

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

  it('multiplies tint and opacity through piece, layer and container', async () => {
    const colors = await run(async ({ scene, updateLayer }) => {
      const pieces = [{ image: '#ffffff', width: 50, height: 50, tint: '#ff8040', opacity: 0.5 }];
      const { shoot, world, view } = await scene([{ id: 'a', kind: 'group', pieces, tint: 0x80ffff }]);
      const colors = [shoot().at(9, 9)];
      updateLayer(world, 'a', { opacity: 0.5, tint: 0xffffff });
      colors.push(shoot().at(9, 9));
      Object.assign(view.container, { alpha: 0.5, tint: 0xffff00 });
      return [...colors, shoot().at(9, 9)];
    });
    expect(colors).toEqual([near([64, 64, 32]), near([64, 32, 16]), near([32, 16, 0])]);
  });

  it("blends by the piece's mode, else the layer's, advanced modes included", async () => {
    const colors = await run(async ({ scene }) => {
      const pieces = [undefined, 'normal', 'multiply', 'screen', 'difference', undefined].map((blend) => ({
        image: '#804000',
        width: 50,
        height: 50,
        blend,
      }));
      const { shoot } = await scene(
        [
          { image: '#404040', fit: 'stretch' },
          { kind: 'strip', order: 'sequence', blend: 'add', pieces },
        ],
        { useBackBuffer: true },
      );
      const shot = shoot();
      return pieces.map((_, n) => shot.at(25 + 50 * n, 25));
    });
    expect(colors).toEqual(
      [
        [192, 128, 64],
        [128, 64, 0],
        [32, 16, 0],
        [160, 112, 64],
        [64, 0, 64],
        [192, 128, 64],
      ].map((rgb) => near(rgb)),
    );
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

  it("shows hand edits, the host's own pieces and removals", async () => {
    const results = await run(async (k) => {
      k.define('a', k.quarters(64, 48));
      k.define('b', k.quarters(40, 56, ['#fff', '#0ff', '#f0f', '#888']));
      const { world, check, app } = await k.scene([{ id: 'l', kind: 'strip', gap: -20, pieces: ['a'] }]);
      const { Position, Sprite } = world.parallax.components;
      const results = [check()];
      const [first, second, third] = k.visiblePieces(world).map(({ entity }) => entity);
      Position.y[first] += 100;
      Sprite.zIndex[second] = 1;
      k.markChanged(world, first);
      k.markChanged(world, second);
      results.push(check());
      const own = k.addPiece(world, 'l', { image: 'b', x: 100, y: 20 });
      k.bitecs.removeEntity(world, third);
      // Drawn with no step in between.
      results.push({
        strays: k.shotOf(app).strays(k.reference(k.visiblePieces(world), 400, 300)),
        pieces: k.visiblePieces(world).length,
      });
      Position.x[own] = 250;
      results.push(check());
      // Fixed-point positions wrap at multiples of 2^22 px; a piece left that far behind must not come round again.
      for (const x of [2 ** 21 + 50, 2 ** 22, 2 ** 23, 0]) results.push(check({ x }));
      return results;
    });
    for (const result of results) expect(result).toEqual({ strays: 0, pieces: expect.toSatisfy((count) => count > 5) });
  });

  it('draws emitted and animated pieces, and animated tiles', async () => {
    const result = await run(async ({ define, solid, quarters, scene }) => {
      define('a', quarters(20, 20));
      solid('red', '#f00', 30, 30);
      solid('blue', '#00f', 30, 30);
      const { check, shoot } = await scene([
        { frames: ['red', 'blue'], fps: 2 },
        { kind: 'strip', pieces: [{ frames: ['blue', 'red'], fps: 2, y: 40 }] },
        {
          kind: 'emitter',
          period: 0.05,
          area: { y: 100, width: 400 },
          pieces: [{ image: 'a', velocity: { y: [50, 150] }, spin: 2 }],
        },
      ]);
      const colors = [0.25, 0.5].map((dt) => shoot({}, dt)).flatMap((shot) => [shot.at(10, 10), shot.at(10, 50)]);
      return { colors, ...check({}, 0.4) };
    });
    expect(result).toEqual({
      colors: [RED, BLUE, BLUE, RED],
      strays: expect.toSatisfy((n) => n < 20),
      pieces: expect.toSatisfy((n) => n > 45),
    });
  });

  it('uploads nothing when still, and only what enters or leaves when moving', async () => {
    const result = await run(async ({ solid, scene, measure, onPieceSpawn, setCamera, step }) => {
      const images = Array.from({ length: 8 }, (_, n) => `dot${n}`);
      for (const image of images) solid(image, '#fff', 2, 2);
      const { world, app, shoot } = await scene([
        { image: 'dot0', repeat: 'both' },
        { kind: 'scatter', spacing: 4, pieces: images },
      ]);
      shoot();
      let entered = 0;
      onPieceSpawn(world, () => entered++);
      const travel = (dx, dy) => {
        entered = 0;
        const { bytes, draws } = measure(() => {
          for (let i = 1; i <= 10; i++) {
            setCamera(world, { velocity: { x: dx, y: dy }, zoom: 1 });
            step(world, 1);
            app.render();
          }
        });
        return { draws: draws / 10, bytes: entered ? bytes / entered : bytes };
      };
      return [travel(0, 0), travel(5, 0), travel(0, -5)];
    });
    // A quad is 96 bytes; one piece leaves for each that enters.
    const perPiece = { draws: 2, bytes: expect.toSatisfy((bytes) => bytes >= 96 && bytes <= 2.1 * 96) };
    expect(result).toEqual([{ draws: 2, bytes: 0 }, perPiece, perPiece]);
  });

  it('applies blur, grayscale and wash from config, live', async () => {
    const result = await run(async ({ scene, updateLayer }) => {
      const pieces = [{ image: '#ff0000', x: 100, y: 100, width: 100, height: 100 }];
      const { shoot, world } = await scene([{ id: 'a', kind: 'group', pieces, grayscale: 1 }]);
      const shots = [shoot()];
      for (const patch of [
        { grayscale: 0, wash: { color: '#0000ff', amount: 0.5 } },
        { wash: {}, blur: 8 },
        { blur: 0 },
      ]) {
        updateLayer(world, 'a', patch);
        shots.push(shoot());
      }
      return shots.map((shot) => [shot.at(150, 150), shot.at(97, 150)]);
    });
    expect(result).toEqual([
      [near([54, 54, 54]), BLACK],
      [near([128, 0, 128]), BLACK],
      [near(RED, 6), [expect.toSatisfy((red) => red > 30 && red < 128), 0, 0]],
      [RED, BLACK],
    ]);
  });

  it("takes the host's filters and masks on a layer, and its display objects between layers", async () => {
    const colors = await run(async ({ PIXI, scene, updateLayer }) => {
      const box = (x, color) => new PIXI.Graphics().rect(x, 0, 100, 300).fill(color);
      const { shoot, view, world } = await scene([
        { id: 'back', image: '#ff0000', fit: 'stretch' },
        { id: 'front', image: '#0000ff', fit: 'stretch', zIndex: 2 },
      ]);
      view.container.addChildAt(box(50, 0x00ff00), view.container.getChildIndex(view.layer('front')));
      view.layer('front').mask = view.container.addChild(box(100, 0xffffff));
      const negative = new PIXI.ColorMatrixFilter();
      negative.negative(false);
      view.layer('back').filters = [negative];
      view.layerSpace('front').addChild(new PIXI.Graphics().rect(1180, 0, 10, 10).fill(0xffff00));
      const first = shoot({ x: 1000 });
      updateLayer(world, 'back', { zIndex: 3 });
      return [
        first.at(25, 50),
        first.at(75, 50),
        first.at(125, 50),
        first.at(185, 5),
        first.at(300, 50),
        shoot().at(125, 50),
      ];
    });
    expect(colors).toEqual([[0, 255, 255], GREEN, BLUE, YELLOW, [0, 255, 255], [0, 255, 255]]);
  });

  it("sorts the host's objects by zIndex if asked, with other cameras still on top", async () => {
    const colors = await run(async (k) => {
      const pieces = [{ image: '#0000ff', width: 100, height: 300 }];
      const { shoot, view, world } = await k.scene([
        { image: '#ff0000', fit: 'stretch', zIndex: 1 },
        { kind: 'group', pieces, zIndex: 3 },
      ]);
      k.setCamera(world, { x: 200 }, k.addCamera(world, { viewport: { width: 50, height: 50 } }));
      view.container.addChild(new k.PIXI.Graphics({ zIndex: 2 }).rect(0, 0, 200, 300).fill(0x00ff00));
      const shot = shoot();
      return [shot.at(25, 25), shot.at(75, 25), shot.at(150, 25)];
    });
    expect(colors).toEqual([RED, BLUE, GREEN]);
  });

  it('draws each camera into its own clipped rectangle', async () => {
    const result = await run(async (k) => {
      k.define('a', k.quarters(64, 48));
      const { world, shoot } = await k.scene(
        [
          { image: 'a', repeat: 'both', opacity: 0.4 },
          { kind: 'scatter', spacing: 70, pieces: ['a'] },
        ],
        {},
        { autoResize: false },
      );
      k.setViewport(world, { width: 190, height: 300 });
      const camera = k.addCamera(world, { viewport: { x: 210, y: 20, width: 190, height: 280 } });
      k.setCamera(world, { x: 1e7, rotation: 0.4 }, camera);
      const shot = shoot();
      const [left, right] = [undefined, camera].map((which) => k.reference(k.visiblePieces(world, which), 400, 300));
      const off = (expected, inside) =>
        shot.count(
          (r, g, b, x, y) => inside(x, y) && expected.at(x, y).some((v, n) => Math.abs(v - [r, g, b][n]) > 100),
        );
      const lit = (picture, inside) => picture.count((r, g, b, x, y) => inside(x, y) && r + g + b > 0);
      const result = [
        off(left, (x) => x < 190),
        off(right, (x, y) => x >= 210 && y >= 20),
        lit(shot, (x, y) => x >= 190 && (x < 210 || y < 20)),
      ];
      k.bitecs.removeEntity(world, camera);
      return [...result, lit(shoot(), (x) => x >= 190)];
    });
    const few = expect.toSatisfy((count) => count < 400);
    expect(result).toEqual([few, few, 0, 0]);
  });
});
