import { expect, it } from 'vitest';
import { inBrowser } from './harness.js';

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

  it('letterboxes a virtual resolution', async () => {
    const result = await run(async (k) => {
      const { app, view, shoot, world } = await k.scene([
        { image: '#ffffff', repeat: 'both' },
        { id: 'a', kind: 'group', pieces: [{ image: '#ff0000', x: 90, y: 90, width: 50, height: 50 }] },
      ]);
      const undo = k.letterbox(view, { width: 100, height: 100 });
      const wide = shoot();
      app.renderer.resize(200, 400);
      const tall = shoot();
      const size = k.visibleRect(world, 'a');
      undo();
      const lit = (shot) => [shot.count((r) => r === 255), shot.count((r, g) => r > g)];
      return [lit(wide), wide.at(49, 9), wide.at(50, 9), lit(tall), tall.at(9, 99), size, lit(shoot())];
    });
    expect(result).toEqual([
      [90_000, 900],
      [0, 0, 0],
      [255, 255, 255],
      [40_000, 400],
      [0, 0, 0],
      { x: 0, y: 0, width: 100, height: 100 },
      [80_000, 2500],
    ]);
  });

  it("lines up with a host's container or pixi-viewport", async () => {
    const result = await run(async (k) => {
      const { app, view, shoot } = await k.scene([
        { kind: 'group', pieces: [{ image: '#ff0000', x: 500, y: 400, width: 60, height: 40 }] },
      ]);
      const counts = [];
      for (const host of [
        new k.PIXI.Container({ pivot: { x: 520, y: 410 }, x: 150, y: 120, scale: 2, rotation: 0.5 }),
        new k.Viewport({ events: app.renderer.events, screenWidth: 400, screenHeight: 300 }),
      ]) {
        host.setZoom?.(1.5).moveCenter(510, 430);
        app.stage.addChild(host).addChild(new k.PIXI.Graphics().rect(500, 400, 60, 40).fill(0x0000ff)).blendMode =
          'add';
        const stop = k.followContainer(view, host);
        const shot = shoot();
        counts.push([shot.count((r, _g, b) => r > 0 && b > 0), shot.count((r, _g, b) => r !== b)]);
        stop();
        host.destroy({ children: true });
      }
      return counts;
    });
    const few = expect.toSatisfy((count) => count < 20);
    expect(result).toEqual([
      [expect.closeTo(9600, -2), few],
      [5400, 0],
    ]);
  });

  it('outlines pieces and lists layers in the debug overlay', async () => {
    // Under WebGPU pixi says this of the textures of its own Text objects.
    expectNoise(/destroyed while still bound/);
    const result = await run(async (k) => {
      const { view, shoot } = await k.scene([
        { id: '<b>rocks</b>', kind: 'group', pieces: [{ image: '#000000', x: 100, y: 100, width: 80, height: 60 }] },
      ]);
      const hide = k.showDebug(view);
      const shot = shoot();
      const text = view.container.children.at(-1).children[1].text;
      hide();
      return [
        text,
        shot.at(140, 100),
        shot.at(140, 130),
        shot.count((r, _g, _b, _x, y) => r > 0 && y < 24) > 100,
        shoot().count((r) => r > 0),
      ];
    });
    expect(result).toEqual([
      expect.stringMatching(/^<b>rocks<\/b>: 1 visible, 1 live/),
      [255, 93, 143],
      [0, 0, 0],
      true,
      0,
    ]);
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
      [{ preference: 'canvas' }, 'canvas'],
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

    const start = (options) =>
      run(async (k, options) => {
        globalThis.current = await k.scene([{ id: 'a', image: '#ffffff' }]);
        current.off = k.enableGestures(current.view, options);
      }, options);
    const camera = () => run((k) => k.getCamera(current.world));

    it('pans by dragging and zooms about the pointer by wheel', async () => {
      await start({ inertia: 0 });
      const { mouse } = page();
      await mouse.move(300, 200);
      await mouse.down();
      await mouse.move(200, 150, { steps: 4 });
      await mouse.up();
      expect(await camera()).toMatchObject({ x: 100, y: 50 });
      await mouse.move(100, 100);
      await mouse.wheel(0, -200);
      await expect.poll(async () => (await camera()).zoom).toBeGreaterThan(1.2);
      expect(await run((k) => k.screenToLayer(current.world, 'a', { x: 100, y: 100 }))).toEqual({
        x: expect.closeTo(200),
        y: expect.closeTo(150),
      });
      const before = await camera();
      await run(() => current.off());
      await mouse.down();
      await mouse.move(10, 10);
      await mouse.up();
      expect(await camera()).toEqual(before);
    });

    it('glides after a flick and zooms by pinch', async () => {
      await start({ inertia: 0.5, maxZoom: 3 });
      const result = await run((k) => {
        const send = (type, pointerId, clientX, time) => {
          const event = new PointerEvent(`pointer${type}`, { pointerId, clientX, clientY: 150 });
          current.app.canvas.dispatchEvent(Object.defineProperty(event, 'timeStamp', { value: time }));
        };
        send('down', 1, 300, 0);
        send('move', 1, 250, 50);
        send('up', 1, 250, 50);
        k.step(current.world, 0.5);
        const glided = k.getCamera(current.world).x;
        send('down', 1, 150, 900);
        send('down', 2, 250, 900);
        k.step(current.world, 1);
        const caught = k.getCamera(current.world).x;
        send('move', 2, 350, 950);
        const { zoom } = k.getCamera(current.world);
        send('move', 1, -400, 960);
        return [glided, caught, zoom, k.getCamera(current.world).zoom];
      });
      // 1000 px/s with a time constant of 0.5 s, for 0.5 s.
      const glided = expect.closeTo(50 + 500 * (1 - Math.exp(-1)));
      expect(result).toEqual([glided, glided, 2, 3]);
    });
  },
  ['webgl'],
);
