import type { Rect } from '../../math/geometry.js';
import type { PixelGrid } from './axis.js';

/** How many strips, side by side, a viewport is cut into. */
export const BINS = 20;

/** An occlusion buffer: for each strip of a viewport, the rows in screen px that no layer in front has covered yet. */
export class Openings {
  /** Where each strip starts, and the last one ends. */
  readonly edges = new Float64Array(BINS + 1);
  readonly tops = new Float64Array(BINS);
  readonly bottoms = new Float64Array(BINS);
  /** The largest covered band between `tops` and `bottoms`, such as a row of hills. It is 0, 0 if there is none. */
  readonly bandTops = new Float64Array(BINS);
  readonly bandBottoms = new Float64Array(BINS);
  /** The viewport's rows. */
  top = 0;
  bottom = 0;

  lay({ x, y, width, height }: Rect, across: PixelGrid): void {
    const { scale, shift } = across;
    for (let bin = 1; bin < BINS; bin++) {
      // Edges fall on even pixels, because a GPU shades pixels in 2 x 2 blocks.
      const at = (2 * Math.round(((x + (width * bin) / BINS) * scale + shift) / 2) - shift) / scale;
      this.edges[bin] = Math.max(x, Math.min(at, x + width));
    }
    this.edges[0] = x;
    this.edges[BINS] = x + width;
    this.top = y;
    this.bottom = y + height;
    this.open();
  }

  open(): void {
    this.tops.fill(this.top);
    this.bottoms.fill(this.bottom);
    this.bandTops.fill(0);
    this.bandBottoms.fill(0);
  }
}
