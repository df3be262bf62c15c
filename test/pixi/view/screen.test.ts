import { expect, it } from 'vitest';
import { inBrowser } from '../../support/browser.js';

inBrowser('screen', ({ run }) => {
  // The canvas is 400 x 300 and then 200 x 500. Each result is the viewport's size, and the side of a 20 px square.
  it.each([
    [{ height: 150 }, [200, 150, 40], [60, 150, 66]],
    [{ width: 100 }, [100, 75, 80], [100, 250, 40]],
    [{ width: 100, height: 100 }, [400 / 3, 100, 60], [100, 250, 40]],
    [{ width: 100, height: 100, fit: 'cover' }, [100, 75, 80], [40, 100, 100]],
    [{ width: 100, height: 100, fit: 'letterbox' }, [100, 100, 60], [100, 100, 40]],
    [{ height: 120, integer: true }, [200, 150, 40], [50, 125, 80]],
    [{ width: 90, height: 90, fit: 'cover', integer: true }, [80, 60, 100], [100 / 3, 250 / 3, 120]],
  ])('%j fits any canvas', async (screen, ...expected) => {
    const results = await run(async (k, screen) => {
      const layers = [
        { id: 'a', image: '#00f', extend: true },
        { kind: 'group', pieces: [{ image: '#f00', x: 3, y: 3, scale: 20 }] },
      ];
      const { app, view, world, shoot } = await k.scene({ version: 1, screen, layers });
      return [
        [400, 300],
        [200, 500],
      ].map((size) => {
        app.renderer.resize(...size);
        const shot = shoot();
        const { width, height } = k.visibleRect(world, 'a');
        const lit = shot.count((r, _g, b) => r + b > 0) / view.container.scale.x ** 2;
        return [width, height, Math.sqrt(shot.count((r) => r > 0)), view.size.width, lit / (width * height)];
      });
    }, screen);
    expect(results).toEqual(
      expected.map(([width, height, side]) => [
        expect.closeTo(width),
        expect.closeTo(height),
        expect.toSatisfy((got) => Math.abs(got - side) <= 1),
        expect.closeTo(width),
        expect.closeTo(1),
      ]),
    );
  });

  it("lets the mount's options win over the scene's, also for a scene loaded later", async () => {
    const result = await run(async (k) => {
      const layers = [{ kind: 'scatter', spacing: 50, pieces: ['#fff'] }];
      const scene = { version: 1, seed: 5, screen: { height: 100 }, layers };
      const results = [];
      for (const [first, options] of [
        [scene, {}],
        [[], {}],
        [scene, { seed: 0, screen: { height: 600 } }],
        [[], { seed: 0, screen: { height: 600 } }],
      ]) {
        const { view } = await k.scene(first, {}, options);
        if (first !== scene) await view.load(scene);
        results.push([view.size.height, view.world.parallax.seed]);
      }
      return results;
    });
    expect(result).toEqual([
      [100, 5],
      [100, 5],
      [600, 0],
      [600, 0],
    ]);
  });
});
