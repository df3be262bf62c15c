import type { DrawOrder } from '../../render/draw-order.js';
import type { FreePieces } from '../free-pieces.js';
import type { Cells } from '../placement/cells.js';
import type { Place } from '../placement/template.js';

/** Where a pane keeps its scenery. Each piece has a slot, which is its quad in the vertex array for as long as it lives. */
export interface Slots {
  /** The piece in each slot, or 0. */
  readonly owners: Int32Array;
  /** Prepares for the pieces of these cells, which include all that it has. Returns false if it cannot take them. */
  admit(cells: Cells): boolean;
  /** The slot of the piece at a place, or -1. */
  find(place: Place): number;
  /** Gives a slot to the piece at a place. */
  add(eid: number, place: Place): number;
  remove(slot: number): void;
  /** Takes in that a piece's zIndex may have changed. Returns false if it can no longer keep the pieces in order. */
  reorder(slot: number): boolean;
  /** Writes the order in which to draw the slots and the free pieces, whose quads follow them. */
  writeOrder(order: DrawOrder, free: FreePieces): void;
}
