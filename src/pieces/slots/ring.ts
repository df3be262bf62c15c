import type { Sprite } from '../../components/pieces.js';
import type { DrawOrder } from '../../render/draw-order.js';
import type { Spans } from '../../render/vertices/spans.js';
import type { FreePieces } from '../free-pieces.js';
import type { Cells } from '../placement/cells.js';
import type { Place } from '../placement/template.js';
import type { Slots } from './slots.js';

/**
 * How many view changes an oversized ring is kept for. The camera may zoom out again, and a new ring repacks every
 * piece.
 */
const MAX_OVERSIZED_CHANGES = 2000;

/**
 * A ring buffer of slots, for scenery with one piece per cell and one zIndex. Cell (col, row) has the slot `col * rows
 * + row`, modulo the ring's size. The slots are therefore already in draw order, and scrolling in any direction only
 * moves the point where drawing starts.
 */
export class RingSlots implements Slots {
  readonly owners: Int32Array;
  /** The slot of cell (col0, row0), and how many slots are drawn from there on. */
  private first = 0;
  private count = 0;
  private col0 = 0;
  private row0 = 0;
  private readonly size: number;
  /** The number of view changes for which the ring has been far too large. */
  private oversizedFor = 0;
  /** 1 for a slot whose quad still shows a recycled piece. That is harmless until the slot is drawn again. */
  private readonly unwiped: Uint8Array;

  constructor(
    private readonly sprite: Sprite,
    private readonly zIndex: number,
    private readonly cols: number,
    private readonly rows: number,
    private readonly stale: Spans,
  ) {
    this.size = cols * rows;
    this.owners = new Int32Array(this.size);
    this.unwiped = new Uint8Array(this.size);
  }

  /** The sequence goes round the ring twice, so that one range covers the wrap. The free pieces follow. */
  writeOrder(order: DrawOrder, free: FreePieces): void {
    const { size } = this;
    if (order.reserve(this, 2 * size + free.owners.length)) {
      for (let index = 0; index < order.quads.length; index++) order.quads[index] = index < size ? index : index - size;
    }
    let behind = 0;
    while (behind < free.count && this.sprite.zIndex[free.owners[behind]] < this.zIndex) behind++;
    order.addRange(2 * size, behind);
    order.addRange(this.first, this.count);
    order.addRange(2 * size + behind, free.count - behind);
  }

  admit(cells: Cells): boolean {
    const cols = cells.col1 - cells.col0;
    const rows = cells.row1 - cells.row0;
    if (cols > this.cols || rows > this.rows) return false;
    this.oversizedFor = cols > 0 && cols * rows * 4 + 256 < this.size ? this.oversizedFor + 1 : 0;
    if (this.oversizedFor > 0 && (this.oversizedFor > MAX_OVERSIZED_CHANGES || cols * rows * 64 + 256 < this.size))
      return false;
    const movedCols = cells.col0 - this.col0;
    const movedRows = cells.row0 - this.row0;
    // After a longer move no piece is left, and the ring may start anywhere.
    const isNear = Math.abs(movedCols) < this.cols && Math.abs(movedRows) < this.rows;
    const shift = isNear ? (movedCols | 0) * this.rows + (movedRows | 0) : 0;
    const { count } = this;
    this.first = (this.first + shift + this.size) % this.size;
    this.col0 = cells.col0;
    this.row0 = cells.row0;
    this.count = cols > 0 ? ((cols - 1) * this.rows + rows) | 0 : 0;
    this.skipUndrawn();
    this.wipe(0, Math.min(-shift, this.count));
    this.wipe(Math.max(0, count - shift), this.count);
    return true;
  }

  /** Takes slots that are no longer drawn out of the dirty ranges. Most are refilled before they are drawn again. */
  private skipUndrawn(): void {
    const { stale, size, first, count } = this;
    while (stale.length > 0) {
      const from = stale.pairs[stale.length - 2];
      const end = stale.pairs[stale.length - 1];
      const index = from < first ? from + size - first : from - first;
      if (end > size || index < count || index + end - from > size) return;
      for (let slot = from; slot < end; slot++) this.unwiped[slot] = 1;
      stale.length -= 2;
    }
  }

  /** Marks the unwiped slots for repacking, in a range of the draw order that is about to be drawn again. */
  private wipe(from: number, to: number): void {
    const { unwiped, size, first } = this;
    for (let index = first + from; index < first + to; index++) {
      const slot = index < size ? index : index - size;
      if (unwiped[slot] !== 0) this.stale.add(slot, slot + 1);
      unwiped[slot] = 0;
    }
  }

  find(place: Place): number {
    const col = place.col - this.col0;
    const row = place.row - this.row0;
    if (!(col >= 0 && col < this.cols && row >= 0 && row < this.rows)) return -1;
    const slot = this.slotOf(place);
    return this.owners[slot] === 0 ? -1 : slot;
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
    return this.sprite.zIndex[this.owners[slot]] === this.zIndex;
  }

  private slotOf(place: Place): number {
    const slot = this.first + ((place.col - this.col0) | 0) * this.rows + ((place.row - this.row0) | 0);
    return slot < this.size ? slot : slot - this.size;
  }
}
