import * as v from 'valibot';
import { emitterSchema, liveEmitterEntries } from '../effects/emitter/options.js';
import { commonEntries, liveEntries, liveSpawnerEntries } from './common-options.js';
import { pictureEntries, pieceSchema } from './piece-options.js';
import {
  count,
  flag,
  fraction,
  list,
  nonNegative,
  number,
  numberOrPair,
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

const liveGroupEntries = {
  /** Repeats the whole group at this distance on each axis that is not 0, px. Default 0. */
  period: pair(nonNegative, 0),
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
  ...liveSpawnerEntries,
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
  ...liveSpawnerEntries,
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
  ...liveSpawnerEntries,
  /** Image names or pieces, back to front, each at its x, y. */
  pieces: list(pieceSchema),
  ...liveGroupEntries,
});

export const layerSchemas = { tile, strip, scatter, group, emitter: emitterSchema };

export type TileLayerConfig = v.InferInput<typeof tile>;
export type StripLayerConfig = v.InferInput<typeof strip>;
export type ScatterLayerConfig = v.InferInput<typeof scatter>;
export type GroupLayerConfig = v.InferInput<typeof group>;
export type EmitterLayerConfig = v.InferInput<typeof emitterSchema>;

/** A layer, as plain JSON. */
export type LayerConfig =
  TileLayerConfig | StripLayerConfig | ScatterLayerConfig | GroupLayerConfig | EmitterLayerConfig;

export type Kind = keyof typeof layerSchemas;
/** A layer's config, checked and with its defaults. */
export type Checked<K extends Kind = Kind> = v.InferOutput<(typeof layerSchemas)[K]>;

const liveSpawner = object({ ...liveEntries, ...liveSpawnerEntries });

/** For each kind, its live options: those that change without the layer being built anew. */
export const liveSchemas = {
  tile: object({ ...liveEntries, ...liveTileEntries }),
  strip: liveSpawner,
  scatter: liveSpawner,
  group: object({ ...liveSpawner.entries, ...liveGroupEntries }),
  emitter: object({ ...liveSpawner.entries, ...liveEmitterEntries }),
};

type LiveSchemas = typeof liveSchemas;
export type LiveConfig = v.InferInput<LiveSchemas['tile']> &
  Omit<v.InferInput<LiveSchemas['group']>, 'period'> &
  v.InferInput<LiveSchemas['emitter']>;
export type LiveOptions = Partial<
  v.InferOutput<LiveSchemas['tile']> & v.InferOutput<LiveSchemas['group']> & v.InferOutput<LiveSchemas['emitter']>
>;
