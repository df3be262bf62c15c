import { GRADIENT_SIZE, isGradient } from '../config/gradient-options.js';
import { readNoiseName } from '../config/noise-options.js';
import { isHexColor } from '../config/values.js';
import type { Picture } from '../layers/picture-options.js';
import type { Point, Rect, Size } from '../math/geometry.js';
import type { GradientMix } from './gradients.js';

/**
 * An image, or a part of one, that a layer shows. The renderer fills in where its texels are; without a renderer, the
 * defaults here stay.
 */
export class Frame {
  /** The part of the box that has texels, 0 to 1: less than all of it for a trimmed atlas frame. */
  left = 0;
  top = 0;
  right = 1;
  bottom = 1;
  /** Opposite corners of its texels in the texture, each as x | y << 16. */
  texelMin = 0;
  texelMax = 0;
  /** The size of its box in texels. */
  texelsAcross = 0;
  texelsDown = 0;
  /** For each corner of the box, two bits that say which corner of the texels it shows. Corners are x | y << 1. */
  corners = 0b11_10_01_00;
  /** The frame's texture set (-1 while its image is not loaded), and the index of its texture in that set. */
  textureSet = 0;
  unit = 0;

  constructor(
    readonly image: string,
    /** The image's size when the frame was made. */
    readonly size: Size,
    /** In the image's px. It may be larger than the image, which then repeats. */
    readonly region: Rect,
  ) {}
}

/** The alpha of a frame's texels, 0 to 255, row by row. */
export interface Coverage extends Size {
  alpha: Uint8Array;
}

/** How a frame wraps past its edge, on one axis. The shader depends on these numbers. */
export const ONCE = 0;
export const REPEATED = 1;
export const MIRRORED = 2;

/** One layer's frames. `Sprite.image` is an index into the list, which only grows. */
export class Frames {
  readonly list: Frame[] = [];
  /** The renderer increments this when it moves texels, so that quads are repacked. */
  version = 0;
  /** A surface sets this to have its frames sampled as an endless picture. Each axis is ONCE, REPEATED or MIRRORED. */
  wrap: Point | null = null;
  /** Set while moods cross-fade the gradient that is the first frame. */
  gradientMix: GradientMix | null = null;
  private readonly indices = new Map<string, number>();

  constructor(
    /** The layer's id. */
    readonly owner: string,
  ) {}

  /** The index of a frame like this one, which is added if it is new. */
  add({ image, size, region }: Pick<Frame, 'image' | 'size' | 'region'>): number {
    const key = `${region.x} ${region.y} ${region.width} ${region.height} ${image}`;
    let index = this.indices.get(key);
    if (index === undefined) {
      index = this.list.push(new Frame(image, size, region)) - 1;
      this.indices.set(key, index);
    }
    return index;
  }
}

/** The part of an image that a picture's `region` and `cell` cut out. */
export function regionOf({ region, cell }: Picture, size: Size): Rect {
  const rect = { ...(region ?? { x: 0, y: 0, ...size }) };
  if (cell) {
    rect.width /= cell.columns;
    rect.height /= cell.rows;
    rect.x += (cell.index % cell.columns) * rect.width;
    rect.y += Math.floor(cell.index / cell.columns) * rect.height;
  }
  return rect;
}

/** A frame's region in whole texels, given the size of its image in texels. */
export function texelRectOf({ region, size }: Frame, texels: Size): Rect {
  const [scaleX, scaleY] = [texels.width / size.width, texels.height / size.height];
  const x = Math.round(region.x * scaleX);
  const y = Math.round(region.y * scaleY);
  const width = Math.max(1, Math.round((region.x + region.width) * scaleX) - x);
  const height = Math.max(1, Math.round((region.y + region.height) * scaleY) - y);
  return { x, y, width, height };
}

/** The size of an image that is made from its name: one px for a colour such as `#ff8800`, or that of a gradient or noise. */
export function sizeByName(image: string): Size | undefined {
  const side = isHexColor(image) ? 1 : isGradient(image) ? GRADIENT_SIZE : (readNoiseName(image)?.size ?? 0);
  return side > 0 ? { width: side, height: side } : undefined;
}
