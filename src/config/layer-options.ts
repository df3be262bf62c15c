import * as v from 'valibot';
import { type EmittedPieceConfig, emitterSchema, liveEmitterEntries } from '../kinds/emitter/options.js';
import { type PieceConfig, pictureEntries, pieceSchema } from '../kinds/piece-options.js';
import { commonEntries, liveEntries, liveSpawnerEntries } from './common-options.js';
import {
  bothAxes,
  color,
  count,
  flag,
  fraction,
  list,
  name,
  nonNegative,
  number,
  object,
  oneOf,
  orderedEdges,
  pair,
  positive,
  range,
} from './values.js';

export const FITS = ['none', 'width', 'height', 'cover', 'contain', 'stretch'] as const;

const liveTileEntries = {
  /** Moves the picture right and down, in tiles a second. Default 0. */
  tileVelocity: pair(number, 0),
  /** How far `tileVelocity` has carried it already, in tiles. Default 0. */
  tileDrift: pair(number, 0),
};

const standingEntries = {
  /** A tile layer's id. It moves with that layer, and each piece's `y` counts from the ground of its image. Default none. */
  on: v.optional(name),
};

const side = v.optional(v.union([flag, color], 'true, false or a colour'));

const liveSceneryEntries = {
  /** The scenery repeats after this many layer px, on each axis that is not 0. Default 0. */
  period: pair(nonNegative, 0),
};

const tile = object({
  /** One image, repeated without end. The default kind. */
  kind: v.optional(v.literal('tile'), 'tile'),
  ...commonEntries,
  ...pictureEntries,
  ...liveTileEntries,
  /** The axes it repeats on. Default 'x', or 'none' for a gradient that does not run up or down. */
  repeat: v.optional(oneOf(['x', 'y', 'both', 'none'])),
  /** Scales the image against the viewport, following a resize. Default 'none', or 'stretch' for a gradient. */
  fit: v.optional(oneOf(FITS)),
  /** Applied after `fit`; above 0. Default 1. */
  scale: pair(positive, 1),
  /** Past a side that does not repeat, the edge texels (true) or a colour go on without end. Default false. */
  extend: v.optional(
    v.union(
      [flag, object({ left: side, top: side, right: side, bottom: side })],
      'true, or { top, bottom, left, right } with true or a colour for each',
    ),
    false,
  ),
  /** Flips every other copy. Default false. */
  mirror: v.optional(flag, false),
});

const strip = object({
  /** Pieces end to end along one axis. */
  kind: v.literal('strip'),
  ...commonEntries,
  ...liveSpawnerEntries,
  ...liveSceneryEntries,
  ...standingEntries,
  /** What the slots hold: image names or pieces. */
  pieces: list(pieceSchema),
  /** The axis it runs along. Default 'x'. */
  axis: v.optional(oneOf(['x', 'y']), 'x'),
  /** Between pieces, px, or [min, max]; negative overlaps. Default 0. */
  gap: v.optional(range(number), 0),
  /** Picks by weight; goes through `pieces` in turn; or picks by weight but never one entry twice running. Default 'random'. */
  order: v.optional(oneOf(['random', 'sequence', 'shuffle']), 'random'),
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
  ...liveSpawnerEntries,
  ...liveSceneryEntries,
  /** What the cells hold: image names or pieces, picked by weight. */
  pieces: list(pieceSchema),
  /** The size of a cell, px. Required unless `gap` is given. */
  spacing: v.optional(bothAxes(positive)),
  /** In place of `spacing`: a cell is as large as the largest piece plus this, px. With `overlap: false`, what pieces keep between them. */
  gap: v.optional(pair(number, 0).wrapped),
  /** If false, each piece stays in its own cell, `gap` clear of the next; a cell too small for that grows. Default true. */
  overlap: v.optional(flag, true),
  /** How much of its cell a piece may stand in, from 0 (the corner) to 1. Default 1. */
  jitter: v.optional(fraction, 1),
  /** Only pieces whose point is inside these layer px exist. Default none. */
  bounds: v.optional(orderedEdges),
});

const group = object({
  /** Pieces placed by hand. */
  kind: v.literal('group'),
  ...commonEntries,
  ...liveSpawnerEntries,
  /** Image names or pieces, back to front, each at its x, y. */
  pieces: list(pieceSchema),
  ...liveSceneryEntries,
  ...standingEntries,
});

const grid = object({
  /** Rows of cells, each empty or holding a piece, as in a tile map. */
  kind: v.literal('grid'),
  ...commonEntries,
  ...liveSpawnerEntries,
  ...liveSceneryEntries,
  /** What the cells can hold: image names or pieces, placed from a cell's top-left corner. */
  pieces: list(pieceSchema),
  /** The size of a cell, px. */
  spacing: bothAxes(positive),
  /** Rows from the top. A cell is 0 for none, or n for the nth of `pieces`, from 1. A row may end early. */
  cells: v.array(v.array(v.number('a number'), 'a row of numbers'), 'a list of rows'),
  /** The way along a row, and from row to row, in which pieces are drawn. Default 'right-down'. */
  order: v.optional(oneOf(['right-down', 'right-up', 'left-down', 'left-up']), 'right-down'),
});

export const layerSchemas = { tile, strip, scatter, group, grid, emitter: emitterSchema };

/** One image, repeated without end. */
export interface TileLayerConfig extends v.InferInput<typeof tile> {}
/** Pieces end to end along one axis. */
export interface StripLayerConfig extends v.InferInput<typeof strip> {
  pieces: (string | PieceConfig)[];
}
/** An endless field with one piece in each cell of a grid. */
export interface ScatterLayerConfig extends v.InferInput<typeof scatter> {
  pieces: (string | PieceConfig)[];
}
/** Pieces placed by hand. */
export interface GroupLayerConfig extends v.InferInput<typeof group> {
  pieces: (string | PieceConfig)[];
}
/** Rows of cells, each empty or holding a piece. */
export interface GridLayerConfig extends v.InferInput<typeof grid> {
  pieces: (string | PieceConfig)[];
}
/** Pieces that are born, move and die. */
export interface EmitterLayerConfig extends v.InferInput<typeof emitterSchema> {
  pieces: (string | EmittedPieceConfig)[];
}

/** A layer, as plain JSON. */
export type LayerConfig =
  TileLayerConfig | StripLayerConfig | ScatterLayerConfig | GroupLayerConfig | GridLayerConfig | EmitterLayerConfig;

export type Kind = keyof typeof layerSchemas;
/** A layer's config, checked and with its defaults. */
export type Checked<K extends Kind = Kind> = v.InferOutput<(typeof layerSchemas)[K]>;

const liveScenery = object({ ...liveEntries, ...liveSpawnerEntries, ...liveSceneryEntries });

/** For each kind, its live options: those that change without the layer being built anew. */
export const liveSchemas = {
  tile: object({ ...liveEntries, ...liveTileEntries }),
  strip: liveScenery,
  scatter: liveScenery,
  group: liveScenery,
  grid: liveScenery,
  emitter: object({ ...liveEntries, ...liveSpawnerEntries, ...liveEmitterEntries }),
};

type LiveSchemas = typeof liveSchemas;

export type LiveOptions = Partial<
  v.InferOutput<LiveSchemas['tile']> & v.InferOutput<LiveSchemas['group']> & v.InferOutput<LiveSchemas['emitter']>
>;
