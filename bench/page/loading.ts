import { mountParallax } from 'bitecs-parallax/pixi';
import { Application, Assets, Texture, type WebGLRenderer } from 'pixi.js';
import { stack, VIEWPORT } from '../scenes.js';
import { profilesRead } from './profiles.js';

/* How long the page is blocked while six large layers come in. */

const SIZE = { width: 3840, height: 2160 };
const LAYERS = 6;

export type Art = 'PNG files' | 'canvases';

/** Times in ms. */
export interface Round {
  /** Uploading the six images with pixi alone, until the GPU has them. */
  upload: number;
  /** The longest block of the main thread, from the call to mount until a frame is drawn with every profile. */
  block: number;
  ready: number;
}

/** A solid sky, and then ridges that start lower and lower. */
function paint(layer: number): HTMLCanvasElement {
  const canvas = Object.assign(document.createElement('canvas'), SIZE);
  const context = canvas.getContext('2d') as CanvasRenderingContext2D;
  const topAt = (x: number): number => layer && 300 * layer + 150 * Math.sin((2 * Math.PI * layer * x) / SIZE.width);
  context.fillStyle = `hsl(${50 * layer} 50% 50%)`;
  context.moveTo(0, SIZE.height);
  for (let x = 0; x <= SIZE.width; x += 16) context.lineTo(x, topAt(x));
  context.lineTo(SIZE.width, SIZE.height);
  context.fill();
  // A canvas puts its painting off until it is used, and that time belongs to neither figure.
  context.getImageData(0, 0, 1, 1);
  return canvas;
}

const paintAll = (): HTMLCanvasElement[] => Array.from({ length: LAYERS }, (_, layer) => paint(layer));
const nextFrame = (): Promise<number> => new Promise(requestAnimationFrame);

let files: Promise<Blob[]> | undefined;

/** Six images that nothing has loaded or uploaded yet. Files are named by URL, and canvases come as textures. */
async function freshArt(art: Art): Promise<{ names: string[]; textures: Record<string, Texture> }> {
  if (art === 'canvases') {
    const textures = Object.fromEntries(paintAll().map((canvas, n) => [`canvas ${n}`, Texture.from(canvas, true)]));
    return { names: Object.keys(textures), textures };
  }
  files ??= Promise.all(
    paintAll().map((canvas) => new Promise<Blob>((done) => canvas.toBlob((png) => done(png as Blob)))),
  );
  return { names: (await files).map((file) => URL.createObjectURL(file)), textures: {} };
}

function waitForGpu({ renderer }: Application): void {
  const { gl } = renderer as WebGLRenderer;
  gl.readPixels(0, 0, 1, 1, gl.RGBA, gl.UNSIGNED_BYTE, new Uint8Array(4));
}

/** Runs a measurement with an app and images of its own. */
async function withArt<T>(
  art: Art,
  measure: (app: Application, names: string[], textures: Record<string, Texture>) => Promise<T>,
): Promise<T> {
  const { names, textures } = await freshArt(art);
  const app = new Application();
  await app.init({ ...VIEWPORT, preference: 'webgl', antialias: false, autoStart: false, background: 0 });
  document.body.append(app.canvas);
  app.render();
  waitForGpu(app);
  await nextFrame();
  const result = await measure(app, names, textures);
  app.stop();
  waitForGpu(app);
  app.destroy(true, { children: true });
  for (const name of names) await (textures[name] ? textures[name].destroy(true) : Assets.unload(name));
  return result;
}

/** Notes the longest gap between the ticks of a fast timer. Returns a function that stops it and gives that gap. */
function watchBlocks(): () => number {
  let last = performance.now();
  let longest = 0;
  const tick = (): void => {
    const now = performance.now();
    longest = Math.max(longest, now - last);
    last = now;
  };
  const timer = setInterval(tick, 1);
  return () => {
    clearInterval(timer);
    tick();
    return longest;
  };
}

export async function loadingRound(art: Art): Promise<Round> {
  const upload = await withArt(art, async (app, names, textures) => {
    const loaded = await Promise.all(
      names.map((src) => textures[src] ?? Assets.load<Texture>({ src, parser: 'texture' })),
    );
    const start = performance.now();
    for (const { source } of loaded) app.renderer.texture.initSource(source);
    waitForGpu(app);
    return performance.now() - start;
  });
  return withArt(art, async (app, names, textures) => {
    const { layers } = stack(Object.fromEntries(names.map((name) => [name, SIZE])));
    const start = performance.now();
    const stop = watchBlocks();
    app.start();
    const view = await mountParallax(app, layers, { textures });
    // The first frame asks for the profiles.
    await nextFrame().then(nextFrame);
    await profilesRead(view);
    await nextFrame().then(nextFrame);
    return { upload, block: stop(), ready: performance.now() - start };
  });
}
