import { expect, it } from 'vitest';
import { inBrowser, near } from '../../support/browser.js';

inBrowser('changes to a mounted world', ({ run }) => {
  it("draws writes to components, a bulk edit and bitecs's set", async () => {
    const result = await run(async (k) => {
      k.define('a', k.quarters(40, 40));
      const { world, shoot, check } = await k.scene([
        { id: 'back', image: '#ffffff', fit: 'stretch', visible: false },
        { id: 'row', kind: 'strip', pieces: ['a'] },
      ]);
      const { Layer, Position, Spawner } = world.parallax.components;
      const [back, row] = ['back', 'row'].map((id) => k.findLayer(world, id));
      shoot();
      for (const eid of k.piecesOf(world, row)) Position.y[eid] = Position.x[eid] / 2;
      k.markChanged(world, row);
      const checks = [check()];
      k.bitecs.setComponent(world, k.piecesOf(world, row)[3], Position, { y: 250 });
      checks.push(check());
      Spawner.density[row] = 0.5;
      checks.push(check());
      Spawner.density[row] = 1;
      [Layer.visible[back], Layer.zIndex[back], Layer.opacity[back], Layer.tint[back]] = [1, 1, 0.5, 0x0000ff];
      return { checks, color: shoot().at(5, 5) };
    });
    expect(result).toEqual({
      checks: [10, 10, expect.toSatisfy((count) => count > 0 && count < 10)].map((pieces) => ({ strays: 0, pieces })),
      color: near([128, 0, 128]),
    });
  });

  it("loads a patch's images, and keeps the containers, the host's children and its pieces", async () => {
    const result = await run(async (k) => {
      const { app, view, world } = await k.scene([], {}, { baseUrl: '/art', autoStep: true });
      view.load([
        { id: 'tile', image: 'red.png' },
        { id: 'row', kind: 'strip', pieces: [{ image: 'red.png', y: 50 }] },
      ]);
      await view.update('tile', { offset: { y: 1 } });
      const container = view.layer('row');
      view.layerSpace('row').addChild(new k.PIXI.Graphics().rect(0, 100, 9, 9).fill(0xffff00));
      k.addPiece(world, 'row', { image: 'red.png', y: 150 });
      const colors = () => [5, 55, 105, 155].map((y) => k.shotOf(app).at(5, y));
      const before = colors();
      const failure = await k.failure(view.update('row', { pieces: ['blue.png'], gap: -99 }));
      await view.update('tile', { image: 'green@2x.png' });
      await view.update('row', { pieces: [{ image: 'blue.png', y: 50 }] });
      const after = colors();
      // With no tick in between, the next render must not be blank.
      k.setSeed(world, 3);
      return { before, after, reseeded: colors(), path: failure.path, kept: view.layer('row') === container };
    });
    const [red, yellow] = [
      [255, 0, 0],
      [255, 255, 0],
    ];
    const after = [[0, 255, 0], [0, 0, 255], yellow, red];
    expect(result).toEqual({ before: [red, red, yellow, red], after, reseeded: after, path: 'patch.gap', kept: true });
  });

  it('restores a state with an image that the scene itself does not name', async () => {
    const colors = await run(async (k) => {
      const mount = () => k.scene([{ id: 'a', image: 'red.png' }], {}, { baseUrl: '/art' });
      const [played, reloaded] = [await mount(), await mount()];
      await played.view.update('a', { image: 'blue.png' });
      const before = reloaded.shoot().at(5, 5);
      await reloaded.view.restore(k.saveState(played.world));
      return [before, reloaded.shoot().at(5, 5)];
    });
    expect(colors).toEqual([
      [255, 0, 0],
      [0, 0, 255],
    ]);
  });

  it("ends with a world that bitecs resets, sparing the host's entities, and that world mounts again", async () => {
    const result = await run(async (k) => {
      const layers = [{ kind: 'scatter', spacing: 50, jitter: 0, pieces: [{ image: '#ffffff', scale: 9 }] }];
      const { app, view, world } = await k.scene(layers, {}, { autoStep: true });
      k.shotOf(app);
      k.bitecs.resetWorld(world);
      for (let i = 0; i < 99; i++) k.bitecs.addEntity(world);
      app.ticker.update();
      const left = [app.stage.children.length, k.shotOf(app).at(2, 2)];
      k.installParallax(world, { viewport: app.screen });
      const next = await k.mountParallax(app, layers, { world });
      view.destroy();
      const color = k.shotOf(app).at(2, 2);
      next.destroy();
      return [left, color, k.bitecs.getAllEntities(world).length];
    });
    expect(result).toEqual([[0, [0, 0, 0]], [255, 255, 255], 100]);
  });
});
