import type { Sprite } from '../../components/pieces.js';
import type { Cells } from '../../placement/cells.js';
import type { Spot } from '../../placement/template.js';
import type { Roster } from './slots.js';

/**
 * The roster of strips and scatters. Cell (col, row) has the slot `col * rows + row`, modulo the ring's size, so slots
 * are in draw order as they stand, and scrolling in any direction only moves the point where drawing starts.
 * The sequence goes round twice, so that one run covers the wrap. Each zIndex has a ring of its own, a lane.
 */
export class RingRoster implements Roster {
  readonly owners: Int32Array;
  readonly length: number;
  readonly lanes: number;
  readonly version = 0;
  /** The slot of cell (col0, row0). */
  first = 0;
  count = 0;
  private col0 = 0;
  private row0 = 0;
  private readonly size: number;

  constructor(
    private readonly sprite: Sprite,
    private readonly levels: readonly number[],
    private readonly cols: number,
    private readonly rows: number,
  ) {
    this.size = cols * rows;
    this.lanes = levels.length;
    this.owners = new Int32Array(this.size * this.lanes);
    this.length = 2 * this.owners.length;
  }

  slotAt(index: number): number {
    return ((index / (2 * this.size)) | 0) * this.size + (index % this.size);
  }

  admit(cells: Cells): boolean {
    const cols = cells.col1 - cells.col0;
    const rows = cells.row1 - cells.row0;
    if (cols > this.cols || rows > this.rows || (cols > 0 && cols * rows * 4 + 256 < this.size)) return false;
    const movedCols = cells.col0 - this.col0;
    const movedRows = cells.row0 - this.row0;
    // After a longer move no piece is left, and the ring may start anywhere.
    if (Math.abs(movedCols) < this.cols && Math.abs(movedRows) < this.rows) {
      this.first = (this.first + (movedCols | 0) * this.rows + (movedRows | 0) + this.size) % this.size;
    }
    this.col0 = cells.col0;
    this.row0 = cells.row0;
    this.count = cols > 0 ? ((cols - 1) * this.rows + rows) | 0 : 0;
    return true;
  }

  find(spot: Spot): number {
    const col = spot.col - this.col0;
    const row = spot.row - this.row0;
    if (!(col >= 0 && col < this.cols && row >= 0 && row < this.rows)) return -1;
    const { owners, size } = this;
    for (let slot = this.slotOf(spot); slot < owners.length; slot += size) {
      if (owners[slot] !== 0) return slot;
    }
    return -1;
  }

  add(eid: number, spot: Spot): number {
    let slot = this.slotOf(spot);
    if (this.lanes > 1) {
      for (let lane = 0; this.levels[lane] < this.sprite.zIndex[eid] && lane < this.lanes - 1; lane++)
        slot += this.size;
    }
    this.owners[slot] = eid;
    return slot;
  }

  remove(slot: number): void {
    this.owners[slot] = 0;
  }

  reorder(slot: number): boolean {
    return this.sprite.zIndex[this.owners[slot]] === this.levels[(slot / this.size) | 0];
  }

  sort(): void {}

  private slotOf(spot: Spot): number {
    const slot = this.first + ((spot.col - this.col0) | 0) * this.rows + ((spot.row - this.row0) | 0);
    return slot < this.size ? slot : slot - this.size;
  }
}
