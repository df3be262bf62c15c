import { oneOf } from './values.js';

/** Pixi's blend modes. Index 0 stands for "the layer's". */
export const BLEND_MODES = [
  'inherit',
  'normal',
  'add',
  'multiply',
  'screen',
  'erase',
  'none',
  'min',
  'max',
  'normal-npm',
  'add-npm',
  'screen-npm',
  'darken',
  'lighten',
  'color-dodge',
  'color-burn',
  'linear-burn',
  'linear-dodge',
  'linear-light',
  'hard-light',
  'soft-light',
  'pin-light',
  'vivid-light',
  'difference',
  'exclusion',
  'overlay',
  'saturation',
  'color',
  'luminosity',
  'subtract',
  'divide',
  'hard-mix',
  'negation',
] as const;

/** The modes from this index on are not GPU blend states; pixi draws them with a filter. */
export const FIRST_ADVANCED_BLEND = 12;

export const blend = oneOf(BLEND_MODES);

/** One of pixi's blend modes. @useDeclaredType */
export type BlendMode = (typeof BLEND_MODES)[number];
