import { MIRRORED, ONCE } from '../frames.js';

/** One axis of the render target's pixels, in screen px. */
export class PixelGrid {
  /** Device px per screen px, and the device position of screen 0. */
  scale = 1;
  shift = 0;

  floor(at: number): number {
    return (Math.floor(at * this.scale + this.shift + 1e-6) - this.shift) / this.scale;
  }

  ceil(at: number): number {
    return (Math.ceil(at * this.scale + this.shift - 1e-6) - this.shift) / this.scale;
  }
}

/**
 * A span is five numbers. The first two are its start and end in screen px. The third is 1 if it needs the shader that
 * repeats. The last two are `base` and `sign`, where `sign * (texel - base)` maps a texel of the endless picture into
 * its copy.
 */
export const SPAN = 5;
const MAX_SPANS = 40;

/** How an image maps onto one axis of the screen, cut into spans at its seams. */
export class AxisMapping {
  /** The range of screen px that the image covers. */
  from = 0;
  to = 0;
  /** The texel at screen 0, and texels per screen px, which is negative for a flipped image. */
  start = 0;
  rate = 1;
  /** The size of a copy in texels, and how it repeats. */
  size = 1;
  mode = ONCE;
  /** Whether a solid colour extends the image before its first texel, and after its last. */
  fillsBefore = false;
  fillsAfter = false;

  /** How far from a point filtering can take its colour, in texels. */
  reach = 1;
  readonly spans = new Float64Array(SPAN * (MAX_SPANS + 2));
  end = 0;

  readonly grid = new PixelGrid();

  /** Where a texel is, screen px. */
  placeOf(texel: number): number {
    return (texel - this.start) / this.rate;
  }

  /** Makes the whole axis one span, which the cheap shader draws. */
  keepWhole(): void {
    this.mode = ONCE;
    this.fillsBefore = this.fillsAfter = false;
    this.end = 0;
    this.add(this.to, 0, 0, 1);
  }

  /**
   * Splits the axis at the seams. Returns false if there are too many copies for that to be worthwhile.
   * @param isFlipped true if the picture will be mirrored, which sends a pixel that is right on a seam the other way
   */
  split(isNearest: boolean, isFlipped = false): boolean {
    const { grid, size, mode } = this;
    this.end = 0;
    if (mode === ONCE) {
      if (this.fillsBefore) this.add(grid.ceil(this.placeOf(1)), 1, 0, 1);
      this.add(this.fillsAfter ? grid.floor(this.placeOf(size - 1)) : this.to, 0, 0, 1);
      this.add(this.to, 1, 0, 1);
      return true;
    }
    const first = Math.floor((this.start + this.from * this.rate - 0.5) / size);
    const last = Math.floor((this.start + this.to * this.rate + 0.5) / size);
    if (!(2 * (last - first + 1) <= MAX_SPANS)) return false;
    for (let copy = first; copy <= last; copy++) {
      const seam = (copy + 1) * size;
      const sign = mode === MIRRORED && copy % 2 !== 0 ? -1 : 1;
      const base = sign < 0 ? seam : seam - size;
      // Where no texels of two copies are blended, each pixel goes to the copy that its centre is in.
      if (isNearest || mode === MIRRORED)
        this.add(
          grid.ceil(this.placeOf(seam) - (isNearest ? (isFlipped ? 0.4827 : 0.5173) : 0.5) / grid.scale),
          0,
          base,
          sign,
        );
      else {
        this.add(grid.floor(this.placeOf(seam - 0.5)), 0, base, sign);
        this.add(grid.ceil(this.placeOf(seam + 0.5)), 1, 0, 1);
      }
    }
    return true;
  }

  private add(until: number, isCostly: number, base: number, sign: number): void {
    const { spans, end } = this;
    const from = end === 0 ? this.from : spans[end - SPAN + 1];
    const to = Math.min(until, this.to);
    if (!(to > from)) return;
    spans[end] = from;
    spans[end + 1] = to;
    spans[end + 2] = isCostly;
    spans[end + 3] = base;
    spans[end + 4] = sign;
    this.end += SPAN;
  }
}
