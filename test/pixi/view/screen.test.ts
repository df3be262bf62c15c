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

  it.each([
    [{ height: 60 }, [100, 2.5], [100, 5]],
    [{ width: 30, height: 60, fit: 'letterbox' }, [225, 2.5], [150, 5]],
  ])('keeps what the host has moved and scaled the container by, with %j', async (screen, ...expected) => {
    const result = await run(async (k, screen) => {
      const { app, view, shoot } = await k.scene({ version: 1, screen, layers: [{ image: '#f00', extend: true }] });
      view.container.x += 100;
      view.container.scale.y /= 2;
      return [300, 600].map((height) => {
        app.renderer.resize(400, height);
        const shot = shoot();
        const firstLit = Array.from({ length: 400 }).findIndex((_, x) => shot.at(x, 10)[0] > 0);
        return [firstLit, view.container.scale.y];
      });
    }, screen);
    expect(result).toEqual(expected);
  });

  it('leaves the debug overlay the same size', async () => {
    const [plain, ...scaled] = await run(async (k) => {
      const results = [];
      for (const height of [300, 60, 600]) {
        const box = { image: '#000', x: height / 3, y: height / 3, width: height / 3, height: height / 5 };
        const { view, shoot } = await k.scene({
          version: 1,
          screen: { height },
          layers: [{ kind: 'group', pieces: [box] }],
        });
        k.showDebug(view);
        const shot = shoot();
        const litRows = (top, bottom) => shot.count((r, _g, _b, _x, y) => r > 0 && y >= top && y < bottom);
        results.push([litRows(0, 50), litRows(50, 250), litRows(250, 300)]);
      }
      return results;
    });
    expect(Math.min(...plain)).toBeGreaterThan(100);
    expect(scaled).toEqual([plain, plain]);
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
