import type { Sprite } from '../../components/pieces.js';
import type { IntList } from '../../math/lists.js';
import type { Place } from '../../pieces/placement/template.js';
import type { Slots } from '../../pieces/slots/slots.js';
import type { Spans } from '../../render/vertices/spans.js';

/**
 * The slots of free pieces that share a zIndex. They join a ring in order of birth, which is their draw order, and leave
 * holes until the oldest has gone. As with RingSlots, the sequence goes round twice and never changes.
 */
export class QueueSlots implements Slots {
  owners = new Int32Array(0);
  length = 0;
  first = 0;
  count = 0;
  readonly version = 0;
  readonly steady = 0;
  readonly takesFree = true;
  /** The slot that was last given out. */
  newest = 0;
  /** The `col` of each slot's piece, or of the last that it had. They rise from `first`. */
  private cols = new Float64Array(0);
  private live = 0;

  /** @param stale told when pieces change slots */
  constructor(
    private readonly sprite: Sprite,
    private readonly level: number,
    private readonly stale: Spans,
  ) {}

  slotAt(index: number): number {
    const { length } = this.owners;
    return index < length ? index : index - length;
  }

  listStretches(out: IntList): void {
    out.push(this.first);
    out.push(this.count);
  }

  admit(): boolean {
    return true;
  }

  find({ col }: Place): number {
    const { cols, first, count } = this;
    if (count === 0 || col < cols[first]) return -1;
    // Where nothing else was born in between, it is right at this bound.
    let high = Math.min(col - cols[first], count - 1) | 0;
    for (let low = cols[this.slotAt(first + high)] === col ? high : 0; low < high; ) {
      const middle = (low + high) >> 1;
      if (cols[this.slotAt(first + middle)] < col) low = middle + 1;
      else high = middle;
    }
    const slot = this.slotAt(first + high);
    return cols[slot] === col && this.owners[slot] !== 0 ? slot : -1;
  }

  add(eid: number, place: Place): number {
    if (this.count === this.owners.length) this.makeRoom();
    const slot = this.slotAt(this.first + this.count++);
    this.owners[slot] = eid;
    this.cols[slot] = place.col;
    this.live++;
    this.newest = slot;
    return slot;
  }

  remove(slot: number): void {
    const { owners } = this;
    owners[slot] = 0;
    this.live--;
    for (; this.count > 0 && owners[this.first] === 0; this.count--) this.first = this.slotAt(this.first + 1);
  }

  reorder(slot: number): boolean {
    return this.sprite.zIndex[this.owners[slot]] === this.level;
  }

  sort(): void {}

  /** Closes the holes where a few old pieces hold the ring up, and else grows it. */
  private makeRoom(): void {
    const { owners, cols, first, count } = this;
    const grows = 4 * this.live >= count;
    if (grows) {
      this.owners = new Int32Array(16 + count + (count >> 1));
      this.cols = new Float64Array(this.owners.length);
      this.length = 2 * this.owners.length;
      this.first = 0;
    }
    this.count = 0;
    for (let n = 0; n < count; n++) {
      const from = (first + n) % count;
      const eid = owners[from];
      if (eid === 0 && !grows) continue;
      const to = this.slotAt(this.first + this.count++);
      owners[from] = 0;
      this.owners[to] = eid;
      this.cols[to] = cols[from];
    }
    this.stale.all = true;
  }
}
