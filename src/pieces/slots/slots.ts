import type { IntList } from '../../math/lists.js';
import type { Cells } from '../placement/cells.js';
import type { Place } from '../placement/template.js';

/**
 * Where a pane keeps its pieces. Each has a slot, which is its quad in the vertex array and stays the same while it lives.
 * The draw order is some stretches of a sequence of slots. Empty slots may be among them.
 */
export interface Slots {
  /** The piece in each slot, or 0. */
  readonly owners: Int32Array;
  readonly length: number;
  /** The stretches stay as they are while these two and `version` do. */
  readonly first: number;
  readonly count: number;
  /** Changes whenever the sequence does. */
  readonly version: number;
  /** How much of the sequence, from its start, never changes. */
  readonly steady: number;
  /** Whether it has room for one more free piece. */
  readonly takesFree: boolean;
  slotAt(index: number): number;
  /** Adds the start and the length of each stretch, back to front. */
  listStretches(out: IntList): void;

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
