import {
  type BenchScene,
  changed,
  dense,
  hazed,
  land,
  onShore,
  rain,
  SPEED,
  SWAY,
  stack,
  typical,
  VIEWPORT,
  weather,
  withNight,
} from '../scenes.js';
import { mean, median } from '../stats.js';
import { loadingRound } from './loading.js';
import { phaser, phaserRain } from './phaser-runner.js';
import { Picture, type Runner } from './picture.js';
import { ours, particleRain, particles, peer, sprites, tiling } from './pixi-runners.js';
import { loadArt, stackArt } from './stack-art.js';

const oursWith = (vary: (scene: BenchScene) => BenchScene) => (picture: Picture) => ours(picture, vary(picture.scene));

const ENGINES = {
  'bitecs-parallax': ours,
  'bitecs-parallax, as weather': oursWith(weather),
  'haze and light': oursWith(hazed),
  'wash on three': oursWith((scene) => changed(scene, [1, 2, 3], { wash: { color: '#cde', amount: 0.4 } })),
  'blur on two': oursWith((scene) => changed(scene, [1, 2], { blur: 4 })),
  'one opaque layer': oursWith((scene) => ({ ...scene, layers: scene.layers.slice(0, 1) })),
  'a sky and four terrains': oursWith(land),
  'the same with an image for sky': oursWith((scene) => ({
    ...scene,
    layers: [scene.layers[0], ...land().layers.slice(1)],
  })),
  'above bare canvas': oursWith((scene) => onShore(scene, false)),
  'above water': oursWith((scene) => onShore(scene, true)),
  'a steady mood': oursWith((scene) => withNight(scene, false)),
  'a changing mood': oursWith((scene) => withNight(scene, true)),
  'pixi sprites, render groups': peer(sprites(true)),
  'pixi sprites, one batch': peer(sprites(false)),
  'pixi TilingSprite + sprites': peer(sprites(true), tiling),
  'pixi ParticleContainer, static': peer(particles(false)),
  'pixi ParticleContainer, dynamic': peer(particles(true)),
  'pixi ParticleContainer, falling': particleRain,
  'Phaser SpriteGPULayer': phaser(false),
  'Phaser SpriteGPULayer, swaying': phaser(true),
  'Phaser SpriteGPULayer, falling': phaserRain,
};

export type Engine = keyof typeof ENGINES;

export interface Plan {
  scene: 'typical' | 'stack' | 'rain' | 'sway' | number;
  /** For the stack: the URLs of its images, back to front. Default our own art. */
  art?: string[];
  engines: Engine[];
  /** Frames before measuring, then rounds of frames in which the engines take turns. */
  warmUp: number;
  rounds: number;
  frames: number;
}

export interface Result {
  engine: Engine;
  /** Median ms a frame on the main thread, and until its pixels are done. */
  main: number;
  total: number;
  /** The mean of the latter, which counts the few slow frames too, and the slowest. */
  meanTotal: number;
  worstTotal: number;
  draws: number;
  bytes: number;
  stillBytes: number;
  /** The share of pixels that differ clearly from the first engine's. */
  mismatch: number;
}

/** Counts draw calls and buffer bytes over some work. Not on while timing. */
function count(gl: Runner['gl'], work: () => void): { draws: number; bytes: number } {
  const counts = { draws: 0, bytes: 0 };
  const methods = gl as unknown as Record<string, (...args: unknown[]) => unknown>;
  const sizeOf = (data: unknown, length?: unknown): number => {
    const view = data as Float32Array;
    return typeof data === 'number' ? 0 : length ? Number(length) * view.BYTES_PER_ELEMENT : view.byteLength;
  };
  const names = [
    'drawElements',
    'drawArrays',
    'drawElementsInstanced',
    'drawArraysInstanced',
    'bufferData',
    'bufferSubData',
  ];
  const restores = names.map((name) => {
    const original = methods[name];
    const own = Object.hasOwn(methods, name);
    methods[name] = (...args) => {
      if (name.startsWith('draw')) counts.draws++;
      else counts.bytes += name === 'bufferData' ? sizeOf(args[1]) : sizeOf(args[2], args[4]);
      return original.apply(gl, args);
    };
    return () => (own ? Object.assign(methods, { [name]: original }) : delete methods[name]);
  });
  work();
  for (const restore of restores) restore();
  return counts;
}

