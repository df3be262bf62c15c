import type { DrawOrder } from '../../render/draw-order.js';
import type { FreePieces } from '../free-pieces.js';
import type { Cells } from '../placement/cells.js';
import type { Place } from '../placement/template.js';

/**
 * A pane's storage for scenery. Each piece keeps one slot for its whole life, which is its quad's index in the vertex
 * array.
 */
export interface Slots {
  /** The piece in each slot, or 0. */
  readonly owners: Int32Array;
  /** Prepares for the pieces of these cells, which include every piece held now. Returns false if they do not fit. */
  admit(cells: Cells): boolean;
  /** The slot of the piece at a place, or -1. */
  find(place: Place): number;
  add(eid: number, place: Place): number;
  remove(slot: number): void;
  /** Call when a piece's zIndex may have changed. Returns false if these slots can no longer keep the draw order. */
  reorder(slot: number): boolean;
  /** Writes the order in which to draw the slots and the free pieces, whose quads follow them. */
  writeOrder(order: DrawOrder, free: FreePieces): void;
}
