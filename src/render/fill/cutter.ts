import { MIRRORED, ONCE } from '../frames.js';
import { AxisMapping } from './axis.js';
import { BINS, Openings } from './openings.js';
import { CELL, DRAWN, GAP, LOWER, type Profile, UPPER } from './profile.js';

/** The tolerance in screen px when testing whether a solid part reaches an edge. */
const TOLERANCE = 0.01;
/** Rows are cut at multiples of this many device px, so that neighbouring strips often agree and become one quad. */
const STEP = 4;

/** Works out, strip by strip, which screen rows of one image need drawing, and which rows it occludes. */
export class Cutter {
  readonly x = new AxisMapping();
  readonly y = new AxisMapping();
  readonly openings = new Openings();
  /** Null if nothing is known of the image. */
  profile: Profile | null = null;
  /** For each strip, two ranges of rows as top, bottom, top, bottom. An empty range is 0, 0. */
  readonly rows = new Float64Array(4 * BINS);
  /** The image's profile for one strip, in the layout of a Profile cell. */
  private readonly cell = new Float64Array(CELL);

  /**
   * @param isHidden whether layers in front may occlude the image
   * @param covers whether the image's solid parts then occlude the layers behind
   */
  findRows(isHidden: boolean, covers: boolean): void {
    const { x, y, cell, rows } = this;
    const { edges, tops, bottoms, bandTops, bandBottoms } = this.openings;
    rows.fill(0);
    for (let bin = 0; bin < BINS; bin++) {
      const top = isHidden ? Math.max(y.from, tops[bin]) : y.from;
      const bottom = isHidden ? Math.min(y.to, bottoms[bin]) : y.to;
      const isOutside = (bin > 0 && edges[bin] >= x.to) || (bin < BINS - 1 && edges[bin + 1] <= x.from);
      if (isOutside || top >= bottom) continue;
      const bandTop = isHidden ? bandTops[bin] : 0;
      const bandBottom = isHidden ? bandBottoms[bin] : 0;
      this.gather(bin);
      if (cell[DRAWN] >= cell[DRAWN + 1]) continue;
      if (covers) this.cover(bin);
      this.toScreen(DRAWN, y.reach);
      this.toScreen(GAP, -y.reach);
      const step = STEP / y.grid.scale;
      let first = Math.max(top, y.grid.floor(Math.floor(cell[DRAWN] / step) * step));
      let last = Math.min(bottom, y.grid.ceil(Math.ceil(cell[DRAWN + 1] / step) * step));
      if (first >= bandTop && first < bandBottom) first = bandBottom;
      if (last > bandTop && last <= bandBottom) last = bandTop;
      const hasGap = cell[GAP + 1] - cell[GAP] > 8 * step;
      const gapTop = hasGap ? Math.min(last, y.grid.ceil(Math.ceil(cell[GAP] / step) * step)) : last;
      const gapBottom = hasGap ? Math.max(first, y.grid.floor(Math.floor(cell[GAP + 1] / step) * step)) : last;
      if (first < gapTop) {
        rows[4 * bin] = first;
        rows[4 * bin + 1] = gapTop;
      }
      if (gapBottom < last) {
        rows[4 * bin + 2] = gapBottom;
        rows[4 * bin + 3] = last;
      }
    }
  }

  private cover(bin: number): void {
    const { x, y, cell } = this;
    const { edges, tops, bottoms, bandTops, bandBottoms } = this.openings;
    if (this.profile === null || x.from > edges[bin] + TOLERANCE || x.to < edges[bin + 1] - TOLERANCE) return;
    for (let run = UPPER; run <= LOWER; run += 2) {
      this.toScreen(run, -y.reach);
      let top = Math.max(cell[run], y.from);
      let bottom = Math.min(cell[run + 1], y.to);
      if (top >= bottom) continue;
      if (top <= bandBottoms[bin] && bottom >= bandTops[bin] && bandTops[bin] < bandBottoms[bin]) {
        top = Math.min(top, bandTops[bin]);
        bottom = Math.max(bottom, bandBottoms[bin]);
      }
      if (top <= tops[bin] + TOLERANCE)
        tops[bin] = bottom >= bottoms[bin] - TOLERANCE ? bottoms[bin] : Math.max(tops[bin], y.grid.floor(bottom));
      else if (bottom >= bottoms[bin] - TOLERANCE) bottoms[bin] = Math.min(bottoms[bin], y.grid.ceil(top));
      else if (y.grid.floor(bottom) - y.grid.ceil(top) > bandBottoms[bin] - bandTops[bin]) {
        bandTops[bin] = y.grid.ceil(top);
        bandBottoms[bin] = y.grid.floor(bottom);
      }
    }
  }