function readPixels({ gl }: Runner, width: number, height: number): Uint8Array {
  const pixels = new Uint8Array(4 * width * height);
  gl.readPixels(0, 0, width, height, gl.RGBA, gl.UNSIGNED_BYTE, pixels);
  return pixels;
}

async function pictureFor({ scene, art }: Plan, frames: number): Promise<Picture> {
  if (scene === 'stack') {
    const images = art ? await loadArt(art) : stackArt();
    const sizes = Object.entries(images).map(([name, { width, height }]) => [name, { width, height }]);
    return new Picture(stack(Object.fromEntries(sizes)), frames, images);
  }
  if (scene === 'rain') return new Picture(rain(), 0);
  return new Picture(
    scene === 'typical' ? typical() : scene === 'sway' ? dense(100_000, { wave: SWAY }) : dense(scene),
    frames,
  );
}

async function run(plan: Plan): Promise<Result[]> {
  const { engines, warmUp, rounds, frames } = plan;
  const speed = plan.scene === 'rain' ? 0 : SPEED;
  // Enough for pieces to enter in the small scenes.
  const counted = 2 * frames;
  const picture = await pictureFor(plan, warmUp + rounds * frames + counted + 1);
  const entrants = [];
  for (const engine of engines) {
    entrants.push({
      engine,
      runner: await ENGINES[engine](picture),
      camera: 0,
      main: [] as number[],
      total: [] as number[],
    });
  }
  for (const entrant of entrants) {
    // Clipping the warm-up to one pixel makes enough frames affordable for the compiler to settle.
    const { gl } = entrant.runner;
    const clipped = gl.isEnabled(gl.SCISSOR_TEST);
    const box: Int32Array = gl.getParameter(gl.SCISSOR_BOX);
    gl.enable(gl.SCISSOR_TEST);
    gl.scissor(0, 0, 1, 1);
    for (let i = 0; i < warmUp; i++) {
      entrant.camera += speed;
      entrant.runner.frame(entrant.camera);
      readPixels(entrant.runner, 1, 1);
    }
    gl.scissor(box[0], box[1], box[2], box[3]);
    if (!clipped) gl.disable(gl.SCISSOR_TEST);
  }
  for (let round = 0; round < rounds; round++) {
    for (const entrant of entrants) {
      for (let i = 0; i < frames; i++) {
        entrant.camera += speed;
        const start = performance.now();
        entrant.runner.frame(entrant.camera);
        const submitted = performance.now();
        // Reading a pixel waits for the rasteriser, which also keeps it from running during the next frame's timing.
        readPixels(entrant.runner, 1, 1);
        entrant.main.push(submitted - start);
        entrant.total.push(performance.now() - start);
      }
      await new Promise((resolve) => setTimeout(resolve));
    }
  }
  let first: Uint8Array | undefined;
  const results = entrants.map(({ engine, runner, camera, main, total }) => {
    const moving = count(runner.gl, () => {
      for (let i = 1; i <= counted; i++) runner.frame(camera + i * speed);
    });
    const still = count(runner.gl, () => runner.frame(camera + counted * speed));
    const pixels = readPixels(runner, VIEWPORT.width, VIEWPORT.height);
    first ??= pixels;
    const expected = first;
    const differing = pixels.reduce(
      (sum, value, i) => sum + (i % 4 === 0 && Math.abs(value - expected[i]) > 64 ? 1 : 0),
      0,
    );
    const [draws, bytes] = [moving.draws / counted, moving.bytes / counted];
    return {
      engine,
      main: median(main),
      total: median(total),
      meanTotal: mean(total),
      worstTotal: Math.max(...total),
      draws,
      bytes,
      stillBytes: still.bytes,
      mismatch: (4 * differing) / pixels.length,
    };
  });
  for (const { runner } of entrants) runner.destroy();
  return results;
}

function gpuName(): string {
  const gl = document.createElement('canvas').getContext('webgl2');
  const info = gl?.getExtension('WEBGL_debug_renderer_info');
  return String(info && gl?.getParameter(info.UNMASKED_RENDERER_WEBGL));
}

declare global {
  var bench: { run: typeof run; gpuName: typeof gpuName; loadingRound: typeof loadingRound };
}
globalThis.bench = { run, gpuName, loadingRound };
