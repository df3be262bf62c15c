import * as v from 'valibot';
import { type Named, number, object, positive, range } from '../../config/values.js';

/** Each adds `amplitude * sin(2π (age / period + phase))` to the rest pose, with the phase seeded by place. */
const waveSchema = object({
  /** How far it swings sideways, px, or [min, max]. Default 0. */
  x: v.optional(range(number), 0),
  /** How far it swings up and down, px, or [min, max]. Default 0. */
  y: v.optional(range(number), 0),
  /** How far it turns about its pivot, radians, or [min, max]. Default 0. */
  rotation: v.optional(range(number), 0),
  /** The amount added to and taken from its scale factor, or [min, max]. Default 0. */
  scale: v.optional(range(number), 0),
  /** The amount added to and taken from its opacity, whose range is 0 to 1; or [min, max]. Default 0. */
  opacity: v.optional(range(number), 0),
  /** Seconds for one swing there and back, or [min, max]. Default 1. */
  period: v.optional(range(positive), 1),
});

const entries = {
  /** Makes the piece sway, twinkle or waver: `{ x, y, rotation, scale, opacity, period }`. Default none. */
  wave: v.optional(waveSchema),
};
export type WaveEntries = Named<typeof entries>;
export const waveEntries: WaveEntries = entries;
