import * as v from 'valibot';
import { type commonEntries, layerSchema, liveSceneryEntries } from '../../config/common-options.js';
import {
  bothAxes,
  flag,
  fraction,
  type Input,
  list,
  number,
  orderedEdges,
  pair,
  positive,
} from '../../config/values.js';
import { pieceSchema } from '../../pieces/options.js';

const scatterEntries = {
  /** A scatter is an endless field with one piece in each cell of a grid. Required. */
  kind: v.literal('scatter'),
  /** What a scatter's cells hold: image names or pieces, picked by weight. Required. */
  pieces: list(pieceSchema),
  /** The size of a scatter's cell, in px. Required unless `gap` is given. */
  spacing: v.optional(bothAxes(positive)),
  /** In place of `spacing`: a scatter's cell is its largest piece plus this, in px. With `overlap: false`, the space kept between pieces. Default none. */
  gap: v.optional(pair(number, 0).wrapped),
  /** If false, each piece stays in its own cell, `gap` clear of the next; a cell too small for that grows. Default true. */
  overlap: v.optional(flag, true),
  /** How much of its cell a piece may stand in, from 0 (the corner) to 1. Default 1. */
  jitter: v.optional(fraction, 1),
  /** A scatter has only the pieces whose point is inside these layer px. Default none. */
  bounds: v.optional(orderedEdges),
};

export const scatterSchema = layerSchema({ ...liveSceneryEntries, ...scatterEntries });

/** An endless field with one piece in each cell of a grid. */
export interface ScatterLayerConfig
  extends Input<typeof commonEntries>,
    Input<typeof liveSceneryEntries>,
    Input<typeof scatterEntries> {}

export type ScatterOptions = v.InferOutput<typeof scatterSchema>;
