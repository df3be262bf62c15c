import * as v from 'valibot';
import { flag, list, type Named, name, positive, regionSchema } from '../../config/values.js';

/** The options of a piece or a tile that animate it. */
const entries = {
  /** Images to show in turn, all at the size of `image` or else of the first. Default none. */
  frames: v.optional(list(name)),
  /** Parts of `image` to show in turn, px; or with `frames`, the part of each. Default none. */
  regions: v.optional(list(regionSchema)),
  /** The speed of the animation, in frames a second. Default 12. */
  fps: v.optional(positive, 12),
  /** Whether the frames start over; if false the last one stays. Default true. */
  loop: v.optional(flag, true),
};
export type AnimationEntries = Named<typeof entries>;
export const animationEntries: AnimationEntries = entries;
