import { onGet, onSet } from 'bitecs';
import * as v from 'valibot';
import { DEPTH } from '../components/layers.js';
import { growStores, type ParallaxComponents } from '../components/stores.js';
import { badArgument } from '../config/errors.js';
import { parseArgument, unknownKey } from '../config/parse.js';
import { color, finite, flag, fraction, nonNegative, positive } from '../config/values.js';
import type { TypedArray } from '../math/lists.js';
import type { Entities } from './entities.js';

/* Makes our stores behave as bitecs users expect: on any entity, and through `set`, `setComponent` and `getComponent`. */

type Store = Record<string, TypedArray>;

const numberOrFlag = v.pipe(v.union([finite, flag], 'a finite number'), v.transform(Number));
/** Schemas for the components and arrays that do not accept every finite number. */
const SCHEMAS: Record<string, v.GenericSchema<unknown, number>> = {
  Repeat: nonNegative,
  opacity: fraction,
  density: fraction,
  age: nonNegative,
  zoom: positive,
  zoomFactor: v.pipe(
    v.union([finite, v.literal('depth')], "a finite number or 'depth'"),
    v.transform((given) => (given === 'depth' ? DEPTH : given)),
  ),
  tint: color,
};

/** `set` ignores these arrays, so that the result of `getComponent` can be passed back to it. */
const DERIVED = ['live', 'parked'];

export function serveComponents(entities: Entities, components: ParallaxComponents): void {
  const { Position, Sprite } = components;
  for (const [name, store] of Object.entries(components) as [string, Store][]) {
    const stores = name === 'Position' || name === 'Sprite' ? [Position, Sprite] : [store];
    const [key] = Object.keys(store);
    const grow = (eid: number): void => {
      if (eid >= store[key].length) growStores(eid, ...stores);
    };
    entities.onAdd(store, grow);
    entities.observe(onSet(store), (eid, data) => {
      const values = checkValues(name, store, data);
      // A prefab is in no query, so nothing has grown the store for it.
      grow(eid);
      for (const [field, value] of values) store[field][eid] = value;
    });
    entities.observe(onGet(store), (eid) => {
      grow(eid);
      return Object.fromEntries(Object.keys(store).map((field) => [field, store[field][eid]]));
    });
  }
}

function checkValues(name: string, store: Store, data: unknown): [string, number][] {
  const known = Object.keys(store);
  if (typeof data !== 'object' || data === null) throw badArgument(name, data, `{ ${known.join(', ')} }`);
  // A class instance, such as a pixi Point, may have extra keys.
  const stray = data.constructor === Object ? Object.keys(data).find((key) => !known.includes(key)) : undefined;
  if (stray !== undefined) throw unknownKey('invalid-argument', name, stray, known);
  return known.flatMap((key): [string, number][] => {
    const value = (data as Record<string, unknown>)[key];
    if (value === undefined || DERIVED.includes(key)) return [];
    return [[key, parseArgument(SCHEMAS[name] ?? SCHEMAS[key] ?? numberOrFlag, value, `${name}.${key}`)]];
  });
}
