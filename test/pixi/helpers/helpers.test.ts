import { expect, it } from 'vitest';
import { inBrowser } from '../../support/browser.js';

inBrowser('helpers', ({ run }) => {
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
  ({ run, page }) => {
    const start = (options) =>
      run(async (k, options) => {
        globalThis.current = await k.scene([{ id: 'a', image: '#ffffff' }]);
        current.off = k.enableGestures(current.view, options);
      }, options);
    const camera = () => run((k) => k.getCamera(current.world));

    it('refuses an OffscreenCanvas, which is all that a worker has', async () => {
      const error = await run(async (k) => {
        const app = new k.PIXI.Application();
        await app.init({ canvas: new OffscreenCanvas(40, 30), autoStart: false, preference: k.preference });
        const { view } = await k.sceneIn(app, [{ image: '#ffffff' }]);
        const failure = await k.failure((async () => k.enableGestures(view))());
        app.destroy();
        return failure;
      });
      expect(error).toMatchObject({
        name: 'ParallaxError',
        path: 'view',
        message: expect.stringMatching(/worker.*setCamera/),
      });
    });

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
