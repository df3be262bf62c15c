// Runs in the browser. Tests reach it as the argument of their `run` callbacks.
import * as bitecs from 'bitecs';
import * as core from 'bitecs-parallax';
import * as formats from 'bitecs-parallax/formats';
import * as entry from 'bitecs-parallax/pixi';
import * as presets from 'bitecs-parallax/presets';
import * as PIXI from 'pixi.js';
import 'pixi.js/advanced-blend-modes';
import { Viewport } from 'pixi-viewport';
import { destroyDevices } from './devices.js';
import { drawAsSprites } from './sprites.js';
import { usePreferredFormat } from './usual-gpu.js';

const minor = Number(PIXI.VERSION.split('.')[1]);
if (minor < 23) usePreferredFormat();

const pictures = new Map();
const apps = [];

function canvasOf(width, height, paint) {
  const canvas = Object.assign(document.createElement('canvas'), { width, height });
  paint(canvas.getContext('2d', { willReadFrequently: true }));
  return canvas;
}

/** Paints rectangles given as [colour, x, y, width, height]. */
function rects(width, height, ...list) {
  return canvasOf(width, height, (context) => {
    for (const [color, ...rect] of list) {
      context.fillStyle = color;
      context.fillRect(...rect);
    }
  });
}

/** Four colours, so that any flip or turn shows. */
function quarters(width, height, colors = ['#f00', '#0f0', '#00f', '#ff0']) {
  return rects(
    width,
    height,
    ...colors.map((color, n) => [color, (n % 2) * (width / 2), (n >> 1) * (height / 2), width / 2, height / 2]),
  );
}

/** Registers a texture, and the picture that the reference painter uses for it. */
function define(name, picture, texture = PIXI.Texture.from(picture)) {
  if (PIXI.Assets.cache.has(name)) PIXI.Assets.cache.remove(name);
  PIXI.Assets.cache.set(name, texture);
  pictures.set(name, picture);
  return texture;
}

const solid = (name, color, width, height) => define(name, rects(width, height, [color, 0, 0, width, height]));

async function createApp(options = {}) {
  const app = new PIXI.Application();
  await app.init({ width: 400, height: 300, background: 0, autoStart: false, preference: kit.preference, ...options });
  if (!options.preference && app.renderer.name !== kit.preference)
    throw new Error(`got the ${app.renderer.name} renderer`);
  document.body.append(app.canvas);
  apps.push(app);
  return app;
}

class Shot {
  constructor(canvas) {
    const copy = canvasOf(canvas.width, canvas.height, (context) => context.drawImage(canvas, 0, 0));
    this.width = canvas.width;
    this.height = canvas.height;
    this.data = copy.getContext('2d').getImageData(0, 0, this.width, this.height).data;
  }

  at(x, y) {
    const start = 4 * (Math.floor(y) * this.width + Math.floor(x));
    return [...this.data.subarray(start, start + 3)];
  }

  count(test) {
    let count = 0;
    const { data, width } = this;
    for (let i = 0; i < data.length; i += 4)
      if (test(data[i], data[i + 1], data[i + 2], (i / 4) % width, Math.floor(i / 4 / width))) count++;
    return count;
  }

  /** Pixels that differ from the other's by more than `tolerance` in a channel. */
  differs(other, tolerance = 0) {
    const { data, width } = other;
    const isOff = (value, index) => Math.abs(value - data[index]) > tolerance;
    return this.count((r, g, b, x, y) => {
      const start = 4 * (y * width + x);
      return isOff(r, start) || isOff(g, start + 1) || isOff(b, start + 2);
    });
  }

  /** Pixels outside the span of the reference's pixels around them: edges may be filtered differently, but not moved. */
  strays(reference, isJudged = () => true) {
    const { width, height } = this;
    const isStray = (value, index) => {
      // Most pixels are close to the reference's own, and so within the span.
      if (Math.abs(value - reference.data[index]) <= 6) return false;
      let [low, high] = [255, 0];
      for (let n = 0; n < 9; n++) {
        const other = reference.data[index + 4 * ((Math.floor(n / 3) - 1) * width + (n % 3) - 1)];
        [low, high] = [Math.min(low, other), Math.max(high, other)];
      }
      const slack = 6 + (high - low) / 2;
      return value < low - slack || value > high + slack;
    };
    return this.count((r, g, b, x, y) => {
      if (x === 0 || y === 0 || x === width - 1 || y === height - 1) return false;
      const start = 4 * (y * width + x);
      return (isStray(r, start) || isStray(g, start + 1) || isStray(b, start + 2)) && isJudged(x, y);
    });
  }
}

