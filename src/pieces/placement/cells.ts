import type { Edges } from '../../math/geometry.js';

/** Beyond this index, a double could not tell neighbouring cells apart. */
export const FARTHEST = 2 ** 51;

/** A rectangle of a layer's cells. The upper ends are exclusive, and every empty rectangle is all zeros. */
export class Cells {
  col0 = 0;
  row0 = 0;
  col1 = 0;
  row1 = 0;

  get empty(): boolean {
    return this.col0 === this.col1;
  }

  clear(): void {
    this.col0 = this.row0 = this.col1 = this.row1 = 0;
  }

  copy(other: Cells): void {
    this.col0 = other.col0;
    this.row0 = other.row0;
    this.col1 = other.col1;
    this.row1 = other.row1;
  }

  equals(other: Cells): boolean {
    return this.col0 === other.col0 && this.col1 === other.col1 && this.row0 === other.row0 && this.row1 === other.row1;
  }

  /** Call after writing the fields. Clamps them to FARTHEST, and empties a reversed or NaN rectangle. */
  tidy(): void {
    if (this.col0 < -FARTHEST) this.col0 = -FARTHEST;
    if (this.row0 < -FARTHEST) this.row0 = -FARTHEST;
    if (this.col1 > FARTHEST) this.col1 = FARTHEST;
    if (this.row1 > FARTHEST) this.row1 = FARTHEST;
    if (!(this.col0 < this.col1 && this.row0 < this.row1)) this.clear();
  }

  intersect(other: Cells): void {
    this.col0 = Math.max(this.col0, other.col0);
    this.row0 = Math.max(this.row0, other.row0);
    this.col1 = Math.min(this.col1, other.col1);
    this.row1 = Math.min(this.row1, other.row1);
    this.tidy();
  }

  /**
   * Sets these cells to one of the four rectangles that make up `outer` minus `inner`. `inner` must lie inside `outer`.
   * @returns whether the rectangle has any cells
   */
  setToMargin(outer: Cells, inner: Cells, side: number): boolean {
    const isFlush =
      side < 2
        ? side === 0
          ? outer.col0 === inner.col0
          : outer.col1 === inner.col1
        : side === 2
          ? outer.row0 === inner.row0
          : outer.row1 === inner.row1;
    if (isFlush && !inner.empty) return false;
    this.copy(outer);
    if (inner.empty) return side === 0 && !outer.empty;
    if (side === 0) this.col1 = inner.col0;
    else if (side === 1) this.col0 = inner.col1;
    else {
      this.col0 = inner.col0;
      this.col1 = inner.col1;
      if (side === 2) this.row1 = inner.row0;
      else this.row0 = inner.row1;
    }
    return this.col0 < this.col1 && this.row0 < this.row1;
  }

  /** Keeps the middle part that has at most `count` cells. */
  shrinkTo(count: number): void {
    const cols = this.col1 - this.col0;
    const rows = this.row1 - this.row0;
    const keptRows = Math.max(1, Math.min(count, rows, Math.floor(Math.sqrt((count * rows) / cols))));
    const keptCols = Math.min(cols, Math.floor(count / keptRows));
    this.col0 += Math.floor((cols - keptCols) / 2);
    this.row0 += Math.floor((rows - keptRows) / 2);
    this.col1 = this.col0 + keptCols;
    this.row1 = this.row0 + keptRows;
    this.tidy();
  }
}

/** The cells that a view needs, with a cache that lets a placement skip the search while they stay the same. */
export class Cover extends Cells {
  /** For a strip: the span of the slot at the view's near edge, and of the slot at its far edge. */
  nearFrom = NaN;
  nearTo = NaN;
  farFrom = NaN;
  farTo = NaN;
  /** The first slot that the view needs, and the one after the last. */
  nearSlot = 0;
  farSlot = 0;

  /** True if the area is the same as in the last call. Scatters and grids cache it in the four span fields. */
  isFor({ left, top, right, bottom }: Edges): boolean {
    if (left === this.nearFrom && right === this.nearTo && top === this.farFrom && bottom === this.farTo) return true;
    this.nearFrom = left;
    this.nearTo = right;
    this.farFrom = top;
    this.farTo = bottom;
    return false;
  }

  /** Empties the cells and invalidates the cache. */
  forget(): void {
    this.clear();
    this.nearFrom = this.farFrom = NaN;
  }
}
