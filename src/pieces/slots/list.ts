import type { Sprite } from '../../components/pieces.js';
import { grown, IntList } from '../../math/lists.js';
import { draw } from '../../math/random.js';
import type { Place } from '../placement/template.js';
import type { PieceRecords } from '../records.js';
import type { Slots } from './slots.js';

/**
 * Slots that can hold anything: they are handed out as they come, a hash table finds them by place, and the
 * sequence is kept sorted by merging newcomers in. That merge passes over all its pieces, so the other kinds are
 * preferred where they apply.
 */
export class ListSlots implements Slots {
  owners = new Int32Array(0);
  length = 0;
  count = 0;
  version = 0;
  readonly steady = 0;
  readonly takesFree = true;
  readonly first = 0;
  private order = new Int32Array(0);
  private spare = new Int32Array(0);
  private unsorted = false;
  private readonly vacant = new IntList();
  /** Slots whose position in `order` is not known yet, and a flag for each. */
  private readonly arrivals = new IntList();
  private arrived = new Uint8Array(0);
  /** The zIndex that each slot was sorted by. */
  private levels = new Float32Array(0);
  /** Chained hashing. `heads` and `links` hold slot + 1. */
  private heads = new Int32Array(1);
  private links = new Int32Array(0);
  private hashes = new Int32Array(0);

  constructor(
    private readonly records: PieceRecords,
    private readonly sprite: Sprite,
  ) {}

  slotAt(index: number): number {
    return this.order[index];
  }

  listStretches(out: IntList): void {
    out.push(0);
    out.push(this.count);
  }

  admit(): boolean {
    return true;
  }

  find(place: Place): number {
    const { rank, col, row } = this.records;
    for (let slot = this.heads[hashOf(place) & (this.heads.length - 1)] - 1; slot >= 0; slot = this.links[slot] - 1) {
      const eid = this.owners[slot];
      if (col[eid] === place.col && row[eid] === place.row && rank[eid] === place.rank) return slot;
    }
    return -1;
  }

  add(eid: number, place: Place): number {
    if (this.vacant.length === 0) this.grow();
    const slot = this.vacant.pop();
    this.owners[slot] = eid;
    this.hashes[slot] = hashOf(place);
    this.link(slot);
    this.arrive(slot);
    return slot;
  }

  remove(slot: number): void {
    const { heads, links } = this;
    const bucket = this.hashes[slot] & (heads.length - 1);
    let before = heads[bucket] - 1;
    if (before === slot) heads[bucket] = links[slot];
    else {
      while (links[before] - 1 !== slot) before = links[before] - 1;
      links[before] = links[slot];
    }
    this.owners[slot] = 0;
    this.vacant.push(slot);
    this.unsorted = true;
  }

  reorder(slot: number): boolean {
    if (this.levels[slot] !== this.sprite.zIndex[this.owners[slot]]) this.arrive(slot);
    return true;
  }

  sort(): void {
    if (!this.unsorted) return;
    const { owners, arrived, order, arrivals } = this;
    let kept = 0;
    for (let i = 0; i < this.count; i++) {
      const slot = order[i];
      if (owners[slot] !== 0 && arrived[slot] === 0) order[kept++] = slot;
    }
    let end = kept;
    for (let i = 0; i < arrivals.length; i++) {
      const slot = arrivals.items[i];
      arrived[slot] = 0;
      if (owners[slot] !== 0) order[end++] = slot;
    }
    arrivals.length = 0;
    this.mergeSort(kept, end);
    this.merge(0, kept, end);
    this.count = this.length = end;
    this.unsorted = false;
    this.version = (this.version + 1) & 0xfffffff;
  }

  private mergeSort(from: number, to: number): void {
    if (to - from < 2) return;
    const middle = (from + to) >> 1;
    this.mergeSort(from, middle);
    this.mergeSort(middle, to);
    this.merge(from, middle, to);
  }

  /** Merges two sorted neighbouring runs of `order`, from the back. */
  private merge(from: number, middle: number, to: number): void {
    const { order, spare } = this;
    for (let i = middle; i < to; i++) spare[i] = order[i];
    for (let left = middle - 1, right = to - 1, out = right; right >= middle; out--) {
      order[out] = left >= from && this.isBehind(spare[right], order[left]) ? order[left--] : spare[right--];
    }
  }

  private isBehind(slot: number, otherSlot: number): boolean {
    const { rank, col, row } = this.records;
    const a = this.owners[slot];
    const b = this.owners[otherSlot];
    return (this.levels[slot] - this.levels[otherSlot] || rank[a] - rank[b] || col[a] - col[b] || row[a] - row[b]) < 0;
  }

  private arrive(slot: number): void {
    this.levels[slot] = this.sprite.zIndex[this.owners[slot]];
    if (this.arrived[slot] === 0) this.arrivals.push(slot);
    this.arrived[slot] = 1;
    this.unsorted = true;
  }

  private link(slot: number): void {
    const bucket = this.hashes[slot] & (this.heads.length - 1);
    this.links[slot] = this.heads[bucket];
    this.heads[bucket] = slot + 1;
  }

  private grow(): void {
    const used = this.owners.length;
    const size = Math.max(16, used * 2);
    this.owners = grown(this.owners, size);
    this.order = grown(this.order, size);
    this.arrived = grown(this.arrived, size);
    this.levels = grown(this.levels, size);
    this.hashes = grown(this.hashes, size);
    this.spare = new Int32Array(size);
    this.heads = new Int32Array(size);
    this.links = new Int32Array(size);
    for (let slot = 0; slot < used; slot++) this.link(slot);
    for (let slot = size - 1; slot >= used; slot--) this.vacant.push(slot);
  }
}

function hashOf(place: Place): number {
  return draw(draw(place.rank, place.col | 0), place.row | 0);
}