/** What `visiblePieces` says, painted by the browser's 2D canvas. */
function reference(pieces, width, height) {
  return new Shot(
    canvasOf(width, height, (context) => {
      context.fillRect(0, 0, width, height);
      for (const piece of pieces) {
        context.setTransform(new DOMMatrix().translate(piece.x, piece.y).rotate((piece.rotation * 180) / Math.PI));
        context.translate(piece.width / 2, piece.height / 2);
        context.scale(piece.flipX ? -1 : 1, piece.flipY ? -1 : 1);
        context.globalAlpha = piece.opacity;
        context.drawImage(pictures.get(piece.image), -piece.width / 2, -piece.height / 2, piece.width, piece.height);
      }
    }),
  );
}

/** Mounts layers in a new app that the test steps by hand. */
async function scene(layers, appOptions = {}, mountOptions = {}) {
  return sceneIn(await createApp(appOptions), layers, mountOptions);
}

async function sceneIn(app, layers, mountOptions) {
  const view = await entry.mountParallax(app, layers, { autoStep: false, ...mountOptions });
  const { world } = view;
  const shoot = (camera = {}, dt = 0) => {
    core.setCamera(world, camera);
    core.step(world, dt);
    return shotOf(app);
  };
  /** How far the picture is from what `visiblePieces` lists. */
  const check = (camera, dt) => {
    const shot = shoot(camera, dt);
    const pieces = core.visiblePieces(world);
    return { strays: shot.strays(reference(pieces, shot.width, shot.height)), pieces: pieces.length };
  };
  return { app, view, world, shoot, check };
}

function shotOf(app) {
  app.render();
  return new Shot(app.canvas);
}

/** Counts draw calls, uploads and live buffers, on either renderer. */
const gpu = { draws: 0, uploads: 0, vertexBytes: 0, buffers: new Set() };
function spy(owner, name, listener) {
  const original = owner?.prototype[name];
  if (!original) return;
  owner.prototype[name] = function (...args) {
    const result = original.apply(this, args);
    listener(args, result);
    return result;
  };
}
const GL = WebGL2RenderingContext;
spy(GL, 'drawElements', () => gpu.draws++);
spy(GL, 'createBuffer', (_, buffer) => gpu.buffers.add(buffer));
spy(GL, 'deleteBuffer', ([buffer]) => gpu.buffers.delete(buffer));
spy(GL, 'bufferData', ([, data]) => {
  gpu.vertexBytes += data.byteLength ?? data;
});
spy(GL, 'bufferSubData', ([, , data, , length]) => {
  gpu.uploads++;
  gpu.vertexBytes += length ? length * data.BYTES_PER_ELEMENT : data.byteLength;
});
spy(globalThis.GPURenderPassEncoder, 'drawIndexed', () => gpu.draws++);
spy(globalThis.GPUDevice, 'createBuffer', (_, buffer) => {
  gpu.buffers.add(buffer);
  buffer.destroy = () => {
    gpu.buffers.delete(buffer);
    GPUBuffer.prototype.destroy.call(buffer);
  };
  if (!(buffer.usage & GPUBufferUsage.UNIFORM)) gpu.vertexBytes += buffer.size;
});
spy(globalThis.GPUQueue, 'writeBuffer', ([buffer, , , , size]) => {
  if (buffer.usage & GPUBufferUsage.UNIFORM) return;
  gpu.uploads++;
  gpu.vertexBytes += size;
});

function measure(work) {
  gpu.draws = gpu.uploads = gpu.vertexBytes = 0;
  work();
  return { draws: gpu.draws, uploads: gpu.uploads, bytes: gpu.vertexBytes };
}

/** The screens that a frame fills, as the debug overlay has it. The overlay shows the figure of the frame before. */
function screensFilled(view, shoot) {
  const hide = entry.showDebug(view);
  shoot();
  shoot();
  const screens = Number.parseFloat(view.container.children.at(-1).children.at(-1).text);
  hide();
  return screens;
}

async function cleanUp() {
  for (const app of apps.splice(0)) if (app.renderer) app.destroy(true, { children: true });
  await destroyDevices();
}

const failure = (promise) =>
  promise.then(
    () => 'resolved',
    ({ name, code, path, message }) => ({ name, code, path, message }),
  );

/** Runs a sample from the docs, with the package's exports and `given` in scope, and returns the variable `result`. */
function runSample(code, given, result = 'undefined') {
  const scope = { ...core, ...entry, ...given };
  const body = `return (async () => { ${code.replace(/^import .*/gm, '')}\nreturn ${result}; })()`;
  return new Function(...Object.keys(scope), body)(...Object.values(scope));
}

const kit = {
  drawAsSprites,
  runSample,
  ...core,
  ...entry,
  ...formats,
  ...presets,
  bitecs,
  PIXI,
  Viewport,
  preference: 'webgl',
  rects,
  quarters,
  define,
  solid,
  createApp,
  scene,
  sceneIn,
  shotOf,
  reference,
  gpu,
  measure,
  screensFilled,
  failure,
  cleanUp,
};
Object.assign(globalThis, { kit });
