import { expect, it } from 'vitest';
import { inBrowser } from '../../support/browser.js';

const RED = [255, 0, 0];
const GREEN = [0, 255, 0];
const BLUE = [0, 0, 255];
const YELLOW = [255, 255, 0];

inBrowser('containers', ({ run }) => {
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
