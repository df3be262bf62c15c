import { expect, test } from 'vitest';
import { inBrowser } from '../../support/browser.js';

const [GREEN, BLUE, NONE] = ['0,255,0', '0,0,255', '0,0,0'];

/** Runs in the page. Mounts a green `bg` of 20 px. A blue one of 40 px can be loaded below it. */
async function start(k, { inAssets = false } = {}) {
  const square = (color, side) => k.PIXI.Texture.from(k.rects(side, side, [color, 0, 0, side, side]), true);
  const [green, blue] = [square('#0f0', 20), square('#00f', 40)];
  if (inAssets) k.define('bg', green.source.resource, green);
  else if (k.PIXI.Assets.cache.has('bg')) k.PIXI.Assets.cache.remove('bg');
  const layer = (id, y) => ({ id, kind: 'group', pieces: [{ image: 'bg', y }] });
  const scene = await k.scene([layer('first', 0)], {}, { textures: inAssets ? {} : { bg: green } });
  const loadBlue = (options, layers = [layer('second', 100)]) =>
    scene.view.load(layers, { textures: { bg: blue }, ...options });
  // For each layer, a point inside either square and one inside the blue square alone.
  const look = (shot = scene.shoot()) => [10, 30, 110, 130].map((y) => String(shot.at(10, y)));
  k.given = { ...scene, blue, layer, loadBlue, look };
}

inBrowser('two loads that share an image name', ({ run }) => {
  test.each([false, true])(
    'each layer keeps its texture and size when rebuilt (first from Assets: %s)',
    async (inAssets) => {
      await run(start, { inAssets });
      const looks = await run(async (k) => {
        const { view, world, loadBlue, look } = k.given;
        await loadBlue();
        const looks = [look()];
        await view.restore(k.saveState(world));
        looks.push(look());
        k.setSeed(world, 99);
        looks.push(look());
        k.updateLayer(world, 'first', { pieces: [{ image: 'bg', x: 1 }] });
        looks.push(look());
        await view.update('first', { pieces: [{ image: '#f00', x: 200 }] });
        k.addPiece(world, 'first', 'bg');
        return [...looks, look()];
      });
      expect(looks).toEqual(Array(5).fill([GREEN, NONE, BLUE, BLUE]));
    },
  );

  test('the first layer can be restored after the second and its texture are gone', async () => {
    await run(start);
    const colors = await run(async (k) => {
      const { view, world, blue, loadBlue, look } = k.given;
      await loadBlue();
      k.removeLayer(world, 'second');
      blue.destroy(true);
      await view.restore(k.saveState(world));
      return look();
    });
    expect(colors).toEqual([GREEN, NONE, NONE, NONE]);
  });

  test('a layer stands on the ground of its base’s own texture', async () => {
    const tops = await run(async (k) => {
      const ground = (top) => ({ bg: k.PIXI.Texture.from(k.rects(50, 100, ['#0f0', 0, top, 50, 100]), true) });
      const { view, shoot } = await k.scene([{ id: 'high', image: 'bg' }], {}, { textures: ground(30) });
      const post = (on, x) => ({ kind: 'group', on, pieces: [{ image: '#f00', x, width: 10, height: 10 }] });
      await view.load([{ id: 'low', image: 'bg' }, post('high', 20), post('low', 60)], { textures: ground(70) });
      const shot = shoot();
      return [shot.at(20, 25), shot.at(60, 65)].map(String);
    });
    expect(tops).toEqual(['255,0,0', '255,0,0']);
  });

  test.each(['aborted', 'failed'])('a load that is %s changes nothing', async (how) => {
    await run(start);
    const [outcome, colors] = await run(async (k, how) => {
      const { view, world, layer, loadBlue, look } = k.given;
      const controller = new AbortController();
      const load = loadBlue({ signal: controller.signal }, [layer(how === 'failed' ? 'first' : 'second', 100)]);
      if (how === 'aborted') controller.abort();
      const outcome = await k.failure(load);
      await view.load([layer('third', 100)]);
      k.setSeed(world, 99);
      return [outcome, look()];
    }, how);
    expect(outcome).not.toBe('resolved');
    expect(colors).toEqual([GREEN, NONE, GREEN, NONE]);
  });

  test('a load may name a texture of an earlier load that is still under way', async () => {
    await run(start);
    const colors = await run(async (k) => {
      const { view, blue, look } = k.given;
      await Promise.all([
        view.load([], { textures: { sea: blue } }),
        view.loadImages(['sea']),
        view.load([{ image: 'sea', offset: { y: 100 } }]),
      ]);
      return look();
    });
    expect(colors).toEqual([GREEN, NONE, BLUE, BLUE]);
  });
});
