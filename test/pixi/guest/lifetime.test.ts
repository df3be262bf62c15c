import { expect, test } from 'vitest';
import { inBrowser } from '../../support/browser.js';

inBrowser('coming and going in a host app', ({ run, expectNoise }) => {
  test('the app renders on after a blurred layer is removed, and the host’s own blur with it', async () => {
    const colors = await run(async (kit) => {
      const { app, view, world, shoot } = await kit.scene([
        { image: '#00f', repeat: 'both' },
        { id: 'soft', image: '#f00', repeat: 'both', blur: 4, grayscale: 0.1 },
      ]);
      const sprite = app.stage.addChild(new kit.PIXI.Sprite(kit.solid('white', '#fff', 80, 80)));
      const blur = new kit.PIXI.BlurFilter({ strength: 2 });
      sprite.filters = [blur];
      shoot();
      kit.removeLayer(world, 'soft');
      const after = shoot();
      view.destroy();
      const last = kit.shotOf(app);
      for (const pass of [blur.blurXFilter, blur.blurYFilter]) pass.destroy();
      return [after.at(200, 150), after.at(40, 40), last.at(200, 150), last.at(40, 40)];
    });
    expect(colors.map(String)).toEqual(['0,0,255', '255,255,255', '0,0,0', '255,255,255']);
  });

  test('a view leaves a shared ticker, whether it or its app is destroyed first', async () => {
    const steps = await run(async (kit) => {
      const world = kit.createParallaxWorld({ viewport: { width: 10, height: 10 } });
      const { shared } = kit.PIXI.Ticker;
      let count = 0;
      kit.addSystem(world, () => count++);
      const counts = [];
      for (const order of ['app view', 'app', 'view app', 'app view']) {
        const app = await kit.createApp({ sharedTicker: true });
        const view = await kit.mountParallax(app, [{ id: 'a', image: '#f00' }], { world });
        shared.stop();
        count = 0;
        shared.update(shared.lastTime + 16);
        counts.push(count);
        for (const name of order.split(' ')) name === 'app' ? app.destroy(true) : view.destroy();
      }
      return counts;
    });
    expect(steps).toEqual([1, 1, 1, 1]);
  });

  test('a view may be destroyed while pixi goes through its listeners', async () => {
    const seen = await run(async (kit) => {
      const app = await kit.createApp();
      const first = await kit.mountParallax(app, [{ image: '#f00', repeat: 'both' }]);
      await kit.mountParallax(app, [{ image: '#00f', repeat: 'both' }], { behind: true });
      kit.addSystem(first.world, () => first.destroy());
      return kit.shotOf(app).at(5, 5);
    });
    expect(seen).toEqual([0, 0, 255]);
  });

  test('a host with no ticker is told what to do, and then mounts the same world', async () => {
    const [error, color] = await run(async (kit) => {
      const app = await kit.createApp();
      const bare = { renderer: app.renderer, stage: app.stage };
      const world = kit.createParallaxWorld({ viewport: app.screen });
      const layers = [{ id: 'a', image: '#f00', repeat: 'both' }];
      const error = await kit.failure(kit.mountParallax(bare, layers, { world }));
      await kit.mountParallax(bare, layers, { world, autoStep: false });
      (await kit.mountParallax(bare, [], { autoStep: false })).destroy();
      kit.step(world, 0);
      return [error, kit.shotOf(app).at(5, 5)];
    });
    expect(error).toMatchObject({ name: 'ParallaxError', path: 'app.ticker' });
    expect(color).toEqual([255, 0, 0]);
  });

  test('reducedMotion works with no matchMedia, and a mount that fails late frees the world', async () => {
    const results = await run(async (kit) => {
      const app = await kit.createApp();
      const world = kit.createParallaxWorld({ viewport: app.screen });
      const mount = () =>
        kit.failure(kit.mountParallax(app, [{ id: 'a', image: '#f00' }], { world, reducedMotion: true }));
      const { matchMedia } = globalThis;
      globalThis.matchMedia = () => JSON.parse('');
      const first = await mount();
      const left = app.stage.children.length;
      globalThis.matchMedia = undefined;
      const second = await mount();
      globalThis.matchMedia = matchMedia;
      return [first.name, left, second];
    });
    expect(results).toEqual(['SyntaxError', 0, 'resolved']);
  });

  test('mount, abort, mount: the first rejects with the reason before its image has come', async () => {
    const result = await run(async (kit) => {
      const app = await kit.createApp();
      const world = kit.createParallaxWorld({ viewport: app.screen });
      const layers = [{ id: 'a', image: '/art/red.png?abort', repeat: 'both' }];
      const [first, second] = [new AbortController(), new AbortController()];
      const progress = [];
      const aborted = kit.mountParallax(app, layers, {
        world,
        signal: first.signal,
        onProgress: (p) => progress.push(p),
      });
      first.abort('gone');
      const mounted = kit.mountParallax(app, layers, { world, signal: second.signal });
      const reason = await aborted.catch((error) => [error, kit.PIXI.Assets.cache.has(layers[0].image)]);
      await mounted;
      second.abort();
      const late = await kit.failure(kit.mountParallax(app, [], { signal: second.signal }));
      return [reason, progress, app.stage.children.length, kit.shotOf(app).at(5, 5), late.name];
    });
    expect(result).toEqual([['gone', false], [], 1, [255, 0, 0], 'AbortError']);
  });

  test('an aborted load adds nothing, waits for nothing, and leaves the other calls in order', async () => {
    const events = await run(async (kit) => {
      const { view } = await kit.scene([]);
      const controller = new AbortController();
      const events = [];
      const load = (id, image, options) =>
        view.load([{ id, image }], options).then(
          () => events.push(id),
          (reason) => events.push(reason),
        );
      const calls = [
        load('slow', '/art/blue.png?turn'),
        load('b', '#fff', { signal: controller.signal }),
        load('c', '#fff'),
      ];
      controller.abort('aborted');
      await Promise.all(calls);
      return [...events, view.container.children.map(({ label }) => label).join()];
    });
    expect(events).toEqual(['aborted', 'slow', 'c', 'slow,c']);
  });

  test.each([false, true])('`behind` goes behind what is on a stage (sorted: %s)', async (sorted) => {
    const colors = await run(async (kit, sorted) => {
      const app = await kit.createApp();
      const sprite = app.stage.addChild(new kit.PIXI.Sprite(kit.solid('white', '#fff', 20, 20)));
      if (sorted) sprite.zIndex = -5;
      await kit.mountParallax(app, [{ image: '#f00', repeat: 'both' }], { behind: true });
      const shot = kit.shotOf(app);
      return [shot.at(5, 5), shot.at(50, 50)].map(String);
    }, sorted);
    expect(colors).toEqual(['255,255,255', '255,0,0']);
  });

  test('bad `signal` and `textures` are refused by name', async () => {
    const paths = await run(async (kit) => {
      const app = await kit.createApp();
      const bad = [{ signal: new AbortController() }, { textures: { a: 'a.png' } }, { textures: new Map() }];
      return Promise.all(bad.map(async (options) => (await kit.failure(kit.mountParallax(app, [], options))).path));
    });
    expect(paths).toEqual(['options.signal', 'options.textures.a', 'options.textures']);
  });

  test('a retry with the right baseUrl loads what had failed', async () => {
    expectNoise(/404/);
    const result = await run(async (kit) => {
      const app = await kit.createApp();
      const layers = [{ image: 'blue.png', repeat: 'both' }];
      const { code } = await kit.failure(kit.mountParallax(app, layers));
      await kit.mountParallax(app, layers, { baseUrl: '/art' });
      return [code, kit.shotOf(app).at(5, 5)];
    });
    expect(result).toEqual(['load-failed', [0, 0, 255]]);
  });
});
