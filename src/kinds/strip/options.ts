import * as v from 'valibot';
import { type commonEntries, layerSchema, liveSceneryEntries, standingEntries } from '../../config/common-options.js';
import { count, flag, type Input, list, number, oneOf, orderedEdges, range } from '../../config/values.js';
import { pieceSchema } from '../../pieces/options.js';

const stripEntries = {
  /** A strip has pieces end to end along one axis. Required. */
  kind: v.literal('strip'),
  /** What a strip's slots hold: image names or pieces. Required. */
  pieces: list(pieceSchema),
  /** The axis that the strip runs along. Default 'x'. */
  axis: v.optional(oneOf(['x', 'y']), 'x'),
  /** The space between a strip's pieces, in px, or [min, max]; a negative gap overlaps them. Default 0. */
  gap: v.optional(range(number), 0),
  /** In a strip, 'random' picks by weight; 'sequence' goes through `pieces` in turn; 'shuffle' picks by weight but never one entry twice running. Default 'random'. */
  order: v.optional(oneOf(['random', 'sequence', 'shuffle']), 'random'),
  /** Makes the strip finite, with slots 0 to count - 1. Default endless in both directions. */
  count: v.optional(count),
  /** A strip has only the slots that start inside these layer px, along its axis. Default none. */
  bounds: v.optional(orderedEdges),
  /** Stops the layer where the view reaches an end of the strip. Default false. */
  stopAtEnds: v.optional(flag, false),
};

export const stripSchema = layerSchema({ ...liveSceneryEntries, ...standingEntries, ...stripEntries });

/** Pieces end to end along one axis. */
export interface StripLayerConfig
  extends Input<typeof commonEntries>,
    Input<typeof liveSceneryEntries>,
    Input<typeof standingEntries>,
    Input<typeof stripEntries> {}

export type StripOptions = v.InferOutput<typeof stripSchema>;
