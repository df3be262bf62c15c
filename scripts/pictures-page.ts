import { type CameraPatch, type Scene, setCamera, setMood, step } from 'bitecs-parallax';
import { mountParallax } from 'bitecs-parallax/pixi';
import { Application } from 'pixi.js';

export interface Take {
  scene: Scene;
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
  const view = await mountParallax(app, scene, { autoStep: false, mipmaps: true });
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

declare global {
  var recordScene: typeof record;
}
globalThis.recordScene = record;
