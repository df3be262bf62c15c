import type { Sprite } from '../../components/pieces.js';
import { grown, IntList } from '../../math/lists.js';
import { draw } from '../../math/random.js';
import { type Comparer, mergeRuns, mergeSort } from '../../math/sort.js';
import type { DrawOrder } from '../../render/draw-order.js';
import type { FreePieces } from '../free-pieces.js';
import type { Place } from '../placement/template.js';
import type { PieceRecords } from '../records.js';
import type { Slots } from './slots.js';

/**
 * Slots that can hold any scenery. They are handed out as pieces come, a hash table finds them by place, and the draw
 * order is kept sorted by merging newcomers in. That merge passes over all the pieces, so RingSlots is used where
 * possible.
 */
export class ListSlots implements Slots, Comparer {
  owners = new Int32Array(0);
  /** How many slots are in use, and those slots in draw order. */
  private count = 0;
  private order = new Int32Array(0);
  private spare = new Int32Array(0);
  private unsorted = false;
  private readonly vacant = new IntList();
  /** New slots that have yet to be merged into `order`, as a list and as a flag per slot. */
  private readonly arrivals = new IntList();
  private arrived = new Uint8Array(0);
  /** The zIndex that each slot was sorted by. */
  private zIndices = new Float32Array(0);
  /** Chained hashing. `heads` and `links` hold slot + 1. */
  private heads = new Int32Array(1);
  private links = new Int32Array(0);
  private hashes = new Int32Array(0);

  constructor(
    private readonly records: PieceRecords,
    private readonly sprite: Sprite,
  ) {}

  writeOrder(drawOrder: DrawOrder, free: FreePieces): void {
    this.sort();
    const { order, zIndices, count } = this;
    const { zIndex } = this.sprite;
    const base = this.owners.length;
    drawOrder.reserve(this, base + free.owners.length);
    const { quads } = drawOrder;
    // Merges the two sorted lists. At equal zIndex, a free piece is in front.
    for (let i = 0, j = 0; i < count || j < free.count; ) {
      const isScenery = j === free.count || (i < count && !(zIndex[free.owners[j]] < zIndices[order[i]]));
      quads[i + j] = isScenery ? order[i++] : base + j++;
    }
    drawOrder.version = drawOrder.changes;
    drawOrder.addRange(0, count + free.count);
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
    if (this.zIndices[slot] !== this.sprite.zIndex[this.owners[slot]]) this.arrive(slot);
    return true;
  }

  private sort(): void {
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
    mergeSort(order, this.spare, kept, end, this);
    mergeRuns(order, this.spare, 0, kept, end, this);
    this.count = end;
    this.unsorted = false;
  }

  isBefore(slot: number, otherSlot: number): boolean {
    const { rank, col, row } = this.records;
    const a = this.owners[slot];
    const b = this.owners[otherSlot];
    return (
      (this.zIndices[slot] - this.zIndices[otherSlot] || rank[a] - rank[b] || col[a] - col[b] || row[a] - row[b]) < 0
    );
  }

  private arrive(slot: number): void {
    this.zIndices[slot] = this.sprite.zIndex[this.owners[slot]];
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
    this.zIndices = grown(this.zIndices, size);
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
