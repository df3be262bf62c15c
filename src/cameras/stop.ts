import { requireViewport } from '../layers/layers.js';
import { type ParallaxWorld, stateOf } from '../world/engine.js';
import { findFeature } from '../world/phases.js';
import { CameraMotionSystem } from './motion.js';
import { setCamera } from './pose.js';

/** Leaves a camera where it is: ends its `follow`, `moveCamera` and shake, and sets its velocity to 0. */
export function stopCamera(world: ParallaxWorld, camera?: number): void {
  const state = stateOf(world);
  const viewport = requireViewport(state, camera);
  const motions = findFeature(state, CameraMotionSystem);
  motions?.replace(viewport, 'travel');
  motions?.replace(viewport, 'shake');
  setCamera(world, { velocity: { x: 0, y: 0 } }, camera);
}
