import * as v from 'valibot';
import { type commonEntries, layerSchema, liveSpawnerEntries, standingEntries } from '../../config/common-options.js';
import {
  count,
  countFromOne,
  flag,
  type Input,
  list,
  nonNegative,
  number,
  object,
  onAxes,
  pair,
  pointSchema,
  positive,
  range,
} from '../../config/values.js';
import { flightEntries } from '../../pieces/flight-options.js';
import { type PieceConfig, pieceEntries, pieceOrName } from '../../pieces/options.js';

const accelerationEntries = {
  /** The change of speed, in px/s². Each axis is a number or [min, max]. Default 0. */
  acceleration: v.optional(onAxes(range(number), v.optional(range(number), 0)), {}),
};

export const emittedEntries = { ...pieceEntries, ...flightEntries, ...accelerationEntries };
const emittedObject = object(emittedEntries);

/** The options of an emitter's piece. */
export interface EmittedPieceConfig
  extends PieceConfig,
    Input<typeof flightEntries>,
    Input<typeof accelerationEntries> {}

export const emittedPieceSchema: v.GenericSchema<
  string | EmittedPieceConfig,
  v.InferOutput<typeof emittedObject>
> = pieceOrName(emittedObject);

const areaEntries = {
  /** A rectangle's left edge or a circle's centre, in px. Default 0. */
  x: v.optional(number, 0),
  /** A rectangle's top edge or a circle's centre, in px. Default 0. */
  y: v.optional(number, 0),
  /** A rectangle's width, px. Default 0. */
  width: v.optional(nonNegative),
  /** A rectangle's height, px. Default 0. */
  height: v.optional(nonNegative),
  /** Makes the area a circle of this radius, in px. Default none. */
  radius: v.optional(nonNegative),
  /** Makes the area a polygon with these corners, in px from `x`, `y`. Default none. */
  points: v.optional(v.pipe(v.array(pointSchema, 'a list'), v.minLength(3, 'at least three points'))),
  /** The area repeats after this many layer px, on each axis that is not 0, and all copies emit alike. Default 0. */
  period: pair(nonNegative, 0),
};

const emittingEntries = {
  /** Whether the emitter starts at once; see `startEmitter`. Default true. */
  emitting: v.optional(flag, true),
};

export const liveEmitterEntries = { ...liveSpawnerEntries, ...emittingEntries };

const emitterEntries = {
  /** An emitter has pieces that are born over time and move by themselves. Required. */
  kind: v.literal('emitter'),
  /** What an emitter emits: image names or pieces, picked by weight. Required. */
  pieces: list(emittedPieceSchema),
  /** An emitter's seconds between emissions, or [min, max]. Default 1. */
  period: v.optional(range(positive), 1),
  /** The number of pieces at each emission. Default 1. */
  burst: v.optional(countFromOne, 1),
  /** An emitter stops after this many pieces in all. Default never. */
  count: v.optional(count),
  /** Where pieces are born: a rectangle, circle or polygon in layer px. Default a rectangle the size of the viewport or, with `on`, the ground in view. */
  area: v.optional(object(areaEntries)),
  /** Pieces are born on the area's outline instead of inside it. Default false. */
  edge: v.optional(flag, false),
  /** The area is in px of the main camera's viewport and moves with it. With `on`, its y still counts from the ground. Default false. */
  followView: v.optional(flag, false),
  /** Seconds that a piece lives at most, or [min, max]. Default until it has left the view. */
  lifetime: v.optional(range(positive)),
  /** Seconds over which a piece fades in after its birth. Default 0. */
  fadeIn: v.optional(nonNegative, 0),
  /** Seconds over which a piece fades out before the end of its `lifetime`. Default 0. */
  fadeOut: v.optional(nonNegative, 0),
  /** It starts as if it had run for this many seconds. Default 0. */
  warmUp: v.optional(nonNegative, 0),
};

export const emitterSchema = layerSchema({ ...emitterEntries, ...standingEntries, ...liveEmitterEntries });

/** Pieces that are born, move and die. */
export interface EmitterLayerConfig
  extends Input<typeof commonEntries>,
    Input<typeof liveSpawnerEntries>,
    Input<typeof emittingEntries>,
    Input<typeof standingEntries>,
    Input<typeof emitterEntries> {}

export type EmitterOptions = v.InferOutput<typeof emitterSchema>;
