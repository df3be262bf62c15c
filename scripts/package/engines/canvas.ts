import assert from 'node:assert/strict';
import { shareThatDiffers, type Visit } from './visit.js';

/** Draws the scene with pixi, in place of the recipe's canvas, without what the recipe says that it leaves out. */
export const CANVAS_HOOKS = `
  import { mountParallax } from 'bitecs-parallax/pixi';
  import { Application } from 'pixi.js';
  globalThis.drawWithPixi = async () => {
    const app = new Application();
    await app.init({ width: innerWidth, height: innerHeight, autoStart: false });
    const plain = JSON.stringify(scene, (key, value) => (['atmosphere', 'blur'].includes(key) ? undefined : value));
    await mountParallax(app, JSON.parse(plain));
    screen.canvas.replaceWith(app.canvas);
    app.render();
  };`;

/** The two filter their edges differently. */
const TOLERANCE = 24;
const MOST_THAT_MAY_DIFFER = 0.01;

export async function checkCanvas(visit: Visit): Promise<void> {
  const share = shareThatDiffers(await visit.after(''), await visit.after('await drawWithPixi()', 0), TOLERANCE);
  assert(share < MOST_THAT_MAY_DIFFER, `${visit.name} on a 2D canvas differs from pixi's in ${share} of its pixels`);
}
