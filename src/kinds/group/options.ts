import * as v from 'valibot';
import { type commonEntries, layerSchema, liveSceneryEntries, standingEntries } from '../../config/common-options.js';
import { type Input, list } from '../../config/values.js';
import { pieceSchema } from '../../pieces/options.js';

const groupEntries = {
  /** A group has pieces placed by hand. Required. */
  kind: v.literal('group'),
  /** A group's image names or pieces, back to front, each at its x, y. Required. */
  pieces: list(pieceSchema),
};

export const groupSchema = layerSchema({ ...liveSceneryEntries, ...standingEntries, ...groupEntries });

/** Pieces placed by hand. */
export interface GroupLayerConfig
  extends Input<typeof commonEntries>,
    Input<typeof liveSceneryEntries>,
    Input<typeof standingEntries>,
    Input<typeof groupEntries> {}

export type GroupOptions = v.InferOutput<typeof groupSchema>;
