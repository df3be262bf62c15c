import { expect, test } from 'vitest';
import { inBrowser } from '../../support/browser.js';

const isTooOld = process.env.PIXI === 'pixi-oldest';

/** Runs in the page, and gives it a host with a context of its own. */
function addHost() {
  globalThis.createHost = (attributes = {}, type = 'webgl2') => {
    const canvas = Object.assign(document.createElement('canvas'), { width: 400, height: 300 });
    const gl = canvas.getContext(type, { stencil: true, antialias: false, ...attributes });
    const fill = (color, x, y, width, height) => {
      gl.bindFramebuffer(gl.FRAMEBUFFER, null);
      gl.enable(gl.SCISSOR_TEST);
      gl.scissor(x, canvas.height - y - height, width, height);
      gl.clearColor(...color, 1);
      gl.clear(gl.COLOR_BUFFER_BIT);
      // The view must not depend on the state that the host leaves.
      gl.scissor(0, 0, 1, 1);
      gl.colorMask(false, true, true, true);
      gl.stencilMask(0);
    };
    return { canvas, gl, fill, shoot: () => kit.shotOf({ canvas, render() {} }) };
  };
  globalThis.failureOf = (action) => (async () => action())().then(() => 'nothing', String);
}

const SCENE = [
  { id: 'sky', gradient: ['#49d', '#fdb'], factor: 0 },
  { id: 'hills', image: 'hills.png', blur: 3, offset: { y: 40 } },
  { id: 'lake', kind: 'water', align: { y: 0.6 }, color: '#246' },
];

