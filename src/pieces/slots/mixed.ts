import type { Sprite } from '../../components/pieces.js';
import { IntList } from '../../math/lists.js';
import type { Cells } from '../placement/cells.js';
import type { Place } from '../placement/template.js';
import { FREE_RANK } from '../records.js';
import type { ListSlots } from './list.js';
import type { Slots } from './slots.js';

/** Scenery in slots of its own kind, and after those a list of free pieces, which are drawn between its zIndex levels. */
export class MixedSlots implements Slots {
  readonly owners: Int32Array;
  readonly length: number;
  readonly steady: number;
  private readonly base: number;
  private freeCount = 0;
  private readonly stretches = new IntList();

  /** @param room how many spare slots `placed` ends with: a size that `free` grows to */
  constructor(
    private readonly placed: Slots,
    private readonly free: ListSlots,
    private readonly room: number,
    private readonly levels: readonly number[],
    private readonly sprite: Sprite,
  ) {
    this.owners = placed.owners;
    this.base = placed.owners.length - room;
    this.steady = placed.length;
    this.length = placed.length + room;
  }

  get first(): number {
    return this.placed.first;
  }

  get count(): number {
    return this.placed.count;
  }

  get version(): number {
    return this.free.version;
  }

  get takesFree(): boolean {
    return this.freeCount < this.room;
  }

  /** The free pieces, with zeros among them. */
  get freeOwners(): Int32Array {
    return this.free.owners;
  }

  slotAt(index: number): number {
    const { steady, free } = this;
    if (index < steady) return this.placed.slotAt(index);
    return this.base + (index - steady < free.count ? free.slotAt(index - steady) : 0);
  }

  listStretches(out: IntList): void {
    const { free, levels, stretches } = this;
    stretches.length = 0;
    this.placed.listStretches(stretches);
    let from = 0;
    for (let level = 0; level <= levels.length; level++) {
      let to = level < levels.length ? from : free.count;
      while (to < free.count && this.sprite.zIndex[free.owners[free.slotAt(to)]] < levels[level]) to++;
      out.push(this.steady + from);
      out.push(to - from);
      from = to;
      if (level === levels.length) return;
      out.push(stretches.items[2 * level]);
      out.push(stretches.items[2 * level + 1]);
    }
  }

  admit(cells: Cells): boolean {
    return this.placed.admit(cells);
  }

  find(place: Place): number {
    if (place.rank !== FREE_RANK) return this.placed.find(place);
    const slot = this.free.find(place);
    return slot < 0 ? slot : this.base + slot;
  }

  add(eid: number, place: Place): number {
    if (place.rank !== FREE_RANK) return this.placed.add(eid, place);
    const slot = this.base + this.free.add(eid, place);
    this.owners[slot] = eid;
    this.freeCount++;
    return slot;
  }

  remove(slot: number): void {
    this.placed.remove(slot);
    if (slot < this.base) return;
    this.free.remove(slot - this.base);
    this.freeCount--;
  }

  reorder(slot: number): boolean {
    return slot < this.base ? this.placed.reorder(slot) : this.free.reorder(slot - this.base);
  }

  sort(): void {
    this.free.sort();
  }
}
