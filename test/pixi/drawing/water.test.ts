import { expect, it } from 'vitest';
import { inBrowser, near } from '../../support/browser.js';

const [RED, GREEN, BLUE, YELLOW] = [
  [255, 0, 0],
  [0, 255, 0],
  [0, 0, 255],
  [255, 255, 0],
];

/** Over a 400 x 300 view: red and green above y = 150, and blue and yellow below. */
const BACK = { id: 'back', image: 'quarters', fit: 'stretch', factor: 0 };
const LAKE = { id: 'lake', kind: 'water', factor: 0, offset: { y: 180 }, color: '#246', reflect: 1 };

inBrowser('water', ({ run }) => {
  const withArt = async (callback, argument = {}) => {
    await run((k) => void k.define('quarters', k.quarters(400, 300)));
    return run(callback, { BACK, LAKE, ...argument });
  };

  it.each([
    {},
    { antialias: true },
    { backgroundAlpha: 0 },
    { backgroundAlpha: 0, antialias: true, resolution: 1.5 },
    { useBackBuffer: true, antialias: true },
    { resolution: 2 },
  ])('mirrors each row, and goes on drawing afterwards, with %j', async (options) => {
    const result = await withArt(
      async (k, { BACK, LAKE, options }) => {
        const { app, view, shoot } = await k.scene([BACK, LAKE], options);
        const sprite = (tint, x, y) => new k.PIXI.Sprite({ texture: k.PIXI.Texture.WHITE, tint, x, y, scale: 20 });
        view.container.addChildAt(sprite(0xff00ff, 50, 100), 1);
        app.stage.addChild(sprite(0x00ffff, 300, 100));
        shoot();
        const shot = shoot();
        const scale = options.resolution ?? 1;
        const wrong = shot.count((r, g, b, x, y) => {
          const isInFront = x >= 299 * scale && x <= 321 * scale;
          return y >= 180 * scale && !isInFront && String([r, g, b]) !== String(shot.at(x, 360 * scale - 1 - y));
        });
        return [wrong, ...[60, 310].flatMap((x) => [110, 200, 250].map((y) => shot.at(x * scale, y * scale)))];
      },
      { options },
    );
    expect(result).toEqual([0, [255, 0, 255], BLUE, [255, 0, 255], [0, 255, 255], YELLOW, GREEN]);
  });

  it('gives haze and light to its colour alone, and follows moods and updates', async () => {
    const colors = await withArt(async (k, { BACK, LAKE }) => {
      const { world, shoot } = await k.scene({
        version: 1,
        atmosphere: { haze: { color: '#00f', amount: 0.5 }, light: '#80ffff' },
        moods: { murky: { layers: { lake: { color: '#000', reflect: 0 } } } },
        layers: [BACK, { ...LAKE, color: '#0f0', reflect: 0.5, haze: 1 }],
      });
      const changes = [
        () => {},
        () => k.setMood(world, 'murky', 0.5),
        () => k.setMood(world, 'murky', 1),
        () => k.setMood(world, 'murky', 0),
        () => k.updateLayer(world, 'lake', { reflect: 1, name: 'Built anew' }),
        () => k.updateLayer(world, 'lake', { opacity: 0.5 }),
        () => k.updateLayer(world, 'lake', { opacity: 1, tint: '#888', wash: { color: '#0f0', amount: 0.5 } }),
        () => k.updateLayer(world, 'lake', { tint: null, wash: null, grayscale: 1 }),
      ];
      return changes.map((change) => {
        change();
        return shoot().at(100, 280);
      });
    });
    const expected = [
      [64, 64, 64],
      [32, 48, 96],
      [0, 0, 128],
      [64, 64, 64],
      [128, 0, 0],
      [64, 0, 128],
      [34, 128, 0],
      [27, 27, 27],
    ];
    expect(colors).toEqual(expected.map((rgb) => near(rgb)));
  });

  it.each([0, 1e12])('ripples rows and columns by the formula, with the camera at %d', async (camera) => {
    const errors = await withArt(
      async (k, { BACK, LAKE, camera }) => {
        const lake = { ...LAKE, factor: 1, ripple: { x: 6, wavelength: 30, period: 2 } };
        const { world, shoot } = await k.scene([BACK, lake]);
        const wave = (at) => Math.sin(2 * Math.PI * ((at % 30) / 30 + 0.3 / 2));
        const sum = (length, term) => Array.from({ length }, (_, n) => term(n)).reduce((a, b) => a + b);
        const rows = shoot({ x: camera }, 0.3);
        // The red left of the middle, and the blue below the line, tell how far each edge has moved.
        const across = (y) => sum(40, (n) => rows.at(180 + n, y)[0] / 255) - 20 - 6 * wave(y + 0.5 - 180);
        k.updateLayer(world, 'lake', { ripple: { y: 5, wavelength: 30 } });
        const columns = shoot();
        const down = (x) => sum(40, (n) => columns.at(x, 190 + n)[2] / 255) - 20 - 5 * wave(camera + x + 0.5);
        return [sum(40, (n) => Math.abs(across(240 + n))) / 40, sum(40, (n) => Math.abs(down(50 + n))) / 40];
      },
      { camera },
    );
    expect(Math.max(...errors)).toBeLessThan(0.05);
  });

  it("fades to a mood's period and wavelength without racing, however old and far it is", async () => {
    const result = await withArt(async (k, { BACK, LAKE }) => {
      const ripple = { x: 6, y: 4, wavelength: 30, period: 2 };
      const stormy = { wavelength: 17, period: 0.7 };
      const { world, shoot } = await k.scene({
        version: 1,
        moods: { storm: { layers: { lake: { ripple: stormy } } } },
        layers: [BACK, { ...LAKE, factor: 1, age: 98765.4, ripple }],
      });
      const at = (weight) => {
        k.setMood(world, 'storm', weight);
        return shoot({ x: 1e9 });
      };
      const [calm, half, more, storm] = [0, 0.5, 0.503, 1].map(at);
      k.updateLayer(world, 'lake', { ripple: { ...ripple, ...stormy } });
      return [
        half.differs(calm, 20) > 500,
        half.differs(storm, 20) > 500,
        more.differs(half, 20),
        at(0).differs(storm),
      ];
    });
    expect(result).toEqual([true, true, 0, 0]);
  });

  it('mirrors what a layer in front hides, in any order, and saves the fill below its line', async () => {
    const result = await withArt(async (k, { BACK, LAKE }) => {
      const roof = { id: 'roof', kind: 'terrain', flipY: true, factor: 0, height: 130, image: '#fff' };
      const { view, shoot } = await k.scene([BACK, LAKE, roof]);
      const colors = [shoot().at(100, 100), shoot().at(100, 280)];
      const screens = k.screensFilled(view, shoot);
      const other = await k.scene([LAKE, BACK, roof]);
      other.view.container.swapChildren(other.view.layer('lake'), other.view.layer('back'));
      const tilted = await k.scene([{ ...BACK, rotationFactor: 0 }, LAKE, { ...roof, rotationFactor: 0 }]);
      return {
        colors: [...colors, other.shoot().at(100, 280), tilted.shoot({ rotation: 0.02 }).at(100, 280)],
        screens,
      };
    });
    expect(result.colors).toEqual([[255, 255, 255], RED, RED, RED]);
    expect(result.screens).toBeCloseTo(0.6 + 0.4 + 0.44, 1);
  });

  it('fades to its colour where the mirror reaches past the view', async () => {
    const colors = await withArt(async (k, { BACK, LAKE }) => {
      const { world, shoot } = await k.scene([BACK, { ...LAKE, offset: { y: 60 }, ripple: { x: 3 } }]);
      const shot = shoot();
      k.updateLayer(world, 'lake', { offset: { y: -1e12 } });
      return [...[119, 121, 150, 181, 299].map((y) => shot.at(0, y)), shoot().at(9, 0)];
    });
    const own = [0x22, 0x44, 0x66];
    expect(colors).toEqual([near(RED), near(RED), near([87, 52, 78], 4), own, own, own]);
  });

  it.each([0, 0.5, Math.PI])('keeps to its own viewport and turns with a camera at %d', async (rotation) => {
    const result = await run(async (k, rotation) => {
      const post = { kind: 'group', pieces: [{ image: '#fff', x: 120, y: 40, width: 20, height: 20 }] };
      const lake = { kind: 'water', offset: { y: 75 }, color: '#00f', reflect: 1, ripple: { x: 4, y: 2 } };
      const ground = (image, zone) => ({ image, fit: 'stretch', factor: 0, rotationFactor: 0, zone });
      const layers = [ground('#f00', { right: 5000 }), ground('#0f0', { left: 5000 }), post, lake];
      const { world, shoot } = await k.scene(layers, { antialias: true });
      k.setViewport(world, { width: 400, height: 150 });
      const camera = k.addCamera(world, { viewport: { y: 150, width: 400, height: 150 } });
      k.setCamera(world, { x: 9000, y: 40, rotation }, camera);
      const shot = shoot({ rotation, zoom: 1.2 });
      const [cos, sin] = [1.2 * Math.cos(rotation), -1.2 * Math.sin(rotation)];
      return {
        foreign: shot.count((r, g, _, __, y) => (y < 150 ? g > r + 1 : r > 0)),
        dark: shot.count((r, g, b) => r + g + b < 250),
        post: shot.at(200 - 70 * cos - 25 * sin, 75 - 70 * sin + 25 * cos),
      };
    }, rotation);
    expect(result).toEqual({ foreign: 0, dark: 0, post: [255, 255, 255] });
  });

  it.each([false, true])('works in a letterbox, a filter and a texture, with antialias %s', async (antialias) => {
    const result = await withArt(
      async (k, { BACK, LAKE, antialias }) => {
        const { AlphaFilter, RenderTexture, Sprite } = k.PIXI;
        const screen = { width: 400, height: 300, fit: 'letterbox' };
        const { app, view, shoot } = await k.scene(
          { version: 1, screen, layers: [BACK, LAKE] },
          { width: 300, height: 150, antialias },
        );
        const read = (shot) => [shot.at(100, 100), shot.at(100, 140), shot.at(200, 140), shot.at(20, 140)];
        const boxed = read(shoot());
        const texture = RenderTexture.create({ width: 300, height: 150, resolution: 2, antialias });
        app.renderer.render({ container: app.stage, target: texture });
        const sprite = app.stage.addChild(new Sprite(texture));
        view.container.visible = false;
        const copied = read(shoot());
        sprite.destroy();
        view.container.visible = true;
        app.stage.filters = [new AlphaFilter()];
        const filtered = read(shoot());
        app.stage.filters = [];
        app.renderer.resize(600, 300);
        return [boxed, copied, filtered, shoot().at(200, 280)];
      },
      { antialias },
    );
    const picture = [BLUE, RED, GREEN, [0, 0, 0]];
    expect(result).toEqual([picture, picture, picture, RED]);
  });

  it('blurs its mirror image, steps it for pixel art, and shows its colour under a filter of its own', async () => {
    const result = await withArt(async (k, { BACK, LAKE }) => {
      const { world, view, shoot } = await k.scene([BACK, { ...LAKE, ripple: { x: 3.3, y: 2.2 } }]);
      const mixed = () => shoot().count((...rgb) => rgb.slice(0, 3).some((value) => value > 9 && value < 246));
      const smooth = mixed();
      k.updateLayer(world, 'lake', { pixelArt: true });
      const stepped = mixed();
      k.updateLayer(world, 'lake', { pixelArt: false, blur: 4 });
      const blurred = [mixed() > 5 * smooth, shoot().at(100, 280)];
      view.layer('lake').filters = [new k.PIXI.AlphaFilter()];
      return [smooth > 200, stepped, ...blurred, shoot().at(100, 280)];
    });
    expect(result).toEqual([true, 0, true, RED, [0x22, 0x44, 0x66]]);
  });

  it('mirrors other water', async () => {
    const colors = await withArt(async (k, { BACK, LAKE }) => {
      const pond = { ...LAKE, id: 'pond', offset: { y: 240 }, color: '#000', reflect: 0.5 };
      const shot = (await k.scene([BACK, LAKE, pond])).shoot();
      return [230, 250, 290].map((y) => shot.at(100, y));
    });
    expect(colors).toEqual([RED, near([128, 0, 0]), near([0, 0, 128])]);
  });
});

inBrowser(
  'water after a lost context',
  ({ run }) => {
    it('mirrors again', async () => {
      const color = await run(async (k, LAKE) => {
        const { app, shoot } = await k.scene([{ image: '#f00', fit: 'stretch', factor: 0 }, LAKE]);
        shoot();
        const loser = app.renderer.gl.getExtension('WEBGL_lose_context');
        const after = (name) => new Promise((done) => app.canvas.addEventListener(name, () => setTimeout(done)));
        await Promise.all([after('webglcontextlost'), loser.loseContext()]);
        await Promise.all([after('webglcontextrestored'), loser.restoreContext()]);
        return shoot().at(100, 280);
      }, LAKE);
      expect(color).toEqual(RED);
    });
  },
  ['webgl'],
);
