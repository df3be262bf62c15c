import { expect, it } from 'vitest';
import { inBrowser, near } from '../../support/browser.js';

const BLACK = [0, 0, 0];
const RED = [255, 0, 0];

inBrowser('colour', ({ run }) => {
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
});
