import type { Edges } from '../../math/geometry.js';
import { draw } from '../../math/random.js';
import type { PlaceName } from '../../pieces/place-set.js';
import type { Cover } from '../../pieces/placement/cells.js';
import { extentOf, Placement } from '../../pieces/placement/placement.js';
import { type Place, reachOf, type Template } from '../../pieces/placement/template.js';
import type { GridOptions } from './options.js';

/** The columns or the rows of a grid. With a period, indices keep counting through the copies. */
class Lines {
  period = 0;
  /** How many lines fit in one period. */
  private perPeriod = 0;

  /** @param reversed whether higher indices are drawn first */
  constructor(
    private readonly count: number,
    private readonly spacing: number,
    private readonly reversed: boolean,
  ) {}

  repeat(period: number): void {
    this.period = period;
    this.perPeriod = Math.max(1, Math.min(this.count, Math.ceil(period / this.spacing)));
  }

  /** The first index that starts after this px. */
  after(px: number): number {
    const { period, perPeriod, spacing } = this;
    if (period === 0) return Math.max(0, Math.min(Math.floor(px / spacing) + 1, this.count));
    const copy = Math.floor(px / period);
    return copy * perPeriod + Math.min(Math.floor((px - copy * period) / spacing) + 1, perPeriod);
  }

  /** Converts an index to draw order, in which lower numbers are drawn first, or converts it back. */
  reorder(index: number): number {
    return this.reversed ? -1 - index : index;
  }

  lineOf(index: number): number {
    return this.period === 0 ? index : index - Math.floor(index / this.perPeriod) * this.perPeriod;
  }

  startOf(index: number): number {
    return this.lineOf(index) * this.spacing + (this.period && Math.floor(index / this.perPeriod) * this.period);
  }
}

/**
 * Places pieces in the cells that the config lists. A grid is drawn row by row but places are ordered by `col` first,
 * so a place's `col` is the grid's row, and its `row` is the grid's column.
 */
export class Grid extends Placement {
  private readonly reach: Edges;
  private readonly columns: Lines;
  private readonly rows: Lines;
  private readonly cells: readonly Uint32Array[];

  constructor(
    private readonly templates: readonly Template[],
    private readonly seed: number,
    { cells, spacing, order }: GridOptions,
  ) {
    super();
    const widest = cells.reduce((most, { length }) => Math.max(most, length), 0);
    this.cells = cells.map((row) => Uint32Array.from(row));
    this.columns = new Lines(widest, spacing.x, order.startsWith('left'));
    this.rows = new Lines(cells.length, spacing.y, order.endsWith('up'));
    this.reach = reachOf(templates);
    this.width = this.reach.right - this.reach.left;
    this.height = this.reach.bottom - this.reach.top;
    this.extent = extentOf(this.reach);
  }

  /** A place's numbers depend on the drawing order, so its key is the cell's own column and row. */
  override keyOf([, col, row]: PlaceName): string {
    return `${this.columns.reorder(row)},${this.rows.reorder(col)}`;
  }

  override findByKey(key: string): PlaceName {
    const [x, y] = key.split(',').map(Number);
    return [0, this.rows.reorder(y), this.columns.reorder(x)];
  }

  override repeat(x: number, y: number): void {
    super.repeat(x, y);
    this.columns.repeat(x);
    this.rows.repeat(y);
  }

  cover(area: Edges, cover: Cover): boolean {
    const { reach, columns, rows } = this;
    if (cover.isFor(area)) return false;
    // `index - 0.5` is the border before a line. A range's borders stay correct when the order is reversed.
    const top = rows.reorder(rows.after(area.top - reach.bottom) - 0.5) + 0.5;
    const bottom = rows.reorder(rows.after(area.bottom - reach.top) - 0.5) + 0.5;
    const left = columns.reorder(columns.after(area.left - reach.right) - 0.5) + 0.5;
    const right = columns.reorder(columns.after(area.right - reach.left) - 0.5) + 0.5;
    cover.col0 = Math.min(top, bottom);
    cover.col1 = Math.max(top, bottom);
    cover.row0 = Math.min(left, right);
    cover.row1 = Math.max(left, right);
    cover.tidy();
    return true;
  }

  resolve(place: Place): boolean {
    const { columns, rows, cells } = this;
    const x = columns.reorder(place.row);
    const y = rows.reorder(place.col);
    const column = columns.lineOf(x) | 0;
    const row = rows.lineOf(y) | 0;
    if (row < 0 || row >= cells.length || column < 0 || column >= cells[row].length) return false;
    const entry = cells[row][column];
    if (entry === 0) return false;
    const seed = draw(draw(this.seed, row), column);
    place.x = columns.startOf(x);
    place.y = rows.startOf(y);
    place.fill(this.templates[entry - 1], seed, seed);
    return true;
  }
}
