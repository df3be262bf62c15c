import * as v from 'valibot';
import type { CameraPose } from '../../cameras/pose.js';
import { parseArgument } from '../../config/parse.js';
import { nonNegative, object } from '../../config/values.js';
import { engineOf } from '../../ecs/engine.js';
import type { ParallaxWorld } from '../../world.js';
import type { Ease } from './easing.js';
import { startTween, timingEntries } from './start.js';

/** The options of `moveCamera`. */
export interface MoveOptions {
  /** How long the move takes, in seconds. Default 0: it ends at the next step. */
  duration?: number;
  /** The easing curve, by name or as a function. Default 'linear'. */
  ease?: Ease;
  /** Called when the camera arrives. Default none. */
  onComplete?: () => void;
}

const optionsSchema = object({ ...timingEntries, duration: v.optional(nonNegative, 0) });

/**
 * Moves a camera to a pose, in the units of `setCamera`, replacing any earlier `follow` or `moveCamera`. Returns a
 * function that stops the move.
 */
export function moveCamera(
  world: ParallaxWorld,
  to: Partial<Omit<CameraPose, 'velocity'>>,
  options: MoveOptions = {},
  camera?: number,
): () => void {
  const engine = engineOf(world);
  const viewport = engine.cameras.require(camera);
  const timing = { ...parseArgument(optionsSchema, options, 'options'), delay: 0, repeat: 0, yoyo: false };
  const onComplete = (): void => {
    end();
    timing.onComplete?.();
  };
  const stop = startTween(engine, viewport.entity, to, false, 'to', { ...timing, onComplete });
  const end = engine.cameras.motions.replace(viewport, 'travel', { update: () => true, stop });
  return end;
}
