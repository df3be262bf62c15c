import * as v from 'valibot';
import { CameraMotionSystem } from '../../cameras/motion.js';
import type { CameraPose } from '../../cameras/pose.js';
import { parseArgument } from '../../config/parse.js';
import { nonNegative, object } from '../../config/values.js';
import { requireViewport } from '../../layers/layers.js';
import { type ParallaxWorld, stateOf } from '../../world/engine.js';
import { useFeature } from '../../world/phases.js';
import type { Ease } from './easing.js';
import { startTween, timingEntries } from './start.js';

export interface MoveOptions {
  /** Seconds. Default 0: there at the next step. */
  duration?: number;
  /** Default 'linear'. */
  ease?: Ease;
  /** Called on arrival. */
  onComplete?: () => void;
}

const optionsSchema = object({ ...timingEntries, duration: v.optional(nonNegative, 0) });

/** Takes a camera to a pose, as `setCamera` counts it, in place of any `follow` or `moveCamera` before. Returns a function that stops it. */
export function moveCamera(
  world: ParallaxWorld,
  to: Partial<Omit<CameraPose, 'velocity'>>,
  options: MoveOptions = {},
  camera?: number,
): () => void {
  const state = stateOf(world);
  const viewport = requireViewport(state, camera);
  const timing = { ...parseArgument(optionsSchema, options, 'options'), delay: 0, repeat: 0, yoyo: false };
  const stop = startTween(state, viewport.entity, to, false, 'to', timing);
  return useFeature(state, CameraMotionSystem).replace(viewport, 'travel', { update: () => true, stop });
}
