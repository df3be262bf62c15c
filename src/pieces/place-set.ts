import { draw } from '../math/random.js';
import type { Placement } from './placement/placement.js';
import type { Place } from './placement/template.js';

/** Identifies a place in keys and saved states. `entry` is a group piece's index in the config, and otherwise 0. */
export type PlaceName = [entry: number, col: number, row: number];

/** A set of places that can be searched without allocating. */
export class PlaceSet {
  readonly names: PlaceName[] = [];
  private readonly buckets = new Map<number, PlaceName[]>();

  /** Finds saved places in a placement, by their keys from `Placement.keyOf` or else by their names. */
  static find(placement: Placement | null, names: readonly PlaceName[], keys: readonly string[] = []): PlaceSet {
    const set = new PlaceSet();
    names.forEach((name, n) => {
      const found = keys[n] && placement ? placement.findByKey(keys[n], name) : name;
      if (found) set.add(found);
    });
    return set;
  }

  get size(): number {
    return this.names.length;
  }

  add(name: PlaceName): void {
    this.names.push(name);
    if (!this.buckets.get(hashOfName(name))?.push(name)) this.buckets.set(hashOfName(name), [name]);
  }

  has(entry: number, place: Place): boolean {
    const bucket = this.buckets.get(draw(draw(entry, place.col | 0), place.row | 0));
    for (let i = 0; bucket !== undefined && i < bucket.length; i++) {
      if (bucket[i][0] === entry && bucket[i][1] === place.col && bucket[i][2] === place.row) return true;
    }
    return false;
  }

  /** Moves the last name into the gap, so a loop that removes must run backwards. */
  removeAt(index: number): void {
    const { names, buckets } = this;
    const name = names[index];
    const rest = buckets.get(hashOfName(name))?.filter((other) => other !== name) ?? [];
    if (rest.length > 0) buckets.set(hashOfName(name), rest);
    else buckets.delete(hashOfName(name));
    names[index] = names[names.length - 1];
    names.pop();
  }

  clear(): void {
    this.names.length = 0;
    this.buckets.clear();
  }
}

const hashOfName = ([entry, col, row]: PlaceName): number => draw(draw(entry, col | 0), row | 0);
