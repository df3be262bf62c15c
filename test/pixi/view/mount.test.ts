import { expect, it } from 'vitest';
import { inBrowser } from '../../support/browser.js';

inBrowser('the view', ({ run, page, expectNoise }) => {
  it('keeps config order when images arrive in reverse', async () => {
    let release;
    const blueArrived = new Promise((resolve) => {
      release = resolve;
    });
    await page().route('**/art/*.png?order', async (route) => {
      const isRed = route.request().url().includes('red');
      if (isRed) await blueArrived;
      await route.continue();
      if (!isRed) setTimeout(release, 100);
    });
    const result = await run(async ({ PIXI, scene }) => {
      PIXI.Assets.setPreferences({ preferWorkers: false });
      const { view, shoot } = await scene([]);
      await Promise.all([
        view.load([
          { id: 'a', image: '/art/red.png?order' },
          { id: 'b', image: '/art/blue.png?order' },
        ]),
        view.load([{ id: 'c', image: '/art/blue.png?order', offset: { y: 50 } }]),
      ]);
      return [view.container.children.map(({ label }) => label), shoot().at(5, 5)];
    });
    expect(result).toEqual([
      ['a', 'b', 'c'],
      [0, 0, 255],
    ]);
  });

  it.each(['missing.png', 'broken.png', 'frame-of-no-atlas'])(
    'rejects %s by name and leaves nothing',
    async (image) => {
      expectNoise(/404|Failed to load/);
      const result = await run(async (k, image) => {
        const app = await k.createApp();
        const world = k.createParallaxWorld({ viewport: { width: 1, height: 1 } });
        const listeners = app.ticker.count;
        const error = await k.failure(
          k.mountParallax(app, [{ image: 'red.png' }, { kind: 'strip', pieces: [image] }], { world, baseUrl: '/art/' }),
        );
        return {
          error,
          left: [app.stage.children.length, app.ticker.count - listeners, k.bitecs.getAllEntities(world).length - 1],
        };
      }, image);
      expect(result).toEqual({
        error: {
          name: 'ParallaxError',
          code: 'load-failed',
          path: 'layers[1].pieces[0].image',
          message: expect.stringContaining(image),
        },
        left: [0, 0, 0],
      });
    },
  );

  it('leaks no listener, entity or GPU buffer in 1,000 rounds of mount and destroy', async () => {
    const { before, after, spared } = await run(async (k) => {
      const texture = k.solid('a', '#f00', 16, 16);
      const app = await k.createApp({ width: 32, height: 32 });
      const world = k.createParallaxWorld({ viewport: app.screen });
      const layers = [
        { image: 'a' },
        { image: '#112233' },
        { kind: 'scatter', spacing: 16, pieces: ['a'] },
        { kind: 'group', pieces: ['a'], grayscale: 1 },
      ];
      const round = async () => {
        const view = await k.mountParallax(app, layers, { world, reducedMotion: true });
        k.enableGestures(view);
        app.render();
        view.destroy();
        view.destroy();
      };
      const listenersOf = (emitter) => emitter.eventNames().reduce((sum, name) => sum + emitter.listenerCount(name), 0);
      const census = () => ({
        listeners: [app.renderer, texture, texture.source, texture.source.style].map(listenersOf),
        ticker: app.ticker.count,
        runners: app.renderer.runners.prerender.items.length,
        children: app.stage.children.length,
        entities: k.bitecs.getAllEntities(world).length,
        buffers: k.gpu.buffers.size,
      });
      await round();
      const before = census();
      for (let i = 0; i < 1000; i++) await round();
      return { before, after: census(), spared: !texture.destroyed && !texture.source.destroyed };
    });
    expect(after).toEqual(before);
    expect([after.entities, after.children, spared]).toEqual([1, 0, true]);
  });

  it('is safe to destroy during a load, with its app, or after it', async () => {
    const result = await run(async (k) => {
      const { view, world } = await k.scene([{ image: '#ff0000' }]);
      const player = view.container.addChild(new k.PIXI.Container());
      const loading = [view.load([{ image: '/art/red.png?late' }]), view.load([{ image: '/art/blue.png?late' }])];
      view.destroy();
      const loaded = await Promise.all(loading);

      const results = [];
      for (const children of [true, false]) {
        const other = await k.scene([{ kind: 'scatter', spacing: 50, pieces: ['#ffffff'] }], {}, { autoStep: true });
        other.shoot();
        other.app.destroy(true, { children });
        other.view.destroy();
        results.push(k.bitecs.getAllEntities(other.world).length);
      }

      const app = await k.createApp();
      const mounting = k.failure(k.mountParallax(app, [{ image: '/art/red.png?later' }]));
      app.destroy(true);
      return [
        loaded,
        k.bitecs.getAllEntities(world).length,
        player.destroyed,
        results,
        (await mounting).path,
        (await k.failure(view.load([]))).path,
      ];
    });
    expect(result).toEqual([[[], []], 1, false, [1, 1], 'app', 'view']);
  });

  it("draws a host's world, layers it had included, and leaves those when destroyed", async () => {
    const result = await run(async (k) => {
      const world = k.installParallax(k.bitecs.createWorld(), { viewport: { width: 9, height: 9 } });
      k.defineImages(world, { 'red.png': { width: 80, height: 80 } });
      k.spawnLayers(world, [{ id: 'old', kind: 'strip', pieces: ['red.png'] }]);
      k.step(world, 0);
      const { view, shoot, app } = await k.scene([{ id: 'new', image: 'blue.png' }], {}, { world, baseUrl: '/art' });
      const shot = shoot();
      const second = await k.failure(k.mountParallax(app, [], { world }));
      view.destroy();
      return [shot.at(390, 5), shot.at(390, 70), second.path, k.findLayer(world, 'old') > 0, k.findLayer(world, 'new')];
    });
    expect(result).toEqual([[0, 0, 255], [255, 0, 0], 'options.world', true, undefined]);
  });

  it("follows the renderer's size, and draws before the first tick", async () => {
    const holes = await run(async (k) => {
      const { app } = await k.scene([{ image: '#ffffff', fit: 'stretch', repeat: 'none' }], {}, { autoStep: true });
      const first = k.shotOf(app).count((r) => r < 255);
      app.renderer.resize(500, 420);
      return [first, k.shotOf(app).count((r) => r < 255)];
    });
    expect(holes).toEqual([0, 0]);
  });
});

