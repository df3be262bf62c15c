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

/** What a tween can move. An axis that is left out of a pair stays as it is. */
export interface TweenValues {
  /** A piece's or camera's x, in px. Default unchanged. */
  x?: number;
  /** A piece's or camera's y, in px. Default unchanged. */
  y?: number;
  /** A piece's or camera's angle, in radians. Default unchanged. */
  rotation?: number;
  /** A piece's `x` and `y`, in px. Default unchanged. */
  position?: number | Partial<Point>;
  /** A piece's `width` and `height`, in px. Default unchanged. */
  size?: number | Partial<Size>;
  /** A piece's width, in px. Default unchanged. */
  width?: number;
  /** A piece's height, in px. Default unchanged. */
  height?: number;
  /** A piece's scale factor. Default unchanged. */
  scale?: number;
  /** A piece's or layer's opacity, from 0 to 1. Default unchanged. */
  opacity?: number;
  /** A piece's or layer's tint, as 0xrrggbb or '#rrggbb'; in `to` only. Default unchanged. */
  tint?: number | string;
  /** A layer's share of the camera's travel. Default unchanged. */
  factor?: number | Partial<Point>;
  /** A layer's shift, in px. Default unchanged. */
  offset?: number | Partial<Point>;
  /** A layer's or camera's speed, in px/s. Default unchanged. */
  velocity?: number | Partial<Point>;
  /** A layer's blur, in screen px. Default unchanged. */
  blur?: number;
  /** A layer's loss of colour, from 0 to 1. Default unchanged. */
  grayscale?: number;
  /** The colour that is mixed into a layer. Default unchanged. */
  wash?: {
    /** The colour to mix in, as 0xrrggbb or '#rrggbb'; in `to` only. Default unchanged. */
    color?: number | string;
    /** How much of the colour to mix in, from 0 to 1. Default unchanged. */
    amount?: number;
  };
  /** A layer's share of the haze, from 0 to 1. Default unchanged. */
  haze?: number;
  /** How far the light colours a layer, from 0 to 1. Default unchanged. */
  lit?: number;
  /** Multiplies the pace of a layer's clock; 0 or more. Default unchanged. */
  timeScale?: number;
  /** The share of a layer's places that get a piece, from 0 to 1. Default unchanged. */
  density?: number;
  /** A camera's zoom factor. Default unchanged. */
  zoom?: number;
}

/** The options of `tween`. */
export interface TweenOptions {
  /** The values to end at. Required unless `by` is given. */
  to?: TweenValues;
  /** In place of `to`: the amounts to add. Default none. */
  by?: TweenValues;
  /** How long one way takes, in seconds. Required. */
  duration: number;
  /** Seconds before it starts; start values are read then. Default 0. */
  delay?: number;
  /** The easing curve, by name or as a function. Default 'linear'. */
  ease?: Ease;
  /** How many more times it plays; may be Infinity. Default 0. */
  repeat?: number;
  /** Each play goes there and back. Default false. */
  yoyo?: boolean;
  /** Called when the tween ends by itself, not when it is cancelled or its entity goes. Default none. */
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
