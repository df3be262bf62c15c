import * as v from 'valibot';
import { flag, type Input, object, oneOf, positive } from './values.js';

const screenEntries = {
  /** The width that the scene was designed for, in px. Default whatever the canvas leaves. */
  width: v.optional(positive),
  /** The height that the scene was designed for, in px. Default whatever the canvas leaves. */
  height: v.optional(positive),
  /** With both sides: 'expand' shows all of it and more on the longer axis, 'cover' crops, 'letterbox' leaves bars. Default 'expand'. */
  fit: v.optional(oneOf(['expand', 'cover', 'letterbox'])),
  /** Scales by whole device pixels only, when there is room; for pixel art. Default false. */
  integer: v.optional(flag),
};

/** The size that a scene was designed for. The view is scaled to it; with one side given, that side fits the canvas. */
export interface ScreenConfig extends Input<typeof screenEntries> {}

export const screenSchema: v.GenericSchema<ScreenConfig> = v.pipe(
  object(screenEntries),
  v.check(({ width, height }) => Boolean(width || height), 'a "width", a "height" or both'),
  v.check(
    ({ width, height, fit }) => fit !== 'letterbox' || Boolean(width && height),
    'both "width" and "height" for a letterbox',
  ),
);
