import * as v from 'valibot';
import { FITS } from '../placement/tile.js';
import { blend, emittedPieceSchema, pictureEntries, pieceSchema } from './piece-options.js';
import {
  color,
  count,
  countFromOne,
  edges,
  flag,
  fraction,
  list,
  name,
  nonNegative,
  number,
  numberOrPair,
  object,
  oneOf,
  orderedEdges,
  pair,
  point,
  positive,
  range,
} from './values.js';

/** The options that every layer has and `updateLayer` can change. */
export const liveEntries = {
  /** How much of the camera's travel it takes: 0 is fixed to the screen, 1 moves with the world. Default 1. */
  factor: v.optional(numberOrPair(number, 1), 1),
  /** Shifts the picture right and down, px. Default 0. */
  offset: pair(number, 0),
  /** Moves the picture right and down, px/s. Default 0. */
  velocity: pair(number, 0),
  /** With this world point centred, the layer stands as authored, px. Default the view's centre at camera 0. */
  origin: v.optional(object({ x: v.optional(number), y: v.optional(number) }), {}),
  /** The layer sees the camera as if it were kept inside these world px. Default none. */
  limits: v.optional(edges, {}),
  /** How much of the camera's zoom it takes, from 0 to 1. Default 1. */
  zoomFactor: v.optional(fraction, 1),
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

export const liveTileEntries = {
  /** Moves the picture right and down, in tiles a second. Default 0. */
  tileVelocity: pair(number, 0),
};

const commonEntries = {
  /** Unique in its world. With the world's seed it decides the layer's scenery. Default 'layer0', 'layer1' and so on. */
  id: v.optional(name),
  ...liveEntries,
};

const tile = object({
  /** One image, repeated without end. The default kind. */
  kind: v.optional(v.literal('tile'), 'tile'),
  ...commonEntries,
  ...pictureEntries,
  ...liveTileEntries,
  /** The axes it repeats on. Default 'x'. */
  repeat: v.optional(oneOf(['x', 'y', 'both', 'none']), 'x'),
  /** Scales the image against the viewport, following a resize. Default 'none'. */
  fit: v.optional(oneOf(FITS), 'none'),
  /** Applied after `fit`; above 0. Default 1. */
  scale: v.optional(numberOrPair(positive, 1), 1),
  /** From 0 to 1: copy 0 stands at align * (viewport - size). Default 0. */
  align: pair(fraction, 0),
  /** Flips every other copy. Default false. */
  mirror: v.optional(flag, false),
});

const strip = object({
  /** Pieces end to end along one axis. */
  kind: v.literal('strip'),
  ...commonEntries,
  /** What the slots hold: image names or pieces. */
  pieces: list(pieceSchema),
  /** The axis it runs along. Default 'x'. */
  axis: v.optional(oneOf(['x', 'y']), 'x'),
  /** Between pieces, px, or [min, max]; negative overlaps. Default 0. */
  gap: v.optional(range(number), 0),
  /** Picks by weight, or goes through `pieces` in turn. Default 'random'. */
  order: v.optional(oneOf(['random', 'sequence']), 'random'),
  /** Makes it finite: slots 0 to count - 1. Default endless in both directions. */
  count: v.optional(count),
  /** Only slots that start inside these layer px exist; the sides across the axis are ignored. Default none. */
  bounds: v.optional(orderedEdges),
  /** Stops the layer where the view reaches an end of the strip. Default false. */
  stopAtEnds: v.optional(flag, false),
});

const scatter = object({
  /** An endless field with one piece in each cell of a grid. */
  kind: v.literal('scatter'),
  ...commonEntries,
  /** What the cells hold: image names or pieces, picked by weight. */
  pieces: list(pieceSchema),
  /** The size of a cell, px. Required unless `gap` is given. */
  spacing: v.optional(numberOrPair(positive)),
  /** In place of `spacing`: a cell is as large as the largest piece plus this, px. */
  gap: v.optional(numberOrPair(number, 0)),
  /** How much of its cell a piece may stand in, from 0 (the corner) to 1. Default 1. */
  jitter: v.optional(fraction, 1),
  /** Only pieces whose point is inside these layer px exist. Default none. */
  bounds: v.optional(orderedEdges),
});

const group = object({
  /** Pieces placed by hand. */
  kind: v.literal('group'),
  ...commonEntries,
  /** Image names or pieces, back to front, each at its x, y. */
  pieces: list(pieceSchema),
  /** Repeats the whole group at this distance on each axis that is not 0, px. Default 0. */
  period: pair(nonNegative, 0),
});

const areaEntries = {
  /** A rectangle's top-left corner or a circle's centre, px. Default 0. */
  x: v.optional(number, 0),
  /** A rectangle's top-left corner or a circle's centre, px. Default 0. */
  y: v.optional(number, 0),
  /** A rectangle's width, px. Default 0. */
  width: v.optional(nonNegative),
  /** A rectangle's height, px. Default 0. */
  height: v.optional(nonNegative),
  /** Makes it a circle, px. */
  radius: v.optional(nonNegative),
  /** Makes it a polygon: its corners, px from x, y. */
  points: v.optional(v.pipe(v.array(point, 'a list'), v.minLength(3, 'at least three points'))),
};

const emitter = object({
  /** Pieces that are born over time and move by themselves. */
  kind: v.literal('emitter'),
  ...commonEntries,
  /** What it emits: image names or pieces with `velocity` and `spin`, picked by weight. */
  pieces: list(emittedPieceSchema),
  /** Seconds between emissions, or [min, max]. Default 1. */
  period: v.optional(range(positive), 1),
  /** Pieces at each emission. Default 1. */
  burst: v.optional(countFromOne, 1),
  /** Stops after this many pieces in all. Default never. */
  count: v.optional(count),
  /** Where pieces are born: a rectangle, circle or polygon in layer px. Default a rectangle the size of the viewport. */
  area: v.optional(object(areaEntries)),
  /** Pieces are born on the area's outline instead of inside it. Default false. */
  edge: v.optional(flag, false),
  /** The area is in px of the main camera's viewport and moves with it. Default false. */
  followView: v.optional(flag, false),
  /** Seconds that a piece lives at most, or [min, max]. Default until it has left the view. */
  lifetime: v.optional(range(positive)),
  /** Whether it starts at once; see `startEmitter`. Default true. */
  emitting: v.optional(flag, true),
});

export const layerSchemas = { tile, strip, scatter, group, emitter };

export type TileLayerConfig = v.InferInput<typeof tile>;
export type StripLayerConfig = v.InferInput<typeof strip>;
export type ScatterLayerConfig = v.InferInput<typeof scatter>;
export type GroupLayerConfig = v.InferInput<typeof group>;
export type EmitterLayerConfig = v.InferInput<typeof emitter>;

/** A layer, as plain JSON. */
export type LayerConfig =
  TileLayerConfig | StripLayerConfig | ScatterLayerConfig | GroupLayerConfig | EmitterLayerConfig;

export type Kind = keyof typeof layerSchemas;
/** A layer's config, checked and with its defaults. */
export type Checked<K extends Kind = Kind> = v.InferOutput<(typeof layerSchemas)[K]>;
