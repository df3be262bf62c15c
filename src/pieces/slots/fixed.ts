import type { Ledger, Sprite } from '../../components/pieces.js';
import type { Cells } from '../../placement/cells.js';
import type { Group } from '../../placement/group.js';
import { Spot, X, Y } from '../../placement/template.js';
import type { Roster } from './slots.js';

/**
 * The roster of large groups. Every piece has fixed slots, in draw order, one for each copy that can be in view.
 * Copies of one piece may swap slots as the view moves, so they must not overlap each other.
 */
export class RankRoster implements Roster {
  readonly owners: Int32Array;
  readonly length: number;
  readonly count: number;
  readonly lanes = 1;
  readonly first = 0;
  readonly version = 0;
  private readonly spot = new Spot();

  constructor(
    private readonly ledger: Ledger,
    private readonly sprite: Sprite,
    private readonly group: Group,
    private readonly cols: number,
    private readonly rows: number,
  ) {
    this.length = this.count = group.size * cols * rows;
    this.owners = new Int32Array(this.length);
  }

  slotAt(index: number): number {
    return index;
  }

  admit(cells: Cells): boolean {
    return this.group.mostCopies(cells, X) <= this.cols && this.group.mostCopies(cells, Y) <= this.rows;
  }

  find(spot: Spot): number {
    const slot = this.slotOf(spot);
    const eid = this.owners[slot];
    return eid !== 0 && this.ledger.col[eid] === spot.col && this.ledger.row[eid] === spot.row ? slot : -1;
  }

  add(eid: number, spot: Spot): number {
    const slot = this.slotOf(spot);
    this.owners[slot] = eid;
    return slot;
  }

  remove(slot: number): void {
    this.owners[slot] = 0;
  }

  reorder(slot: number): boolean {
    const eid = this.owners[slot];
    this.spot.rank = this.ledger.rank[eid];
    this.group.place(this.spot);
    return this.sprite.zIndex[eid] === this.spot.template.zIndex;
  }

  sort(): void {}

  private slotOf({ rank, col, row }: Spot): number {
    const { cols, rows } = this;
    return ((rank * cols + (col - Math.floor(col / cols) * cols)) * rows + (row - Math.floor(row / rows) * rows)) | 0;
  }
}
