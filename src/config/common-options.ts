import * as v from 'valibot';
import { blend } from './blend-modes.js';
import {
  color,
  finite,
  flag,
  fraction,
  name,
  nonNegative,
  number,
  type Output,
  object,
  onAxes,
  pair,
} from './values.js';
import { zoneSchema } from './zone-options.js';

const limitsSchema = object({
  /** The left limit, in world px. Default none. */
  left: v.optional(number),
  /** The top limit, in world px. Default none. */
  top: v.optional(number),
  /** The right limit, in world px. Default none. */
  right: v.optional(number),
  /** The bottom limit, in world px. Default none. */
  bottom: v.optional(number),
  /** Multiplies the camera's position before it is limited. Default 1. */
  scale: v.optional(pair(number, 1).wrapped),
});

/** The options that every layer has that change without its being built anew. */
export const liveEntries = {
  /** The share of the camera's travel that the layer takes: 0 is fixed to the screen, 1 moves with the world. Default 1. */
  factor: pair(number, 1),
  /** Shifts the picture right and down, px. Default 0. */
  offset: pair(number, 0),
  /** Moves the picture right and down, px/s. Default 0. */
  velocity: pair(number, 0),
  /** How far `velocity` has already moved the layer, in px. Default 0. */
  drift: pair(number, 0),
  /** The time on the layer's clock, which drives waves, frames and weather, in seconds. Default 0. */
  age: v.optional(nonNegative, 0),
  /** The layer has no parallax shift when the view is centred on this point, in world px. Default the view's centre at camera 0. */
  origin: v.optional(onAxes(number, v.optional(number)), {}),
  /** Ties the layer to the viewport, from 0 (left or top) to 1 (right or bottom): a tile by its edge, other kinds by their (0, 0). Default 0. */
  align: pair(fraction, 0),
  /** The part of the world in which the layer shows, in world px. Default all of it. */
  zone: v.optional(zoneSchema, {}),
  /** The layer scrolls as if the camera were kept inside these edges, in world px. Default none. */
  limits: v.optional(limitsSchema, {}),
  /** The share of the camera's zoom that applies, 0 or more; 'depth' is a dolly zoom by `factor.x`, or `factor.y` if x is 0. Default 1. */
  zoomFactor: v.optional(v.union([nonNegative, v.literal('depth')], "a number, 0 or more, or 'depth'"), 1),
  /** The share of the camera's rotation that applies, from 0 to 1. Default 1. */
  rotationFactor: v.optional(fraction, 1),
  /** The draw order: higher is in front, and ties keep config order. Default 0. */
  zIndex: v.optional(number, 0),
  /** How opaque the layer is, from 0 to 1. Default 1. */
  opacity: v.optional(fraction, 1),
  /** A colour that multiplies the layer's, as 0xrrggbb or '#rrggbb'. Default white. */
  tint: v.optional(color, 0xffffff),
  /** The pixi blend mode that the layer is drawn with. Default 'normal'. */
  blend: v.optional(blend, 'normal'),
  /** A hidden layer keeps moving but is not drawn. Default true. */
  visible: v.optional(flag, true),
  /** Uses nearest filtering, and rounds the position to device pixels. Default false. */
  pixelArt: v.optional(flag, false),
  /** How strongly the layer is blurred, in screen px. Default 0. */
  blur: v.optional(nonNegative, 0),
  /** How much colour to take out, from 0 to 1. Default 0. */
  grayscale: v.optional(fraction, 0),
  /** Mixes a colour into the layer, as fog does. Default none. */
  wash: v.optional(
    object({
      /** The colour to mix in, as 0xrrggbb or '#rrggbb'. Default white. */
      color: v.optional(color, 0xffffff),
      /** How much of the colour to mix in, from 0 to 1. Default 0. */
      amount: v.optional(fraction, 0),
    }),
    {},
  ),
  /** The layer's share of the atmosphere's haze, from 0 to 1; 'depth' gives more to a layer of lower factor. Default 'depth'. */
  haze: v.optional(v.union([fraction, v.literal('depth')], "a number from 0 to 1, or 'depth'"), 'depth'),
  /** How far the atmosphere's light colours the layer, from 0 to 1. Use 0 for what shines, such as stars. Default 1. */
  lit: v.optional(fraction, 1),
  /** Multiplies the pace of the layer's clock, and so of its waves, frames and weather; 0 or more. Default 1. */
  timeScale: v.optional(nonNegative, 1),
};

/** The live options of layers that have pieces. */
export const liveSpawnerEntries = {
  /** The share of the layer's places, or of an emitter's births, that get a piece, from 0 to 1. Default 1. */
  density: v.optional(fraction, 1),
};

/** The live options of layers whose pieces come from a placement. */
export const liveSceneryEntries = {
  ...liveSpawnerEntries,
  /** The scenery repeats after this many layer px, on each axis that is not 0. Default 0. */
  period: pair(nonNegative, 0),
};

/** The live options that move a picture by its own size. The Layer component holds them. */
export const liveTileEntries = {
  /** Moves the picture right and down, in tiles a second. Default 0. */
  tileVelocity: pair(number, 0),
  /** How far `tileVelocity` has carried the picture already, in tiles. Default 0. */
  tileDrift: pair(number, 0),
};

/** The option of the kinds that can stand on another layer's ground. */
export const standingEntries = {
  /** The id of a tile or a terrain. This layer moves with that one, and each piece's `y` counts from its ground. Default none. */
  on: v.optional(name),
};

/** The live options that the engine itself holds. A kind's controller holds any others. */
export type LiveOptions = Partial<Output<typeof liveEntries & typeof liveSceneryEntries & typeof liveTileEntries>>;

/** The options that every layer has. */
export const commonEntries = {
  /** The layer's name, unique in its world. With the seed it decides the scenery. Default 'layer0', 'layer1' and so on. */
  id: v.optional(name),
  /** A title for people to read. The engine ignores it. Default none. */
  name: v.optional(v.string('a string')),
  /** A note for people to read. The engine ignores it. Default none. */
  description: v.optional(v.string('a string')),
  /** Takes the place of the world's seed for this layer. Default the world's. */
  seed: v.optional(finite),
  ...liveEntries,
};

/** The schema of a kind of layer: its own entries, `kind` among them, with those of every layer. */
export function layerSchema<const E extends v.ObjectEntries & { kind: v.GenericSchema }>(
  entries: E,
): v.StrictObjectSchema<typeof commonEntries & E, string> {
  return object(Object.assign({ kind: entries.kind }, commonEntries, entries));
}
