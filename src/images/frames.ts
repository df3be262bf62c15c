import type { Rect, Size } from '../math/geometry.js';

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

/** An image, or a part of one, that a layer shows. The renderer fills in where its texels are; headless they stay as set here. */
export class Frame {
  /** The part of the box that has texels, 0 to 1: less than all of it for a trimmed atlas frame. */
  left = 0;
  top = 0;
  right = 1;
  bottom = 1;
  /** Opposite corners of its texels in the texture, each as x | y << 16. */
  texelMin = 0;
  texelMax = 0;
  /** For each corner of the box, two bits that say which corner of the texels it shows. Corners are x | y << 1. */
  corners = 0b11_10_01_00;
  /** Which set of textures it is drawn with, and which texture of that set. */
  page = 0;
  unit = 0;

  constructor(
    readonly image: string,
    /** The image's size when the frame was made. */
    readonly size: Size,
    /** In the image's px. It may be larger than the image, which then repeats. */
    readonly region: Rect,
  ) {}
}

/** An image name such as `#ff8800` stands for one pixel of that colour. */
export function isColor(image: string): boolean {
  return /^#[\da-f]{6}$/i.test(image);
}
