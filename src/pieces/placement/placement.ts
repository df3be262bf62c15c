import type { Edges } from '../../math/geometry.js';
import type { PlaceName } from '../place-set.js';
import type { Cells, Cover } from './cells.js';
import type { Place } from './template.js';

/** Called once for each place, with the same Place object. Returns false to stop the visit. */
export type Visitor<T> = (context: T, place: Place) => boolean;

/**
 * Which pieces stand where in a layer, as a pure function of config, seed and place. A placement divides its layer into
 * cells. The default methods suit a placement that has at most one piece in each cell, drawn by column and then by row.
 */
export abstract class Placement {
  /** The most room that one piece can take on each axis, px. */
  width = 0;
  height = 0;
  /** How far outside the view a piece of the covered cells can reach, px. */
  extent = 0;
  /** The px after which the scenery repeats, or 0. ScrollSystem keeps them equal to the layer's Repeat. */
  periodX = 0;
  periodY = 0;
  /** False if a cell can have several pieces, or a piece several cells. */
  readonly onePerCell: boolean = true;

  /**
   * Sets `cover` to the cells whose pieces may overlap an area of the layer.
   * @returns false if they are certainly the same cells as before
   */
  abstract cover(area: Edges, cover: Cover): boolean;

  /**
   * Given a place's `col`, `row` and `rank`, sets its `x` and `y` and calls its `fill`.
   * @returns false if no piece stands there
   */
  abstract resolve(place: Place): boolean;

  repeat(x: number, y: number): void {
    this.periodX = x;
    this.periodY = y;
  }

  /** Visits the places of some cells. Returns false if the visitor stopped it. */
  visit<T>(cells: Cells, place: Place, context: T, visitor: Visitor<T>): boolean {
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

  /** Whether a place belongs to any of the cells. */
  touches({ col, row }: Place, cells: Cells): boolean {
    return col >= cells.col0 && col < cells.col1 && row >= cells.row0 && row < cells.row1;
  }

  count(cells: Cells): number {
    return this.countAtMost(cells);
  }

  /** An upper bound of `count` that is quick enough for every frame. */
  countAtMost(cells: Cells): number {
    return (cells.col1 - cells.col0) * (cells.row1 - cells.row0);
  }

  /** The first number of a PlaceName. Unlike the rank, it does not depend on zIndex. */
  entryAt(_place: Place): number {
    return 0;
  }

  /** A key with which `findByKey` finds the place again after the config has changed. Empty if the name is enough. */
  keyOf(_name: PlaceName): string {
    return '';
  }

  /** The name that a place has now, given its key and its old name. Undefined if the place is gone. */
  findByKey(_key: string, name: PlaceName): PlaceName | undefined {
    return name;
  }
}

export function extentOf(reach: Edges): number {
  return Math.max(reach.right, reach.bottom, 0) - Math.min(reach.left, reach.top, 0);
}
