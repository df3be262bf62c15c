import { engineOf } from '../ecs/engine.js';
import type { ParallaxWorld } from '../world.js';
import { setCamera } from './pose.js';

/** Leaves a camera where it is: ends its `follow`, `moveCamera` and shake, and sets its velocity to 0. */
export function stopCamera(world: ParallaxWorld, camera?: number): void {
  const engine = engineOf(world);
  const viewport = engine.cameras.require(camera);
  engine.cameras.motions.replace(viewport, 'travel');
  engine.cameras.motions.replace(viewport, 'shake');
  setCamera(world, { velocity: { x: 0, y: 0 } }, camera);
}
