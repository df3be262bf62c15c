import { type CameraPatch, type Scene, setCamera, setMood, step } from 'bitecs-parallax';
import { mountParallax, type ParallaxView } from 'bitecs-parallax/pixi';
import { Application } from 'pixi.js';

export interface Take {
  /** A scene, or the code of a sample that mounts one in `app` as `view`. */
  scene: Scene | string;
  width: number;
  height: number;
  camera?: CameraPatch;
  /** Moods to hold at full weight. */
  moods?: string[];
  /** Seconds before the first frame, and between frames. */
  lead?: number;
  dt?: number;
  frames?: number;
}

function runSample(code: string, app: Application): Promise<ParallaxView> {
  const body = `return (async () => { ${code.replace(/^import .*| as const/gm, '')}\nreturn view; })()`;
  return new Function('app', 'mountParallax', 'setCamera', body)(app, mountParallax, setCamera);
}

/** Renders a scene, and returns each frame as a PNG data URL. */
async function record({
  scene,
  width,
  height,
  camera = {},
  moods = [],
  lead = 0,
  dt = 0,
  frames = 1,
}: Take): Promise<string[]> {
  const app = new Application();
  await app.init({ width, height, autoStart: false });
  const view = await (typeof scene === 'string'
    ? runSample(scene, app)
    : mountParallax(app, scene, { autoStep: false, mipmaps: true }));
  setCamera(view.world, camera);
  for (const mood of moods) setMood(view.world, mood);
  step(view.world, lead);
  const urls = Array.from({ length: frames }, () => {
    step(view.world, dt);
    app.render();
    return app.canvas.toDataURL();
  });
  app.destroy(true, true);
  return urls;
}

/** Puts the first frames of some takes side by side, at half their size, and returns that as a JPEG data URL. */
async function recordRow(takes: Take[]): Promise<string> {
  const gap = 8;
  const width = takes.reduce((sum, take) => sum + take.width + gap, -gap) / 2;
  const canvas = Object.assign(document.createElement('canvas'), { width, height: takes[0].height / 2 });
  const context = canvas.getContext('2d') as CanvasRenderingContext2D;
  let x = 0;
  for (const take of takes) {
    const [src] = await record(take);
    const image = Object.assign(new Image(), { src });
    await image.decode();
    context.drawImage(image, x / 2, 0, take.width / 2, take.height / 2);
    x += take.width + gap;
  }
  return canvas.toDataURL('image/jpeg', 0.9);
}

declare global {
  var recordScene: typeof record;
  var recordScenes: typeof recordRow;
}
globalThis.recordScenes = recordRow;
globalThis.recordScene = record;