inBrowser(
  'time and input',
  ({ run, page, expectNoise }) => {
    it("reports a hook's error and keeps the ticker running", async () => {
      expectNoise(/mine/);
      const reported = await run(async (k) => {
        const { app, world } = await k.scene([{ kind: 'group', pieces: ['#ffffff'] }], {}, { autoStep: true });
        k.onPieceSpawn(world, () => {
          throw new Error('mine');
        });
        const heard = new Promise((resolve) => addEventListener('error', () => resolve(true), { once: true }));
        app.start();
        await new Promise((resolve) => k.addSystem(world, () => world.parallax.time > 0.1 && resolve()));
        return heard;
      });
      expect(reported).toBe(true);
    });
    it.each([
      // Older pixi has no canvas renderer.
      ...(process.env.PIXI ? [] : [[{ preference: 'canvas' }, 'canvas']]),
      [{ preference: 'webgl', preferWebGLVersion: 1 }, 'WebGL 1'],
    ])('refuses the renderer of %j', async (options, name) => {
      const error = await run(
        async (k, options) => k.failure(k.mountParallax(await k.createApp(options), [])),
        options,
      );
      expect(error).toMatchObject({ code: 'unsupported-renderer', message: expect.stringContaining(name) });
    });

    it('steps on the ticker, with pause, time scale and a cap on dt', async () => {
      const steps = await run(async (k) => {
        const { app, view, world } = await k.scene([], {}, { autoStep: true, maxDelta: 0.25 });
        let now = 1000;
        app.ticker.update(now);
        const tick = (ms) => {
          now += ms;
          app.ticker.update(now);
          return world.parallax.dt;
        };
        const steps = [tick(20), tick(60_000)];
        view.timeScale = 0.5;
        steps.push(tick(20));
        view.paused = true;
        return [...steps, tick(20), (await k.failure((async () => Object.assign(view, { timeScale: -1 }))())).path];
      });
      expect(steps).toEqual([0.02, 0.25, 0.01, 0, 'timeScale']);
    });

    it('stops decoration, but not following, while the user prefers reduced motion', async () => {
      await page().emulateMedia({ reducedMotion: 'reduce' });
      const move = () =>
        run(async (k) => {
          const { world } = await k.scene(
            [{ id: 'a', image: '#ffffff', factor: 0, velocity: { x: 10 } }],
            {},
            { reducedMotion: true },
          );
          k.follow(world, { x: 1200, y: 150 });
          k.step(world, 1);
          return [k.layerToScreen(world, 'a', { x: 0, y: 0 }).x, k.getCamera(world).x];
        });
      expect(await move()).toEqual([0, 1000]);
      await page().emulateMedia({ reducedMotion: 'no-preference' });
      expect(await move()).toEqual([10, 1000]);
    });

    const _start = (options) =>
      run(async (k, options) => {
        globalThis.current = await k.scene([{ id: 'a', image: '#ffffff' }]);
        current.off = k.enableGestures(current.view, options);
      }, options);
  },
  ['webgl'],
);

inBrowser('code that is fetched on demand', ({ run }) => {
  it('lets pieces join a scene of tiles later, and stand on one', async () => {
    const result = await run(async (k) => {
      const { view, world, shoot } = await k.scene([{ id: 'ground', image: '#00ff00', scale: 20, offset: { y: 60 } }]);
      let spawned = 0;
      k.onPieceSpawn(world, () => spawned++);
      const before = shoot().at(5, 55);
      await view.load([{ kind: 'strip', on: 'ground', pieces: [{ image: '#ff0000', width: 10, height: 10 }] }]);
      return [before, shoot().at(5, 55), spawned > 0];
    });
    expect(result[0]).not.toEqual([255, 0, 0]);
    expect(result.slice(1)).toEqual([[255, 0, 0], true]);
  });

  it.each(['strip', 'emitter'])('leaves alone a world that is deleted while a %s waits for it', async (kind) => {
    const error = await run(async (k, kind) => {
      const app = await k.createApp();
      const world = k.createParallaxWorld({ viewport: { width: 1, height: 1 } });
      const mounting = k.mountParallax(app, [{ kind, pieces: ['#ff0000'] }], { world });
      k.bitecs.deleteWorld(world);
      return k.failure(mounting);
    }, kind);
    expect(error.message).toMatch(/deleteWorld/);
  });
});
