import * as v from 'valibot';
import { blend } from './blend-modes.js';
import {
  color,
  edges,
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
  ...edges.entries,
  /** What is kept inside is the camera's position times this. Default 1. */
  scale: v.optional(pair(number, 1).wrapped),
});

/** The options that every layer has that change without its being built anew. */
export const liveEntries = {
  /** How much of the camera's travel it takes: 0 is fixed to the screen, 1 moves with the world. Default 1. */
  factor: pair(number, 1),
  /** Shifts the picture right and down, px. Default 0. */
  offset: pair(number, 0),
  /** Moves the picture right and down, px/s. Default 0. */
  velocity: pair(number, 0),
  /** How far `velocity` has carried it already, px. Default 0. */
  drift: pair(number, 0),
  /** Seconds that its clock, by which frames turn, has run already. Default 0. */
  age: v.optional(nonNegative, 0),
  /** With this world point centred, the layer stands as authored, px. Default the view's centre at camera 0. */
  origin: v.optional(onAxes(number, v.optional(number)), {}),
  /** Ties it to the viewport: 0 to its left or top, 1 to its right or bottom. A tile by its own edge, another layer by its (0, 0). Default 0. */
  align: pair(fraction, 0),
  /** The part of the world in which it shows, world px. Default all of it. */
  zone: v.optional(zoneSchema, {}),
  /** The layer sees the camera as if it were kept inside these world px. Default none. */
  limits: v.optional(limitsSchema, {}),
  /** How much of the camera's zoom it takes, 0 or more; or 'depth' for a dolly, by `factor.x`, or by `factor.y` if x is 0. Default 1. */
  zoomFactor: v.optional(v.union([nonNegative, v.literal('depth')], "a number, 0 or more, or 'depth'"), 1),
  /** How much of the camera's rotation it takes, from 0 to 1. Default 1. */
  rotationFactor: v.optional(fraction, 1),
  /** Higher is in front; ties keep config order. Default 0. */
  zIndex: v.optional(number, 0),
  /** From 0 to 1. Default 1. */
  opacity: v.optional(fraction, 1),
  /** 0xrrggbb or '#rrggbb', multiplied in. Default white. */
  tint: v.optional(color, 0xffffff),
  /** One of pixi's blend modes. Default 'normal'. */
  blend: v.optional(blend, 'normal'),
  /** A hidden layer keeps moving but is not drawn. Default true. */
  visible: v.optional(flag, true),
  /** Nearest filtering, and a position rounded to device pixels. Default false. */
  pixelArt: v.optional(flag, false),
  /** The strength of pixi's blur filter, screen px. Default 0. */
  blur: v.optional(nonNegative, 0),
  /** How much colour to take out, from 0 to 1. Default 0. */
  grayscale: v.optional(fraction, 0),
  /** Fog: mixes `color` (default white) into the layer by `amount`, from 0 to 1 (default 0). */
  wash: v.optional(object({ color: v.optional(color, 0xffffff), amount: v.optional(fraction, 0) }), {}),
};

/** The live options of layers that have pieces. */
export const liveSpawnerEntries = {
  /** The share of its places, or of an emitter's births, that have a piece, from 0 to 1. Default 1. */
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
  /** A tile layer's id. This layer moves with that one, and each piece's `y` counts from the ground of its image. Default none. */
  on: v.optional(name),
};

/** The live options that the engine itself holds. A kind's controller holds any others. */
export type LiveOptions = Partial<Output<typeof liveEntries & typeof liveSceneryEntries & typeof liveTileEntries>>;

/** The options that every layer has. */
export const commonEntries = {
  /** Unique in its world. With the seed it decides the layer's scenery. Default 'layer0', 'layer1' and so on. */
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
