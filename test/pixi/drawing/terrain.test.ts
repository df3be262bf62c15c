import { expect, it } from 'vitest';
import { inBrowser, near } from '../../support/browser.js';

inBrowser('terrain', ({ run }) => {
  it.each(['hills', 'peaks', 'dunes', 'blocks'])('draws %s where groundAt says, with a smooth edge', async (shape) => {
    const results = await run(async (k, shape) => {
      const results = [];
      for (const flipY of [false, true]) {
        const { shoot, world } = await k.scene([
          { id: 'a', kind: 'terrain', shape, flipY, wavelength: 150, height: [20, 120] },
        ]);
        const poses = [
          [0, 1, 0],
          [37.3, 1, 0],
          [-51.6, 1, 0],
          [1e12, 1, 0],
          [900, 0.3, 0],
          [900, 200, 0],
          [77, 1.3, 0.5],
        ];
        for (const [x, zoom, rotation] of poses) {
          const shot = shoot({ x, y: k.groundAt(world, 'a', x + 200) - 150, zoom, rotation });
          const centre = k.screenToLayer(world, 'a', { x: 200, y: 150 });
          const [cos, sin] = [Math.cos(rotation) / zoom, Math.sin(rotation) / zoom];
          const isInside = (px, py) => {
            const [across, down] = [px - 199.5, py - 149.5];
            return (
              centre.y + across * sin + down * cos > k.groundAt(world, 'a', centre.x + across * cos - down * sin) !==
              flipY
            );
          };
          // A pixel is judged only if all around it agree.
          const isWrong = (red, px, py) =>
            [-2, 0, 2].every((u) => [-2, 2].every((v) => isInside(px + u, py + v) !== red > 127));
          const wrong = shot.count((r, _g, _b, px, py) => px % 13 === 0 && py % 3 === 0 && isWrong(r, px, py));
          results.push({ wrong, soft: shot.count((r) => r > 0 && r < 255), solid: shot.count((r) => r === 255) });
        }
      }
      return results;
    }, shape);
    for (const { wrong, soft, solid } of results) {
      expect(wrong).toBe(0);
      expect(solid).toBeGreaterThan(5000);
      expect(soft).toBeLessThan(5000);
      if (shape !== 'blocks') expect(soft).toBeGreaterThan(200);
    }
  });

  it('is stepped under pixelArt', async () => {
    const result = await run(async (k) => {
      const layers = [{ id: 'a', kind: 'terrain', wavelength: 40, height: [5, 40], align: { y: 1 }, pixelArt: true }];
      const { shoot, world } = await k.scene({ version: 1, screen: { height: 60 }, layers });
      const shot = shoot();
      const isInside = (x, y) => (y + 0.5) / 5 - 60 > k.groundAt(world, 'a', (x + 0.5) / 5);
      return shot.count(
        (r, _g, _b, x, y) =>
          (x % 5 === 0 || x % 5 === 4) && (y % 5 === 0 || y % 5 === 4) && r !== (isInside(x, y) ? 255 : 0),
      );
    });
    expect(result).toBe(0);
  });

  it('is filled by a gradient that moods fade, or by an image, under its crest and the haze', async () => {
    const colors = await run(async (k) => {
      k.define('soil', k.quarters(40, 40));
      const flat = { kind: 'terrain', height: 100, factor: 0.5 };
      const layers = [
        {
          ...flat,
          id: 'a',
          offset: { y: 110 },
          gradient: ['#f00', '#00f'],
          crest: { image: 'soil', height: 20 },
          haze: 0,
        },
        { ...flat, offset: { y: 280 }, image: 'soil' },
      ];
      const moods = {
        m: { atmosphere: { haze: { color: 0, amount: 1 } }, layers: { a: { gradient: ['#0f0', '#0f0'] } } },
      };
      const { shoot, world } = await k.scene({ version: 1, moods, layers });
      const read = (shot) =>
        [
          [9, 5],
          [5, 15],
          [15, 25],
          [9, 60],
          [9, 150],
          [10, 210],
          [30, 270],
        ].map(([x, y]) => shot.at(x, y));
      const before = read(shoot());
      k.setMood(world, 'm');
      return [before, read(shoot({ x: 8e9 }))];
    });
    expect(colors).toEqual(
      [
        [
          [0, 0, 0],
          [255, 0, 0],
          [255, 255, 0],
          [126, 0, 129],
          [0, 0, 255],
          [255, 0, 0],
          [255, 255, 0],
        ],
        [
          [0, 0, 0],
          [255, 0, 0],
          [255, 255, 0],
          [0, 255, 0],
          [0, 255, 0],
          [128, 0, 0],
          [128, 128, 0],
        ],
      ].map((shot) => shot.map((rgb) => near(rgb))),
    );
  });

  it('hides what is behind it without changing the picture, for two cameras', async () => {
    const result = await run(async (k) => {
      k.define('soil', k.quarters(50, 40));
      k.define('glass', k.quarters(50, 40, ['#f008', '#0000', '#fff', '#0f0']));
      const land = (n, more) => ({
        kind: 'terrain',
        factor: n / 5,
        wavelength: 200,
        height: [160 - 30 * n, 240 - 35 * n],
        align: { y: 1 },
        ...more,
      });
      const layers = [
        { gradient: ['#124', '#e96'], factor: 0 },
        land(1, { shape: 'peaks', gradient: ['#fff', '#456'], blur: 2 }),
        land(2, { shape: 'blocks', image: '#345' }),
        land(3, { image: 'soil', crest: { image: '#0f0', height: 6 } }),
        land(4, { shape: 'dunes', image: 'glass' }),
        land(5, { flipY: true, align: 0, image: 'soil' }),
      ];
      const scenes = [];
      for (const saveFill of [true, false]) {
        const scene = await k.scene(layers, {}, { saveFill });
        k.setCamera(
          scene.world,
          { x: 5000, zoom: 0.5 },
          k.addCamera(scene.world, { viewport: { x: 250, y: 20, width: 120, height: 100 } }),
        );
        scenes.push(scene);
      }
      const offs = [{}, { x: 333.3, y: 40.4 }, { x: -9e6, y: -60, zoom: 1.7 }].map((to) =>
        scenes[0].shoot(to).differs(scenes[1].shoot(to), 8),
      );
      const plain = await k.scene([layers[0], ...[1, 2, 3, 4].map((n) => land(n))]);
      k.showDebug(plain.view);
      plain.shoot();
      plain.shoot();
      return { offs, filled: Number.parseFloat(plain.view.container.children.at(-1).children.at(-1).text) };
    });
    expect(result).toEqual({ offs: [0, 0, 0], filled: expect.toSatisfy((screens) => screens > 1 && screens < 1.45) });
  });
});
