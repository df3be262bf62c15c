import type { Cells } from '../../placement/cells.js';
import type { Spot } from '../../placement/template.js';

/**
 * A pane's pieces. Each has a slot, which is its quad in the vertex array and stays the same while it lives.
 * The draw order is a sequence of slots, of which `lanes` equal runs are drawn: run `n` is the `count` entries from
 * `laneStart`. Empty slots may be among them.
 */
export interface Roster {
  /** The piece in each slot, or 0. */
  readonly owners: Int32Array;
  readonly length: number;
  readonly lanes: number;
  readonly first: number;
  readonly count: number;
  /** Changes whenever the sequence does. */
  readonly version: number;
  slotAt(index: number): number;

  /** Prepares for the pieces of these cells, which include all it has. False if it cannot take them. */
  admit(cells: Cells): boolean;
  /** The slot of the piece at the spot's place, or -1. */
  find(spot: Spot): number;
  /** Gives a slot to a piece that stands at the spot's place. */
  add(eid: number, spot: Spot): number;
  remove(slot: number): void;
  /** Takes in that the piece's zIndex may have been rewritten. False if it cannot keep the order then. */
  reorder(slot: number): boolean;
  /** Brings the sequence up to date. */
  sort(): void;
}

/** Where in the roster's sequence a lane's run starts. */
export function laneStart(roster: Roster, lane: number): number {
  return (((lane * roster.length) / roster.lanes) | 0) + roster.first;
}
