import { expect, it } from 'vitest';
import { samplesIn } from '../../../scripts/doc-samples.js';
import { inBrowser } from '../../support/browser.js';

inBrowser("the README's sample", ({ run }) => {
  const code = samplesIn('README.md', 'ts').find((sample) => sample.includes('mountParallax'));

  it.each([
    [480, 200],
    [130, 280],
  ])('has no bare pixel at %i x %i, and turns to night', async (width, height) => {
    const [day, far, night] = await run(
      async (k, { code, width, height }) => {
        const app = await k.createApp({ width, height, background: 0xff00ff });
        const { world } = await k.runSample(code.replace(' as const', ''), { app }, 'view');
        return [
          [{}, 0],
          [{ x: 1e9, y: -300, zoom: 0.4 }, 0],
          [{ y: 0, zoom: 1 }, 15],
        ].map(([pose, dt]) => {
          k.setCamera(world, pose);
          k.step(world, dt);
          const shot = k.shotOf(app);
          return {
            bare: shot.count((r, g, b) => Math.min(r, b) - g > 20),
            bright: shot.count((_r, g) => g > 140) / (width * height),
          };
        });
      },
      { code, width, height },
    );
    expect([day.bare, far.bare, night.bare]).toEqual([0, 0, 0]);
    expect([day.bright > 0.4, night.bright < 0.01]).toEqual([true, true]);
  });
});

inBrowser('the first scene', ({ run }) => {
  const code = samplesIn('docs/first-scene.md', 'ts').find((sample) => sample.includes("on: 'hills'"));

  it.each([
    [1920, 1080],
    [800, 600],
    [390, 844],
  ])('has no bare pixel and no floating tree at %i x %i', async (width, height) => {
    const results = await run(
      async (k, { code, width, height }) => {
        const app = await k.createApp({ width, height, background: 0xff00ff });
        const view = await k.runSample(code, { app }, 'view');
        const { world } = view;
        const poses = [{}, { y: -250 }, { y: 500 }, { y: 0, zoom: 0.3 }, { x: 1e6, y: 900, zoom: 0.5 }];
        return poses.map((pose) => {
          k.setCamera(world, pose);
          k.step(world, 0);
          const bare = k.shotOf(app).count((r, g, b) => Math.min(r, b) - g > 20);
          const trees = k.visiblePieces(world).filter(({ image }) => /pine|oak|bush/.test(image));
          // With the trees hidden, there must be hill just below each foot and sky just above it.
          const container = view.layer(trees[0].layer);
          container.visible = false;
          const shot = k.shotOf(app);
          container.visible = true;
          const feet = trees
            .map(({ x, y, width, height }) => view.container.toGlobal({ x: x + width / 2, y: y + height }))
            .filter(({ x, y }) => x >= 0 && x < width && y >= 3 && y < height - 3);
          const isHill = (x, y) => shot.at(x, y)[1] - shot.at(x, y)[2] > 45;
          return {
            bare,
            feet: feet.length,
            astray: feet.filter(({ x, y }) => !isHill(x, y + 3) || isHill(x, y - 3)).length,
          };
        });
      },
      { code, width, height },
    );
    expect(results).toEqual(Array(5).fill({ bare: 0, feet: expect.toSatisfy((count) => count > 0), astray: 0 }));
  });
});
