import * as v from 'valibot';
import { callback, oneOf } from '../../config/values.js';

/** Maps progress, from 0 to 1, to how far the value has come. */
export type Curve = (progress: number) => number;

export const CURVES = {
  linear: (t) => t,
  easeIn: (t) => t * t,
  easeOut: (t) => t * (2 - t),
  easeInOut: (t) => (t < 0.5 ? 2 * t * t : 1 - 2 * (1 - t) * (1 - t)),
  sine: (t) => (1 - Math.cos(Math.PI * t)) / 2,
} satisfies Record<string, Curve>;

/** An easing curve: 'linear', 'easeIn', 'easeOut', 'easeInOut', 'sine', or a function of your own. */
export type Ease = keyof typeof CURVES | Curve;

export const CURVE_NAMES = Object.keys(CURVES) as (keyof typeof CURVES)[];

const names = oneOf(CURVE_NAMES);

export const easeSchema = v.optional(
  v.pipe(
    v.union([names, callback], `a function or ${names.message}`),
    v.transform((given) => (typeof given === 'string' ? CURVES[given] : (given as Curve))),
  ),
  'linear',
);
