import * as v from 'valibot';
import { type commonEntries, layerSchema, liveSceneryEntries } from '../../config/common-options.js';
import { bothAxes, type Input, list, oneOf, positive } from '../../config/values.js';
import { pieceSchema } from '../../pieces/options.js';

const gridEntries = {
  /** A grid has rows of cells, each empty or holding a piece, as in a tile map. Required. */
  kind: v.literal('grid'),
  /** What a grid's cells can hold: image names or pieces, placed from a cell's top-left corner. Required. */
  pieces: list(pieceSchema),
  /** The size of a grid's cell, in px. Required. */
  spacing: bothAxes(positive),
  /** Rows from the top. A cell is 0 for none, or n for the nth of `pieces`, from 1. A row may end early. Required. */
  cells: v.array(v.array(v.number('a number'), 'a row of numbers'), 'a list of rows'),
  /** A grid's draw order: along a row, and then from row to row. Default 'right-down'. */
  order: v.optional(oneOf(['right-down', 'right-up', 'left-down', 'left-up']), 'right-down'),
};

export const gridSchema = layerSchema({ ...liveSceneryEntries, ...gridEntries });

/** Rows of cells, each empty or holding a piece. */
export interface GridLayerConfig
  extends Input<typeof commonEntries>,
    Input<typeof liveSceneryEntries>,
    Input<typeof gridEntries> {}

export type GridOptions = v.InferOutput<typeof gridSchema>;
