import type { Sprite } from '../../components/pieces.js';
import type { Group } from '../../kinds/group/placement.js';
import type { IntList } from '../../math/lists.js';
import type { Cells } from '../placement/cells.js';
import { Place, X, Y } from '../placement/template.js';
import type { PieceRecords } from '../records.js';
import type { Slots } from './slots.js';

/**
 * The slots of large groups. Every piece has fixed slots, in draw order, one for each copy that can be in view.
 * Copies of one piece may swap slots as the view moves, so they must not overlap each other.
 */
export class FixedSlots implements Slots {
  readonly owners: Int32Array;
  readonly length: number;
  readonly count: number;
  readonly steady = 0;
  readonly takesFree = false;
  readonly first = 0;
  readonly version = 0;
  private readonly place = new Place();

  constructor(
    private readonly records: PieceRecords,
    private readonly sprite: Sprite,
    private readonly group: Group,
    private readonly cols: number,
    private readonly rows: number,
    spare: number,
  ) {
    this.length = this.count = group.size * cols * rows;
    this.owners = new Int32Array(this.length + spare);
  }

  listStretches(out: IntList): void {
    out.push(0);
    out.push(this.count);
  }

  slotAt(index: number): number {
    return index;
  }

  admit(cells: Cells): boolean {
    return this.group.mostCopies(cells, X) <= this.cols && this.group.mostCopies(cells, Y) <= this.rows;
  }

  find(place: Place): number {
    const slot = this.slotOf(place);
    const eid = this.owners[slot];
    return eid !== 0 && this.records.col[eid] === place.col && this.records.row[eid] === place.row ? slot : -1;
  }

  add(eid: number, place: Place): number {
    const slot = this.slotOf(place);
    this.owners[slot] = eid;
    return slot;
  }

  remove(slot: number): void {
    this.owners[slot] = 0;
  }

  reorder(slot: number): boolean {
    const eid = this.owners[slot];
    this.place.rank = this.records.rank[eid];
    this.group.resolve(this.place);
    return this.sprite.zIndex[eid] === this.place.template.zIndex;
  }

  sort(): void {}

  private slotOf({ rank, col, row }: Place): number {
    const { cols, rows } = this;
    return ((rank * cols + (col - Math.floor(col / cols) * cols)) * rows + (row - Math.floor(row / rows) * rows)) | 0;
  }
}
