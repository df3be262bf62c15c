import * as v from 'valibot';
import { type commonEntries, layerSchema, liveSceneryEntries, standingEntries } from '../../config/common-options.js';
import { type Input, list } from '../../config/values.js';
import { type PieceConfig, pieceSchema } from '../../pieces/options.js';

const groupEntries = {
  /** Pieces placed by hand. */
  kind: v.literal('group'),
  /** Image names or pieces, back to front, each at its x, y. Required. */
  pieces: list(pieceSchema),
};

export const groupSchema = layerSchema({ ...liveSceneryEntries, ...standingEntries, ...groupEntries });

/** Pieces placed by hand. */
export interface GroupLayerConfig
  extends Input<typeof commonEntries>,
    Input<typeof liveSceneryEntries>,
    Input<typeof standingEntries>,
    Input<typeof groupEntries> {
  pieces: (string | PieceConfig)[];
}

export type GroupOptions = v.InferOutput<typeof groupSchema>;
