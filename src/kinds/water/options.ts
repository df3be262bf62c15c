import * as v from 'valibot';
import { type commonEntries, layerSchema } from '../../config/common-options.js';
import { rippleSchema } from '../../config/ripple-options.js';
import type { rippleEntries } from '../../config/shared-options.js';
import { color, fraction, type Input, type Output } from '../../config/values.js';

const colorEntries = {
  /** Water's own colour, as 0xrrggbb or '#rrggbb'. Haze and light act on it. Default '#246'. */
  color: v.optional(color, '#246'),
  /** How much of water's colour gives way to the mirror image of what is behind it, from 0 to 1. Default 0.5. */
  reflect: v.optional(fraction, 0.5),
};

export const liveWaterEntries = { ...colorEntries, ripple: v.optional(rippleSchema, {}) };

const waterEntries = {
  /** Water fills all below the layer's y = 0, and mirrors what is behind it. Required. */
  kind: v.literal('water'),
};

export const waterSchema = layerSchema({ ...waterEntries, ...liveWaterEntries });

/** A lake, a sea or a polished floor, which mirrors the layers behind it. */
export interface WaterLayerConfig
  extends Input<typeof commonEntries>,
    Input<typeof colorEntries>,
    Input<typeof rippleEntries>,
    Input<typeof waterEntries> {}

export type WaterOptions = v.InferOutput<typeof waterSchema>;
export type LiveWaterOptions = Output<typeof liveWaterEntries>;
