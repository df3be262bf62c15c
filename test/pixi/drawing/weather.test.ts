import { expect, it } from 'vitest';
import { inBrowser } from '../../support/browser.js';

inBrowser('weather', ({ run }) => {
  it('is drawn as visiblePieces lists it, at any place, time, turn and zoom', async () => {
    const results = await run(async (k) => {
      k.define('a', k.quarters(20, 16));
      k.define('b', k.quarters(20, 16, ['#fff', '#c60', '#08c', '#444']));
      const wave = { x: [3, 9], y: 4, rotation: 0.4, scale: 0.2, opacity: 0.2, period: [1, 3] };
      const pieces = [
        {
          frames: ['a', 'b'],
          fps: 1,
          velocity: { x: [-40, 40], y: 90 },
          orient: true,
          flipX: 'random',
          opacity: [0.5, 1],
        },
        {
          image: 'b',
          weight: 0.5,
          spin: [-2, 2],
          scale: [0.8, 1.3],
          scaleX: [1, 1.5],
          flipY: true,
          anchor: 0.3,
          pivot: { y: 1 },
          wave,
        },
      ];
      const zone = { left: -300, right: 250, fade: 100, period: 700 };
      const { check } = await k.scene([
        { kind: 'weather', spacing: 55, nearness: [0.8, 1.6], velocity: { x: 25 }, density: 0.9, zone, pieces },
      ]);
      const moments = [
        [{}, 0],
        [{ x: 31.3, y: -900.7 }, 1.3],
        [{ x: 7e11, rotation: 0.6, zoom: 1.4 }, 864_000.4],
        [{ rotation: 0.1, zoom: 0.6 }, 0.7],
        [{ zoom: 0.35 }, 0.2],
      ];
      return moments.map(([camera, dt]) => check(camera, dt));
    });
    for (const { strays, pieces } of results) {
      expect(pieces).toBeGreaterThan(10);
      expect(strays).toBeLessThan(12);
    }
  });

  it('takes one draw and no upload for thousands of drops, and none of either while it is dry', async () => {
    const result = await run(async (k) => {
      const pieces = [{ image: '#fff', velocity: { y: 800 } }];
      const { shoot, world } = await k.scene([{ id: 'rain', kind: 'weather', spacing: 5, nearness: [1, 2], pieces }]);
      shoot();
      let lit = 0;
      const wet = k.measure(() => {
        lit = shoot({ x: 1e6, y: 5e3 }, 9).count((r) => r > 0);
      });
      k.updateLayer(world, 'rain', { density: 0 });
      return { lit, wet, dry: k.measure(shoot) };
    });
    expect(result).toMatchObject({ wet: { draws: 1, bytes: 0 }, dry: { draws: 0, bytes: 0 } });
    expect(result.lit).toBeGreaterThan(9000);
  });

  it.each([0, 3])('fills each half of a split screen and stays inside it, hazed and with blur %i', async (blur) => {
    const counts = await run(async (k, blur) => {
      const layers = [{ kind: 'weather', spacing: 20, blur, haze: 1, pieces: [{ image: '#f00', scale: 9 }] }];
      const atmosphere = { haze: { color: '#0f0', amount: 1 } };
      const { shoot, world } = await k.scene({ version: 1, atmosphere, layers }, {}, { autoResize: false });
      k.setViewport(world, { width: 150, height: 300 });
      k.setCamera(
        world,
        { x: 5000, rotation: 1 },
        k.addCamera(world, { viewport: { x: 250, width: 150, height: 300 } }),
      );
      const shot = shoot();
      const greenIn = (from, to) => shot.count((_r, g, _b, x) => g > 60 && x >= from && x < to);
      return [greenIn(0, 150), greenIn(150, 250), greenIn(250, 400), shot.count((r) => r > 0)];
    }, blur);
    const many = expect.toSatisfy((count) => count > 5000);
    expect(counts).toEqual([many, 0, many, 0]);
  });
});
