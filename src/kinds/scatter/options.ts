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
import { type PieceConfig, pieceSchema } from '../../pieces/options.js';

const scatterEntries = {
  /** An endless field with one piece in each cell of a grid. */
  kind: v.literal('scatter'),
  /** What the cells hold: image names or pieces, picked by weight. Required. */
  pieces: list(pieceSchema),
  /** The size of a cell, px. Required unless `gap` is given. */
  spacing: v.optional(bothAxes(positive)),
  /** In place of `spacing`: a cell is as large as the largest piece plus this, px. With `overlap: false`, the space that pieces keep between them. Default none. */
  gap: v.optional(pair(number, 0).wrapped),
  /** If false, each piece stays in its own cell, `gap` clear of the next; a cell too small for that grows. Default true. */
  overlap: v.optional(flag, true),
  /** How much of its cell a piece may stand in, from 0 (the corner) to 1. Default 1. */
  jitter: v.optional(fraction, 1),
  /** Only pieces whose point is inside these layer px exist. Default none. */
  bounds: v.optional(orderedEdges),
};

export const scatterSchema = layerSchema({ ...liveSceneryEntries, ...scatterEntries });

/** An endless field with one piece in each cell of a grid. */
export interface ScatterLayerConfig
  extends Input<typeof commonEntries>,
    Input<typeof liveSceneryEntries>,
    Input<typeof scatterEntries> {
  pieces: (string | PieceConfig)[];
}

export type ScatterOptions = v.InferOutput<typeof scatterSchema>;
