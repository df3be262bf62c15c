import * as v from 'valibot';
import { blend } from '../config/blend-modes.js';
import { invalid } from '../config/errors.js';
import {
  color,
  flag,
  fraction,
  type Input,
  name,
  nonNegative,
  number,
  object,
  onAxes,
  oneOf,
  pair,
  positive,
  range,
} from '../config/values.js';
import { type EffectOptions, effectEntries } from '../effects/index.js';
import type { PictureConfig } from '../layers/picture-options.js';
import { type Picture, pictureEntries } from '../layers/picture-options.js';

const scalePoint = oneOf(['anchor', 'pivot']);
const flip = v.optional(v.union([flag, v.literal('random')], "true, false or 'random'"), false);

const poseEntries = {
  /** The x at which the anchor lands, in px, or [min, max]. Default 0. */
  x: v.optional(range(number), 0),
  /** The y at which the anchor lands, in px, or [min, max]. Default 0. */
  y: v.optional(range(number), 0),
  /** The width before scaling, in px, or [min, max]. Default the image's. */
  width: v.optional(range(positive)),
  /** The height before scaling, in px, or [min, max]. Default the image's. */
  height: v.optional(range(positive)),
  /** Multiplies both sides; above 0, or [min, max]. Default 1. */
  scale: v.optional(range(positive), 1),
  /** Multiplies the width; above 0, or [min, max]. Default 1. */
  scaleX: v.optional(range(positive), 1),
  /** Multiplies the height; above 0, or [min, max]. Default 1. */
  scaleY: v.optional(range(positive), 1),
  /** The point of the box that lands on x, y, from 0 to 1. Default its top-left corner, or in a layer with `on` its bottom centre. */
  anchor: v.optional(onAxes(fraction, v.optional(fraction))),
  /** 'pivot' places the unscaled box by its anchor and then scales it about the pivot; or `{ x, y }`. Default 'anchor'. */
  scaleAbout: v.optional(
    v.union(
      [scalePoint, object({ x: v.optional(scalePoint), y: v.optional(scalePoint) })],
      "'anchor', 'pivot' or { x, y } of those",
    ),
    'anchor',
  ),
  /** Radians clockwise about the pivot, or [min, max]. Default 0. */
  rotation: v.optional(range(number), 0),
  /** The point of the box that the piece turns about, from 0 to 1. Default 0.5, the centre. */
  pivot: pair(fraction, 0.5),
  /** Moves the pivot, in px of the unscaled box. Default 0. */
  pivotOffset: pair(number, 0),
  /** Mirrors it left to right inside its box; 'random' is a seeded coin. Default false. */
  flipX: flip,
  /** Mirrors it top to bottom inside its box; 'random' is a seeded coin. Default false. */
  flipY: flip,
  /** How opaque the piece is, from 0 to 1, or [min, max]. It multiplies the layer's. Default 1. */
  opacity: v.optional(range(fraction), 1),
  /** A colour that multiplies the piece's, as 0xrrggbb or '#rrggbb'. Default white. */
  tint: v.optional(color, 0xffffff),
  /** The pixi blend mode that the piece is drawn with. Default 'inherit', the layer's. */
  blend: v.optional(blend, 'inherit'),
  /** The draw order within the layer: higher is in front. Default 0. */
  zIndex: v.optional(number, 0),
  /** How often the piece is picked, relative to the others. Default 1. */
  weight: v.optional(nonNegative, 1),
};

export const pieceEntries = { ...pictureEntries, ...poseEntries, ...effectEntries };

const pieceObject = object(pieceEntries);

/** A piece with these options, or a bare image name. */
export function pieceOrName<S extends v.GenericSchema<object, object>>(options: S) {
  return v.pipe(
    v.union([name, options], 'an image name or a piece such as { image }'),
    v.transform(
      (given): v.InferOutput<S> =>
        typeof given === 'string' ? v.parse(options, { image: given }) : (given as v.InferOutput<S>),
    ),
  );
}

export const pieceSchema: v.GenericSchema<string | PieceConfig, Piece> = pieceOrName(pieceObject);

/** A piece's options. In a `pieces` list, a bare string stands for `{ image }`. */
export interface PieceConfig extends PictureConfig, Input<typeof poseEntries>, EffectOptions {}

/** A piece's options, checked and with their defaults. */
export type Piece = v.InferOutput<typeof pieceObject>;

/** For a kind's `pictures`: each of a layer's pieces, with its path in the config. */
export function piecePictures({ pieces }: { pieces: readonly Piece[] }, path: string): [Picture, string][] {
  return pieces.map((piece, index) => [piece, `${path}.pieces[${index}]`]);
}

/** For the `check` of a kind that picks its pieces by weight. */
export function requireWeight({ pieces }: { pieces: readonly Piece[] }, path: string): void {
  if (pieces.every(({ weight }) => weight === 0))
    throw invalid(`${path}.pieces`, 'every weight is 0; give at least one piece a weight.');
}