  /** Sets `cell` to the combined profile of all the texels that a strip's pixels can sample. */
  private gather(bin: number): void {
    const { x, y, cell, profile } = this;
    const { edges } = this.openings;
    const a = x.start + x.rate * (bin > 0 ? Math.max(edges[bin], x.from) : x.from);
    const b = x.start + x.rate * (bin < BINS - 1 ? Math.min(edges[bin + 1], x.to) : x.to);
    let from = Math.floor(Math.min(a, b) - x.reach);
    let to = Math.floor(Math.max(a, b) + x.reach);
    const isFilled = (x.fillsBefore && from < 0) || (x.fillsAfter && to >= x.size);
    cell[DRAWN] = cell[GAP + 1] = cell[UPPER + 1] = cell[LOWER + 1] = y.size;
    cell[DRAWN + 1] = cell[GAP] = cell[UPPER] = cell[LOWER] = 0;
    if (profile !== null) {
      if (x.mode === ONCE) {
        from = Math.max(0, Math.min(from, x.size - 1));
        to = Math.max(0, Math.min(to, x.size - 1));
      }
      this.gatherCells(profile, from | 0, Math.min(to, from + 2 * x.size) | 0);
    }
    const isSolid = profile !== null && cell[UPPER] === 0 && cell[UPPER + 1] === y.size;
    // If the picture repeats vertically, a column counts as clear or solid only if all of it is.
    if (profile === null || isFilled || (y.mode !== ONCE && cell[DRAWN] < cell[DRAWN + 1])) {
      cell[DRAWN] = cell[GAP + 1] = 0;
      cell[DRAWN + 1] = y.size;
      if (y.mode !== ONCE && !isSolid) cell[UPPER + 1] = cell[LOWER + 1] = 0;
    }
    if (y.fillsBefore || y.fillsAfter) {
      if (y.fillsBefore) cell[DRAWN] = 0;
      if (y.fillsAfter) cell[DRAWN + 1] = y.size;
      // A colour shows even under a clear column.
      cell[DRAWN] = Math.min(cell[DRAWN], y.size - 1);
      cell[DRAWN + 1] = Math.max(cell[DRAWN + 1], 1);
      cell[GAP] = Math.max(cell[GAP], 1);
      cell[GAP + 1] = Math.min(cell[GAP + 1], y.size - 1);
    }
  }

  private gatherCells({ cells, cellWidth, width }: Profile, from: number, to: number): void {
    const { cell } = this;
    for (let texel = from; texel <= to; ) {
      const copy = Math.floor(texel / width);
      const isMirrored = this.x.mode === MIRRORED && (copy & 1) !== 0;
      const column = isMirrored ? (copy + 1) * width - 1 - texel : texel - copy * width;
      const index = (column / cellWidth) | 0;
      const at = index * CELL;
      cell[DRAWN] = Math.min(cell[DRAWN], cells[at + DRAWN]);
      cell[DRAWN + 1] = Math.max(cell[DRAWN + 1], cells[at + DRAWN + 1]);
      for (let pair = GAP; pair < CELL; pair += 2) {
        cell[pair] = Math.max(cell[pair], cells[at + pair]);
        cell[pair + 1] = Math.min(cell[pair + 1], cells[at + pair + 1]);
      }
      texel += isMirrored ? column - index * cellWidth + 1 : Math.min((index + 1) * cellWidth, width) - column;
    }
  }

  /**
   * Converts a top and bottom in `cell` to screen px, grown by `grow` texels. The image's edges extend for ever, as in
   * sampling.
   */
  private toScreen(pair: number, grow: number): void {
    const { cell, y } = this;
    const top = cell[pair] <= 0 ? -Infinity : cell[pair] - grow;
    const bottom = cell[pair + 1] >= y.size ? Infinity : cell[pair + 1] + grow;
    const isEmpty = cell[pair] >= cell[pair + 1] || top >= bottom;
    cell[pair] = isEmpty ? 0 : ((y.rate > 0 ? top : bottom) - y.start) / y.rate;
    cell[pair + 1] = isEmpty ? 0 : ((y.rate > 0 ? bottom : top) - y.start) / y.rate;
  }
}
