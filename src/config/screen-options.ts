import * as v from 'valibot';
import { flag, object, oneOf, positive } from './values.js';

/** The size that a scene was designed for, px. The view is scaled to it, and the viewport is canvas / scale. */
export interface ScreenConfig {
  /** With one side given, that side fits the canvas. */
  width?: number;
  height?: number;
  /** With both: 'expand' (default) shows all of it and more on the longer axis, 'cover' crops, 'letterbox' leaves bars. */
  fit?: 'expand' | 'cover' | 'letterbox';
  /** Scales by whole device pixels only, when there is room for that; for pixel art. Default false. */
  integer?: boolean;
}

export const screenSchema: v.GenericSchema<ScreenConfig> = v.pipe(
  object({
    /** The width that it was designed for, px. Default whatever the canvas leaves. */
    width: v.optional(positive),
    /** The height that it was designed for, px. Default whatever the canvas leaves. */
    height: v.optional(positive),
    /** With both sides: 'expand' shows all of it and more on the longer axis, 'cover' crops, 'letterbox' leaves bars. Default 'expand'. */
    fit: v.optional(oneOf(['expand', 'cover', 'letterbox'])),
    /** Scales by whole device pixels only, when there is room for that. Default false. */
    integer: v.optional(flag),
  }),
  v.check(({ width, height }) => Boolean(width || height), 'a "width", a "height" or both'),
  v.check(
    ({ width, height, fit }) => fit !== 'letterbox' || Boolean(width && height),
    'both "width" and "height" for a letterbox',
  ),
);
