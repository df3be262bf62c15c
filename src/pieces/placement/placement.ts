import type { Edges } from '../../math/geometry.js';
import type { Cells, Cover } from './cells.js';
import type { Place } from './template.js';

/** Which pieces stand where in a layer: a pure function of config, seed and place. Strips and scatters have at most one a cell. */
export interface Placement {
  /** The most room one piece can take on each axis, px. */
  readonly width: number;
  readonly height: number;
  /** How far from the view a piece of its cells can be, px. */
  readonly extent: number;
  /** The px after which it repeats, or 0. As the layer's Repeat was at the last ScrollSystem. */
  readonly periodX: number;
  readonly periodY: number;
  repeat(x: number, y: number): void;
  /**
   * Sets `cover` to the cells whose pieces may overlap `area`.
   * @returns false if they are certainly the same as before
   */
  cover(area: Edges, cover: Cover): boolean;
  /**
   * Fills in the piece at the place.
   * @returns false if none stands there
   */
  resolve(place: Place): boolean;
}

/** Called with the place set to each place in turn; returns false to stop. */
export type Visitor<T> = (context: T, place: Place) => boolean;

export function visitCells<T>(cells: Cells, place: Place, context: T, visitor: Visitor<T>): boolean {
  const { col0, row0 } = cells;
  const cols = (cells.col1 - col0) | 0;
  const rows = (cells.row1 - row0) | 0;
  place.rank = 0;
  for (let col = 0; col < cols; col++) {
    place.col = col0 + col;
    for (let row = 0; row < rows; row++) {
      place.row = row0 + row;
      if (!visitor(context, place)) return false;
    }
  }
  return true;
}

export function extentOf(reach: Edges): number {
  return Math.max(reach.right, reach.bottom, 0) - Math.min(reach.left, reach.top, 0);
}
