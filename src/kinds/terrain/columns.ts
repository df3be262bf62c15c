import type { Pane } from '../../layers/pane.js';
import { DataTable } from '../../render/data-table.js';
import type { Ridge } from './ridge.js';

/** The side of the table, which has one texel for each column. */
export const SIDE = 64;
export const COLUMNS = SIDE * SIDE;
/** The table holds each height as 16 bits. */
export const LEVELS = 65535;

/**
 * The ridge that one camera sees, measured at every one or two device px. The columns are kept in a ring, so that
 * scrolling measures only those that enter the view.
 */
export class Columns {
  readonly table = new DataTable(SIDE);
  /** The width of a column in layer px. It is a power of two. */
  width = 0;
  /** The columns in the ring, with `end` exclusive. Column n starts at x = n * width. */
  first = 0;
  end = 0;
  /** The heights that the table's 0 stands for, and the size of its whole range, in px. Others are held to that range. */
  base = 0;
  span = 0;
  /** The ridge's height at the start of each column. */
  readonly heights = new Float64Array(COLUMNS);
  private ridge: Ridge | null = null;
  /** The columns that `measure` is to add. */
  private from = 0;
  private to = 0;

  /** @param up 1 if heights go up from the layer's y = 0, and -1 if they go down */
  constructor(
    private readonly pane: Pane,
    private readonly up: number,
    /** How far below the ridge its height still matters, in px. */
    private readonly depth: number,
  ) {}

  update(ridge: Ridge): void {
    const { view, layer } = this.pane;
    const margin = (2 * this.pane.margin + 4) / view.zoom;
    const reachX = view.reachX + margin;
    const reachY = view.reachY + margin + this.depth;
    const least = Math.max(
      1 / (view.zoom * layer.engine.cameras.pixelRatio),
      (2 * reachX) / (COLUMNS - 8),
      ridge.isStepped ? 1 : 0,
    );
    const width = 2 ** Math.ceil(Math.log2(least) - 1e-9);
    // The range is a few views high, so that its 16 bits are finer than a pixel at any zoom.
    const span = 2 ** Math.ceil(Math.log2(3 * reachY));
    const middle = -this.up * view.centerY;
    const isInRange = span === this.span && middle - reachY >= this.base && middle + reachY <= this.base + span;
    if (!isInRange) this.base = Math.round(middle / (span / 16)) * (span / 16) - span / 2;
    const first = Math.floor((view.centerX - reachX) / width) - 1;
    const end = Math.floor((view.centerX + reachX) / width) + 3;
    if (!(Math.abs(first) < 2 ** 52 && end - first <= COLUMNS)) {
      this.first = this.end = 0;
      return;
    }
    if (!isInRange || ridge !== this.ridge || width !== this.width || first >= this.end || end <= this.first)
      this.first = this.end = first;
    this.ridge = ridge;
    this.width = width;
    this.span = span;
    this.from = first;
    this.to = this.first;
    this.measure(ridge);
    this.from = this.end;
    this.to = end;
    this.measure(ridge);
    this.first = first;
    this.end = end;
  }

  /** A texel has the heights at both sides of its column, so each height goes into two texels. */
  private measure(ridge: Ridge): void {
    const { from, to, width, base, span, heights, table } = this;
    const { bytes } = table;
    if (from >= to) return;
    const start = (from - Math.floor(from / COLUMNS) * COLUMNS) | 0;
    for (let n = 0; n < to - from; n++) {
      ridge.x = (from + n) * width;
      ridge.measure();
      const index = (start + n) & (COLUMNS - 1);
      const before = 4 * ((index - 1) & (COLUMNS - 1));
      const level = (Math.max(0, Math.min((ridge.height - base) / span, 1)) * LEVELS + 0.5) | 0;
      heights[index] = ridge.height;
      bytes[4 * index] = bytes[before + 2] = level >> 8;
      bytes[4 * index + 1] = bytes[before + 3] = level & 255;
    }
    table.version = (table.version + 1) & 0xfffffff;
  }
}