inBrowser(
  'mountOnContext',
  ({ run, expectNoise }) => {
    const withHost = (callback, argument) => run(addHost).then(() => run(callback, argument));

    test.runIf(isTooOld)('a pixi before 8.14 is refused', async () => {
      const message = await withHost(({ mountOnContext }) => failureOf(() => mountOnContext(createHost().gl, [])));
      expect(message).toMatch(/too old to share a context; install 8\.14/);
    });
    if (isTooOld) return;

    test('blur, water and a letterbox look as in a pixi app, also when drawn in two runs', async () => {
      const counts = await withHost(async ({ mountOnContext, mountParallax, createApp, shotOf }, layers) => {
        const screen = { width: 320, height: 300, fit: 'letterbox' };
        const app = await createApp();
        await mountParallax(app, layers, { screen });
        const expected = shotOf(app);
        const counts = [];
        for (const attributes of [{}, { alpha: false, antialias: true }]) {
          const { gl, fill, shoot } = createHost(attributes);
          const view = await mountOnContext(gl, layers, { screen });
          fill([0, 0, 0], 0, 0, 400, 300);
          view.draw({ before: 'hills' });
          view.draw({ from: 'hills' });
          counts.push(shoot().differs(expected, 3));
          view.destroy();
        }
        return counts;
      }, SCENE);
      expect(counts).toEqual([0, 0]);
    });

    test("water mirrors the host's objects", async () => {
      const [red, , blue] = await withHost(async ({ mountOnContext }, layers) => {
        const { gl, fill, shoot } = createHost();
        const view = await mountOnContext(gl, layers);
        view.draw({ before: 'lake' });
        fill([1, 0, 0], 150, 100, 100, 80);
        view.draw({ from: 'lake' });
        const color = shoot().at(200, 200);
        view.destroy();
        return color;
      }, SCENE);
      expect(red).toBeGreaterThan(blue + 20);
    });

    test("all but drawing leaves the host's state and canvas as they were", async () => {
      const changes = await withHost(async ({ mountOnContext, removeLayer }, layers) => {
        const { canvas, gl } = createHost();
        const [texture, vertexArray] = [gl.createTexture(), gl.createVertexArray()];
        const names =
          `ACTIVE_TEXTURE TEXTURE_BINDING_2D VERTEX_ARRAY_BINDING ARRAY_BUFFER_BINDING FRAMEBUFFER_BINDING BLEND
          CURRENT_PROGRAM BLEND_SRC_RGB DEPTH_TEST FRONT_FACE UNPACK_FLIP_Y_WEBGL UNPACK_PREMULTIPLY_ALPHA_WEBGL`.split(
            /\s+/,
          );
        const changes = [];
        const watch = async (action, work) => {
          gl.activeTexture(gl.TEXTURE3);
          gl.bindTexture(gl.TEXTURE_2D, texture);
          gl.bindVertexArray(vertexArray);
          gl.bindBuffer(gl.ARRAY_BUFFER, gl.createBuffer());
          gl.useProgram(null);
          gl.pixelStorei(gl.UNPACK_FLIP_Y_WEBGL, true);
          gl.enable(gl.DEPTH_TEST);
          const before = names.map((name) => gl.getParameter(gl[name]));
          const result = await work();
          changes.push(
            ...names.filter((name, n) => gl.getParameter(gl[name]) !== before[n]).map((name) => `${action}: ${name}`),
          );
          return result;
        };
        const view = await watch('mount', () => mountOnContext(gl, layers, { mipmaps: true }));
        view.draw();
        await watch('load', () => view.load([{ image: 'sky.png' }, { kind: 'strip', pieces: ['pine.png'] }]));
        view.draw();
        await watch('update', () => view.update('sky', { gradient: ['#000', '#fff'] }));
        await watch('remove', async () => {
          removeLayer(view.world, 'hills');
          await view.load([{ image: '#f00' }]);
        });
        await watch('step', () => view.step(0.1));
        view.draw();
        await watch('destroy', () => view.destroy());
        await watch('failed mount', () => failureOf(() => mountOnContext(gl, [{ kind: 'nothing' }])));
        return [...changes, gl.isContextLost(), canvas.width, canvas.style.cssText];
      }, SCENE);
      expect(changes).toEqual([false, 400, '']);
    });

    test('a step follows the size of the canvas, and heeds resolution, maxDelta and timeScale', async () => {
      const result = await withHost(async ({ mountOnContext }) => {
        const { canvas, gl } = createHost();
        const view = await mountOnContext(gl, [], { resolution: 2, maxDelta: 0.5 });
        Object.assign(canvas, { width: 301, height: 200 });
        view.timeScale = 3;
        view.step(10);
        const result = { ...view.size, time: view.world.parallax.time };
        view.destroy();
        return result;
      });
      expect(result).toEqual({ width: 150.5, height: 100, time: 1.5 });
    });

    test('it draws again once a lost context is restored', async () => {
      expectNoise(/CONTEXT_LOST_WEBGL/);
      const [lit, differing] = await withHost(async ({ mountOnContext }, layers) => {
        const { canvas, gl, shoot } = createHost();
        const view = await mountOnContext(gl, layers);
        view.draw();
        const before = shoot();
        const next = (type) =>
          new Promise((resolve) =>
            canvas.addEventListener(type, (event) => setTimeout(resolve, 0, event.preventDefault())),
          );
        const extension = gl.getExtension('WEBGL_lose_context');
        extension.loseContext();
        await next('webglcontextlost');
        view.step(0);
        view.draw();
        extension.restoreContext();
        await next('webglcontextrestored');
        view.draw();
        const counts = [before.count((_r, _g, blue) => blue > 0), shoot().differs(before, 1)];
        view.destroy();
        return counts;
      }, SCENE);
      expect([lit, differing]).toEqual([400 * 300, 0]);
    });

    test('bad arguments are refused by name', async () => {
      const messages = await withHost(async ({ mountOnContext }) => {
        const { canvas, gl } = createHost();
        const view = await mountOnContext(gl, [
          { id: 'a', image: '#f00' },
          { id: 'b', image: '#0f0' },
        ]);
        const messages = [];
        for (const action of [
          () => mountOnContext(canvas, []),
          () => mountOnContext(createHost({}, 'webgl').gl, []),
          () => mountOnContext(createHost({ stencil: false }).gl, []),
          () => mountOnContext(gl, [], { resolution: 0 }),
          () => mountOnContext(gl, [], { autoStep: false }),
          () => view.step(),
          () => view.draw('a'),
          () => view.draw({ to: 'a' }),
          () => view.draw({ from: 'c' }),
          () => view.draw({ from: 'b', before: 'a' }),
          () => view.destroy() ?? view.draw(),
        ])
          messages.push(await failureOf(action));
        return messages;
      });
      const expected = [
        /gl.*a WebGL 2 context/,
        /WebGL 1/,
        /stencil: true/,
        /options\.resolution/,
        /autoStep/,
        /dt/,
        /range/,
        /range/,
        /range\.from: got "c".*"a", "b"/,
        /range\.before/,
        /destroyed/,
      ];
      expect(messages).toEqual(expected.map((cause) => expect.stringMatching(`^ParallaxError: .*${cause.source}`)));
    });
  },
  ['webgl'],
);
