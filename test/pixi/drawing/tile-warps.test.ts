import { expect, it } from 'vitest';
import { inBrowser } from '../../support/browser.js';

/**
 * Runs in the page. Draws a tile of an atlas frame whose red and green tell each texel's place, and compares each pixel
 * with the manual's formulas. Returns the counts of wrong pixels and of pixels in which the tile was expected.
 */
async function compareWithFormulas(k, { options, cameras }) {
  const texels = Array.from({ length: 64 * 64 }, (_, i) => [i % 64, i >> 6]);
  const paint = texels.map(([x, y]) => [`rgb(${4 * x} ${4 * y} 255)`, x + 8, y + 8, 1, 1]);
  const { source } = k.PIXI.Texture.from(k.rects(80, 80, ['#f00', 0, 0, 80, 80], ...paint));
  k.define('map', null, new k.PIXI.Texture({ source, frame: new k.PIXI.Rectangle(8, 8, 64, 64) }));
  const { shoot } = await k.scene([{ image: 'map', ...options }], { width: 200, height: 160 });
  const { rows, ripple, factor = 1, repeat = 'x', offset = { x: 0 }, velocity = { x: 0 } } = options;
  const size = options.fit ? 160 : 64 * (options.scale ?? 1);
  const slack = options.pixelArt ? 5 : 3;
  let [age, wrong, judged] = [0, 0, 0];
  for (const { x = 0, y = 0, zoom = 1, rotation = 0 } of cameras) {
    const shot = shoot({ x, y, zoom, rotation }, 1 / 16);
    age += 1 / 16;
    const travel = factor * x - age * (velocity.x + (options.tileVelocity?.x ?? 0) * size);
    const swing = (at) => Math.sin(2 * Math.PI * (at / ripple.wavelength + age / ripple.period));
    wrong += shot.count((r, g, b, column, row) => {
      const [sx, sy] = [(column + 0.5 - 100) / zoom, (row + 0.5 - 80) / zoom];
      let across = sx * Math.cos(rotation) - sy * Math.sin(rotation);
      let down = sx * Math.sin(rotation) + sy * Math.cos(rotation) + 80 + factor * y;
      if (ripple) {
        const layerX = across + 100 + factor * x - offset.x - age * velocity.x;
        [across, down] = [across - ripple.x * swing(down), down - ripple.y * swing(layerX)];
      }
      let v = down / size;
      let multiple = 1;
      if (rows) {
        const t = repeat === 'both' ? v - Math.floor(v) : Math.max(0, Math.min(v, 1));
        const bands = t * rows.bands;
        if (t > 0 && t < 1 && Math.abs(bands - Math.round(bands)) < 0.03) return false;
        const share = rows.bands ? Math.min(Math.floor(bands), rows.bands - 1) / (rows.bands - 1) : t;
        multiple = rows.from + (rows.to - rows.from) * share;
        if (rows.perspective && !rows.bands) v += (1 / multiple - 1 / rows.from) / (1 / rows.to - 1 / rows.from) - t;
      }
      const moved = rows?.perspective ? (across - offset.x) / multiple + travel : across - offset.x + multiple * travel;
      const u = (moved + 100) / size;
      if ([u, v].some((at) => Math.abs(at - Math.round(at)) < 0.04)) return false;
      const isOutside = (repeat === 'none' && (u < 0 || u > 1)) || (repeat !== 'both' && (v < 0 || v > 1));
      if (isOutside) return r + g + b > 0;
      const level = (at, flip = false) => {
        const isFlipped = flip !== Boolean(options.mirror && Math.floor(at) % 2);
        return 256 * (isFlipped ? Math.ceil(at) - at : at - Math.floor(at)) - 2;
      };
      judged++;
      return b < 255 || Math.abs(r - level(u, options.flipX)) > slack || Math.abs(g - level(v, options.flipY)) > slack;
    });
  }
  return { wrong, judged };
}

/** Runs in the page. For each camera, how many pixels the saving of fill changes. */
async function compareSaving(k, { options, cameras }) {
  const bumps = Array.from({ length: 96 }, (_, x) => [`rgb(${2 * x} 160 60)`, x, 10 + (x >> 1), 1, 64]);
  k.define('hills', k.rects(96, 64, ...bumps));
  k.define('wall', k.quarters(96, 64));
  const layers = [
    { image: 'wall', repeat: 'both', tint: '#888', factor: 0 },
    { image: 'hills', scale: 2, ...options },
    { image: '#048', scale: { x: 50, y: 40 }, align: { y: 1 }, factor: 0 },
  ];
  const sides = [];
  for (const saveFill of [false, true]) {
    const { shoot } = await k.scene(layers, { width: 240, height: 160 }, { saveFill });
    sides.push(cameras.map((camera) => shoot(camera, 0.05)));
  }
  return sides[0].map((shot, n) => shot.differs(sides[1][n], 6));
}

const NEAR = [{}, { x: 37, y: -20 }, { x: -52, zoom: 1.5 }, { x: 21, y: 9, zoom: 0.8, rotation: 0.4 }];
const FAR = [...NEAR, { x: 1e12 + 13 }, { x: -1e12, zoom: 2 }];
const ripple = { x: 6, y: 4, wavelength: 45, period: 0.7 };
const floor = { from: 0.5, to: 2, perspective: true };
const moving = { factor: 0.5, offset: { x: 19 }, velocity: { x: 80 }, tileVelocity: { x: 1 } };

