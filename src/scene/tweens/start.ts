import * as v from 'valibot';
import { ParallaxError } from '../../config/errors.js';
import { parseArgument } from '../../config/parse.js';
import { callback, count, flag, nonNegative, object } from '../../config/values.js';
import { engineOf } from '../../ecs/engine.js';
import type { LayerRef } from '../../layers/layers.js';
import type { Point, Size } from '../../math/geometry.js';
import type { Engine, ParallaxWorld } from '../../world.js';
import { channelsOf, tweenableOf } from './channels.js';
import { type Ease, easeSchema } from './easing.js';
import { type Timing, Tween } from './tween.js';

/** What a tween can move. Units are those of the options of the same name. */
export interface TweenValues {
  /** Piece or camera. */
  x?: number;
  y?: number;
  rotation?: number;
  /** Piece. `position` stands for `x` and `y`, and `size` for `width` and `height`. */
  position?: number | Partial<Point>;
  size?: number | Partial<Size>;
  width?: number;
  height?: number;
  scale?: number;
  /** Piece or layer. A tint takes `to` only. */
  opacity?: number;
  tint?: number | string;
  /** Layer. An axis that is left out stays as it is. */
  factor?: number | Partial<Point>;
  offset?: number | Partial<Point>;
  velocity?: number | Partial<Point>;
  blur?: number;
  grayscale?: number;
  /** A layer that has pieces. */
  density?: number;
  /** Camera. */
  zoom?: number;
}

export interface TweenOptions {
  /** The values to end at. */
  to?: TweenValues;
  /** In place of `to`: the amounts to add. */
  by?: TweenValues;
  /** Seconds for one way. */
  duration: number;
  /** Seconds before it starts; start values are read then. Default 0. */
  delay?: number;
  /** Default 'linear'. */
  ease?: Ease;
  /** How many more times it plays; may be Infinity. Default 0. */
  repeat?: number;
  /** Each play goes there and back. Default false. */
  yoyo?: boolean;
  /** Called when it ends by itself, not when it is cancelled or its entity goes. */
  onComplete?: () => void;
}

export const timingEntries = { duration: nonNegative, ease: easeSchema, onComplete: v.optional(callback) };

const optionsSchema = object({
  to: v.optional(v.unknown()),
  by: v.optional(v.unknown()),
  ...timingEntries,
  delay: v.optional(nonNegative, 0),
  repeat: v.optional(v.union([count, v.literal(Infinity)], 'a whole number or Infinity'), 0),
  yoyo: v.optional(flag, false),
});

/**
 * Moves values of a piece, a layer or a camera over time. It ends early if the piece is recycled or the entity removed.
 * @param entity a piece, a camera such as `world.parallax.camera`, or a layer's entity or id
 * @returns a function that cancels it, leaving the values where they are
 */
export function tween(world: ParallaxWorld, entity: LayerRef, options: TweenOptions): () => void {
  const engine = engineOf(world);
  const eid = typeof entity === 'string' ? engine.layers.require(entity).entity : entity;
  const { to, by, ...timing } = parseArgument(optionsSchema, options, 'options');
  if ((to === undefined) === (by === undefined)) {
    throw new ParallaxError('invalid-argument', 'options.to', 'a tween needs a goal; give either "to" or "by".');
  }
  const relative = to === undefined;
  return startTween(engine, eid, relative ? by : to, relative, relative ? 'options.by' : 'options.to', timing);
}

export function startTween(
  engine: Engine,
  eid: number,
  values: unknown,
  relative: boolean,
  path: string,
  timing: Timing,
): () => void {
  const subject = tweenableOf(engine, eid);
  const channels = channelsOf(subject.properties, values, relative, path);
  return engine.tweens.add(new Tween(subject, channels, timing));
}
