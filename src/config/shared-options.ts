import * as v from 'valibot';
import { gradientSchema } from './gradient-options.js';
import { rippleSchema } from './ripple-options.js';
import { flag, name } from './values.js';

/*
 * Options that a tile shares with another kind. A tile may leave out `kind`, and a code editor then shows an option's
 * comment only if all kinds that have the option take it from one declaration.
 */

export const imageEntries = {
  /** A URL, pixi alias or atlas frame name, or '#rrggbb' for a plain colour. Required unless `frames`, `gradient` or `noise` is given; terrain is white without. */
  image: v.optional(name),
  /** In place of `image`: colours from top to bottom, or `{ stops, direction, radial }`. It is 256 px square, or spans terrain's greatest height. Default none. */
  gradient: v.optional(gradientSchema),
};

export const flipEntries = {
  /** Turns a tile's image upside down, or makes terrain hang from the layer's y = 0. Default false. */
  flipY: v.optional(flag, false),
};

export const rippleEntries = {
  /** Makes a tile, or water's mirror image, waver: `{ x, y, wavelength, period }`. Default none. */
  ripple: v.optional(rippleSchema),
};
