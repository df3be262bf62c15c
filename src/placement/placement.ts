import type { Edges } from '../math/geometry.js';
import type { Cells, Cover } from './cells.js';
import type { Spot } from './template.js';

/** Which pieces stand where in a layer: a pure function of config, seed and place. Strips and scatters have at most one a cell. */
export interface Placement {
  /** The most room one piece can take on each axis, px. */
  readonly width: number;
  readonly height: number;
  /** How far from the view a piece of its cells can be, px. */
  readonly extent: number;
  /**
   * Sets `cover` to the cells whose pieces may overlap `area`.
   * @returns false if they are certainly the same as before
   */
  cover(area: Edges, cover: Cover): boolean;
  /**
   * Fills in the piece at the spot's place.
   * @returns false if none stands there
   */
  place(spot: Spot): boolean;
}

/** Called with the spot set to each place in turn; returns false to stop. */
export type Visitor<T> = (context: T, spot: Spot) => boolean;

export function visitCells<T>(cells: Cells, spot: Spot, context: T, visitor: Visitor<T>): boolean {
  const { col0, row0 } = cells;
  const cols = (cells.col1 - col0) | 0;
  const rows = (cells.row1 - row0) | 0;
  spot.rank = 0;
  for (let col = 0; col < cols; col++) {
    spot.col = col0 + col;
    for (let row = 0; row < rows; row++) {
      spot.row = row0 + row;
      if (!visitor(context, spot)) return false;
    }
  }
  return true;
}

export function extentOf(reach: Edges): number {
  return Math.max(reach.right, reach.bottom, 0) - Math.min(reach.left, reach.top, 0);
}
