import type { Texture } from 'pixi.js';
import type { Rect } from '../../math/geometry.js';
import type { Frame } from '../../render/frames.js';
import { texelRectOf } from '../../render/frames.js';

/** The texels to a px of each frame of a sheet. The sheet's image is shared, so its own resolution is left alone. */
export const ownResolutions = new WeakMap<Texture, number>();

/** A texture's geometry in whole texels. */
export class Texels {
  readonly width: number;
  readonly height: number;
  /** Left, top, right, bottom of the part of the image that the texture holds. */
  readonly trim: number[];
  /** a, b, c, d, tx, ty: from the image to the texture, in which an atlas may have turned it. */
  readonly matrix: number[];

  constructor(texture: Texture) {
    const { orig, trim, uvs, source } = texture;
    const resolution = ownResolutions.get(texture) ?? source.resolution;
    const round = (px: number): number => Math.round(px * resolution);
    this.width = Math.max(1, round(orig.width));
    this.height = Math.max(1, round(orig.height));
    const [left, top] = trim ? [round(trim.x), round(trim.y)] : [0, 0];
    this.trim = trim
      ? [left, top, left + round(trim.width), top + round(trim.height)]
      : [0, 0, this.width, this.height];
    const [a, b, c, d] = [uvs.x1 - uvs.x0, uvs.y1 - uvs.y0, uvs.x3 - uvs.x0, uvs.y3 - uvs.y0].map((delta) =>
      Math.abs(delta) < 1e-9 ? 0 : Math.sign(delta),
    );
    const x = Math.round(uvs.x0 * source.pixelWidth);
    const y = Math.round(uvs.y0 * source.pixelHeight);
    this.matrix = [a, b, c, d, x - a * left - c * top, y - b * left - d * top];
  }

  toTexture(x: number, y: number): [number, number] {
    const [a, b, c, d, tx, ty] = this.matrix;
    return [a * x + c * y + tx, b * x + d * y + ty];
  }

  /** Where a rectangle of the image, as left, top, right, bottom, is in the texture. */
  boundsInTexture([left, top, right, bottom]: number[]): number[] {
    const [[x0, y0], [x1, y1]] = [this.toTexture(left, top), this.toTexture(right, bottom)];
    return [Math.min(x0, x1), Math.min(y0, y1), Math.max(x0, x1), Math.max(y0, y1)];
  }

  rectOf(frame: Frame): Rect {
    return texelRectOf(frame, this);
  }
}
