import { type Scene, setCamera, step } from 'bitecs-parallax';
import { mountParallax } from 'bitecs-parallax/pixi';
import { Application } from 'pixi.js';

/** Renders a scene as it scrolls, and returns each frame as a PNG data URL. */
async function record(scene: Scene, width: number, height: number, frames: number, fps: number): Promise<string[]> {
  const app = new Application();
  await app.init({ width, height, autoStart: false });
  const view = await mountParallax(app, scene, { autoStep: false });

  setCamera(view.world, { x: -1150, velocity: { x: 110 } });
  step(view.world, 8);
  return Array.from({ length: frames }, () => {
    step(view.world, 1 / fps);
    app.render();
    return app.canvas.toDataURL();
  });
}

declare global {
  var recordScene: typeof record;
}
globalThis.recordScene = record;
