import type { Sprite } from '../../components/pieces.js';
import type { IntList } from '../../math/lists.js';
import type { Spans } from '../../render/vertices/spans.js';
import type { Cells } from '../placement/cells.js';
import type { Place } from '../placement/template.js';
import type { Slots } from './slots.js';

/** A camera that has zoomed in is likely to zoom out again, and a new ring means packing every piece. */
const PATIENCE = 2000;

/**
 * The slots of strips and scatters. Cell (col, row) has the slot `col * rows + row`, modulo the ring's size, so slots
 * are in draw order as they stand, and scrolling in any direction only moves the point where drawing starts.
 * The sequence goes round twice, so that one draw call covers the wrap. Each zIndex level has a ring of its own.
 */
export class RingSlots implements Slots {
  readonly owners: Int32Array;
  readonly length: number;
  readonly steady = 0;
  readonly takesFree = false;
  private readonly levelCount: number;
  readonly version = 0;
  /** The slot of cell (col0, row0). */
  first = 0;
  count = 0;
  private col0 = 0;
  private row0 = 0;
  private readonly size: number;
  /** For how many changes of view it has been far too large. */
  private idle = 0;
  /** 1 for a slot whose quad still shows a piece that has left, which is harmless while it is not drawn. */
  private readonly unwiped: Uint8Array;

  constructor(
    private readonly sprite: Sprite,
    private readonly levels: readonly number[],
    private readonly cols: number,
    private readonly rows: number,
    spare: number,
    private readonly stale: Spans,
  ) {
    this.size = cols * rows;
    this.levelCount = levels.length;
    this.owners = new Int32Array(this.size * this.levelCount + spare);
    this.unwiped = new Uint8Array(this.size);
    this.length = 2 * this.size * this.levelCount;
  }

  listStretches(out: IntList): void {
    for (let level = 0; level < this.levelCount; level++) {
      out.push(2 * this.size * level + this.first);
      out.push(this.count);
    }
  }

  slotAt(index: number): number {
    return ((index / (2 * this.size)) | 0) * this.size + (index % this.size);
  }

  admit(cells: Cells): boolean {
    const cols = cells.col1 - cells.col0;
    const rows = cells.row1 - cells.row0;
    if (cols > this.cols || rows > this.rows) return false;
    this.idle = cols > 0 && cols * rows * 4 + 256 < this.size ? this.idle + 1 : 0;
    if (this.idle > 0 && (this.idle > PATIENCE || cols * rows * 64 + 256 < this.size)) return false;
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
    if (this.levelCount > 1) return true;
    this.spareUndrawn();
    this.wipe(0, Math.min(-shift, this.count));
    this.wipe(Math.max(0, count - shift), this.count);
    return true;
  }

  /** Takes the slots that drawing has moved past off the list to pack. Most are filled again before it comes round to them. */
  private spareUndrawn(): void {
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

  /** For a stretch of the draw order that was not drawn before. */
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
    const { owners, size } = this;
    for (let slot = this.slotOf(place); 2 * slot < this.length; slot += size) {
      if (owners[slot] !== 0) return slot;
    }
    return -1;
  }

  add(eid: number, place: Place): number {
    let slot = this.slotOf(place);
    if (this.levelCount > 1) {
      for (let level = 0; this.levels[level] < this.sprite.zIndex[eid] && level < this.levelCount - 1; level++)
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

  private slotOf(place: Place): number {
    const slot = this.first + ((place.col - this.col0) | 0) * this.rows + ((place.row - this.row0) | 0);
    return slot < this.size ? slot : slot - this.size;
  }
}
