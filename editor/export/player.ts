import { type Point, setCamera, setMood } from 'bitecs-parallax';
import { parseScene } from 'bitecs-parallax/formats';
import { mountParallax, type ParallaxView } from 'bitecs-parallax/pixi';
import { Application, Filter } from 'pixi.js';
import 'pixi.js/advanced-blend-modes';

/* The code of an exported page. It is bundled with pixi and bitecs into one file; see scripts/player-plugin.ts. */

/** Plays a scene file in the whole window. `velocity` is the camera's, in px/s, and `mood` is one to hold. */
export async function play(file: string, velocity: Point, mood?: string): Promise<ParallaxView> {
  const app = new Application();
  Filter.defaultOptions.resolution = 'inherit';
  await app.init({
    resizeTo: window,
    resolution: Math.min(devicePixelRatio, 2),
    autoDensity: true,
    useBackBuffer: true,
  });
  document.body.append(app.canvas);
  const { scene } = parseScene(await (await fetch(file)).arrayBuffer());
  const view = await mountParallax(app, scene, { reducedMotion: true });
  setCamera(view.world, { velocity });
  if (mood !== undefined) setMood(view.world, mood);
  return view;
}
