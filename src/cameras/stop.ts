import { engineOf, type ParallaxWorld } from '../ecs/engine.js';
import { Cameras } from './cameras.js';
import { CameraMotionSystem } from './motion.js';
import { setCamera } from './pose.js';

/** Leaves a camera where it is: ends its `follow`, `moveCamera` and shake, and sets its velocity to 0. */
export function stopCamera(world: ParallaxWorld, camera?: number): void {
  const engine = engineOf(world);
  const viewport = engine.use(Cameras).require(camera);
  const motions = engine.find(CameraMotionSystem);
  motions?.replace(viewport, 'travel');
  motions?.replace(viewport, 'shake');
  setCamera(world, { velocity: { x: 0, y: 0 } }, camera);
}
