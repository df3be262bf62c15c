import * as v from 'valibot';
import { flag, list, name, positive, regionSchema } from '../../config/values.js';

/** The options of a piece or a tile that animate it. */
export const animationEntries = {
  /** Images to show in turn, all at the size of `image` or else of the first. Default none. */
  frames: v.optional(list(name)),
  /** Parts of `image` to show in turn, px; or with `frames`, the part of each. Default none. */
  regions: v.optional(list(regionSchema)),
  /** Frames a second. Default 12. */
  fps: v.optional(positive, 12),
  /** Whether the frames start over; if false the last one stays. Default true. */
  loop: v.optional(flag, true),
};
