import type { Cells } from '../../placement/cells.js';
import type { Place } from '../../placement/template.js';

/**
 * Where a pane keeps its pieces. Each has a slot, which is its quad in the vertex array and stays the same while it lives.
 * The draw order is a sequence of slots, cut into `levelCount` equal parts; of each, the `count` entries from its
 * `levelStart` are drawn. Empty slots may be among them.
 */
export interface Slots {
  /** The piece in each slot, or 0. */
  readonly owners: Int32Array;
  readonly length: number;
  readonly levelCount: number;
  readonly first: number;
  readonly count: number;
  /** Changes whenever the sequence does. */
  readonly version: number;
  slotAt(index: number): number;

  /** Prepares for the pieces of these cells, which include all it has. False if it cannot take them. */
  admit(cells: Cells): boolean;
  /** The slot of the piece at the place, or -1. */
  find(place: Place): number;
  /** Gives a slot to a piece that stands at the place. */
  add(eid: number, place: Place): number;
  remove(slot: number): void;
  /** Takes in that the piece's zIndex may have been rewritten. False if it cannot keep the order then. */
  reorder(slot: number): boolean;
  /** Brings the sequence up to date. */
  sort(): void;
}

/** Where in the sequence the drawn part of a zIndex level starts. */
export function levelStart(slots: Slots, level: number): number {
  return (((level * slots.length) / slots.levelCount) | 0) + slots.first;
}
