import type { Group } from '../kinds/group/placement.js';
import { draw } from '../math/random.js';
import type { Place } from './placement/template.js';

/** A place as keys and saved states name it: for a group the piece's index in the config, else 0; then column and row. */
export type PlaceName = [entry: number, col: number, row: number];

/** The first number of a place's name. Unlike its rank, it stays when a zIndex changes. */
export function entryAt({ group }: { group: Group | null }, place: Place): number {
  return group ? group.order[place.rank] : 0;
}

/** A set of places that can be asked without allocating. */
export class PlaceSet {
  private readonly buckets = new Map<number, PlaceName[]>();

  constructor(names: readonly PlaceName[] = []) {
    for (const name of names) this.add(name);
  }

  add(name: PlaceName): void {
    const hash = draw(draw(name[0], name[1] | 0), name[2] | 0);
    const bucket = this.buckets.get(hash);
    if (bucket) bucket.push(name);
    else this.buckets.set(hash, [name]);
  }

  has(entry: number, place: Place): boolean {
    const bucket = this.buckets.get(draw(draw(entry, place.col | 0), place.row | 0));
    for (let i = 0; bucket !== undefined && i < bucket.length; i++) {
      if (bucket[i][0] === entry && bucket[i][1] === place.col && bucket[i][2] === place.row) return true;
    }
    return false;
  }

  names(): PlaceName[] {
    return [...this.buckets.values()].flat();
  }
}
