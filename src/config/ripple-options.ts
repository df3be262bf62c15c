import * as v from 'valibot';
import { type Named, number, object, positive } from './values.js';

/** The row at y shifts right by `x * sin(2π (y / wavelength + age / period))`, and columns shift down likewise by `y`. */
const ripple = object({
  /** How far each row swings sideways, in layer px. Default 0. */
  x: v.optional(number, 0),
  /** How far each column swings up and down, in layer px. Default 0. */
  y: v.optional(number, 0),
  /** The distance from one crest to the next, in layer px. Default 32. */
  wavelength: v.optional(positive, 32),
  /** Seconds for one swing there and back. Default 2. */
  period: v.optional(positive, 2),
});
export type RippleSchema = Named<typeof ripple>;
export const rippleSchema: RippleSchema = ripple;

export type RippleOptions = v.InferOutput<typeof rippleSchema>;