inBrowser('flipped and warped tiles', ({ run }) => {
  it.each([
    [{ flipX: true, mirror: true }, FAR],
    [{ flipY: true, mirror: true, repeat: 'both' }, FAR],
    [{ ripple, scale: 2, ...moving }, FAR],
    [{ ripple, repeat: 'none', flipX: true, flipY: true }, NEAR],
    [{ rows: { from: 0, to: 1.5 }, scale: 2, ...moving }, [...NEAR, { x: 3000 }]],
    [{ rows: { from: 0.1, to: 1.3, bands: 7 }, fit: 'height', mirror: true, ...moving }, FAR],
    [
      { rows: { from: -1, to: 1, bands: 3 }, repeat: 'both', pixelArt: true },
      FAR.filter(({ zoom = 1 }) => zoom % 1 === 0),
    ],
    [{ rows: { from: 0, to: 2, bands: 3 }, repeat: 'none', scale: 2 }, NEAR],
    [{ rows: floor, fit: 'height', ...moving }, FAR],
    [{ rows: { from: 2, to: 0.5, perspective: true }, scale: 2, flipY: true, mirror: true, ripple }, FAR],
    [{ rows: { ...floor, bands: 4 }, scale: 2 }, FAR],
  ])('draws %j as the formulas say', async (options, cameras) => {
    const { wrong, judged } = await run(compareWithFormulas, { options, cameras });
    expect(wrong).toBe(0);
    expect(judged).toBeGreaterThan(5000);
  });

  it.each([
    { flipX: true },
    { flipX: true, flipY: true, mirror: true },
    { flipX: true, pixelArt: true, scale: 1 },
    { flipX: true, flipY: true, repeat: 'none', extend: { left: '#f80', top: '#08f' }, offset: 30 },
    { flipX: true, flipY: true, blur: 2 },
    { ripple, extend: { bottom: '#284' } },
    { ripple, image: '#f0f', scale: 70 },
    { ripple, image: 'wall', blur: 2 },
    { rows: floor, flipX: true },
    { rows: floor, image: 'wall' },
    { rows: floor, image: 'wall', repeat: 'none' },
  ])('saves fill without changing %j', async (options) => {
    const cameras = [{ x: 31.3, y: -10 }, { x: -140.25, y: 5, zoom: 1.25 }, { x: 7 }];
    expect(await run(compareSaving, { options, cameras })).toEqual([0, 0, 0]);
  });

  it('hides what is behind it when solid, and is hidden by what is in front', async () => {
    const screens = await run(
      async (k, options) => {
        k.define('wall', k.quarters(96, 64));
        const layers = options.map((own) => ({ image: 'wall', fit: 'stretch', ...own }));
        const { view, shoot } = await k.scene(layers);
        return k.screensFilled(view, shoot);
      },
      [{}, { ripple }, { rows: floor, scale: { y: 0.5 } }, { flipX: true, scale: { y: 0.5 }, align: { y: 1 } }],
    );
    expect(screens).toBeCloseTo(1, 1);
  });

  it.each([{}, { ripple: { x: 1 } }])('keeps the colours of extend on their sides, with %j', async (options) => {
    const colors = await run(async (k, options) => {
      k.define('four', k.quarters(40, 40));
      const extend = { left: '#0ff', top: '#f0f', right: true, bottom: '#fff' };
      const layer = { image: 'four', repeat: 'none', offset: 100, flipX: true, flipY: true, extend, ...options };
      const shot = (await k.scene([layer])).shoot();
      return [shot.at(110, 110), shot.at(50, 110), shot.at(110, 50), shot.at(200, 110), shot.at(110, 200)].map(String);
    }, options);
    expect(colors).toEqual(['255,255,0', '0,255,255', '255,0,255', '0,0,255', '255,255,255']);
  });

  it('finds the ground in the pixels of a flipped image', async () => {
    const heights = await run(async (k) => {
      k.define('roof', k.rects(100, 60, ['#fff', 0, 0, 50, 20], ['#fff', 50, 0, 50, 45]));
      const { world, shoot } = await k.scene([{ id: 'floor', image: 'roof', flipX: true, flipY: true }]);
      shoot();
      return [25, 75].map((x) => k.groundAt(world, 'floor', x));
    });
    expect(heights).toEqual([15, 40]);
  });

  it.each([{ rows: floor }, { ripple }])('blurs %j anew as it changes, under haze', async (options) => {
    const result = await run(async (k, options) => {
      k.define('four', k.quarters(60, 100));
      const layers = [{ image: 'four', blur: 2, factor: 0.5, ...options }];
      const config = { version: 1, atmosphere: { haze: { color: '#fff', amount: 0.5 } }, layers };
      const [used, fresh] = [await k.scene(config), await k.scene(config)];
      const first = used.shoot();
      const second = used.shoot({ x: 16 }, 0.1);
      return { stale: second.differs(fresh.shoot({ x: 16 }, 0.1), 2), moved: second.differs(first, 20) > 1000 };
    }, options);
    expect(result).toEqual({ stale: 0, moved: true });
  });

  it('keeps each row of a shear at its own speed at any distance', async () => {
    const matches = await run(async (k) => {
      k.define('bars', k.rects(64, 4, ['#00f', 0, 0, 64, 4], ['#f00', 0, 0, 32, 4]));
      const { shoot } = await k.scene([{ image: 'bars', rows: { from: 0, to: 1 }, pixelArt: true }]);
      const [before, after] = [shoot({ x: 1e12 }), shoot({ x: 1e12 + 8 })];
      // The rows' centres have multiples of 1/8, 3/8, 5/8 and 7/8.
      return after.count((r, _g, b, x, y) => y < 4 && x < 300 && r + b === 255 && r === before.at(x + 2 * y + 1, y)[0]);
    });
    expect(matches).toBe(1200);
  });
});
