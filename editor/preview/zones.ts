import type { LayerConfig, SceneConfig } from 'bitecs-parallax';
import { idsOf } from '../editing/layers.js';

/* Works out what the timeline shows: a stretch of the world along one axis, and the zones in it. */

type Zone = NonNullable<LayerConfig['zone']>;
export type Axis = 'x' | 'y';

/** The timeline spans at least this many views. */
const MIN_VIEWS = 10;
const MAX_COPIES = 20;

export interface Span {
  from: number;
  to: number;
}

export interface Band extends Span {
  /** The moods and layers that have this zone. */
  names: string[];
  /** The row to draw it in. Bands in one row do not overlap. */
  lane: number;
}

interface NamedZone extends Span {
  period: number;
  names: string[];
}

/**
 * The scene's zones along an axis, with equal ones merged. A zone tests the camera's centre, and these are positions of
 * the camera, so they are half a view less.
 */
export function zonesOf({ layers, moods = {} }: SceneConfig, axis: Axis, viewSize: number): NamedZone[] {
  const ids = idsOf(layers);
  const named: [string, Zone | undefined][] = [
    ...Object.entries(moods).map(([name, { zone }]): [string, Zone | undefined] => [name, zone]),
    ...layers.map(({ zone }, n): [string, Zone | undefined] => [ids[n], zone]),
  ];
  const zones = new Map<string, NamedZone>();
  for (const [name, { left, right, top, bottom, period = 0 } = {}] of named) {
    const [from = -Infinity, to = Infinity] = axis === 'x' ? [left, right] : [top, bottom];
    if (from === -Infinity && to === Infinity) continue;
    const repeats = to - from < Infinity ? ((typeof period === 'number' ? period : period[axis]) ?? 0) : 0;
    const key = [from, to, repeats].join();
    if (!zones.has(key))
      zones.set(key, { from: from - viewSize / 2, to: to - viewSize / 2, period: repeats, names: [] });
    zones.get(key)?.names.push(name);
  }
  return [...zones.values()];
}

/** A stretch that shows the start and every zone. Once the camera has left it, the next one of that length. */
export function spanOf(zones: readonly NamedZone[], viewSize: number, camera: number): Span {
  const edges = zones.flatMap(({ from, to }) => [from - viewSize, to + viewSize]).filter(Number.isFinite);
  const from = Math.floor(Math.min(0, ...edges));
  const length = Math.ceil(Math.max(MIN_VIEWS * viewSize, ...edges)) - from;
  const page = camera >= from && camera <= from + length ? 0 : Math.floor((camera - from) / length);
  return { from: from + page * length, to: from + (page + 1) * length };
}

/** The parts of the zones, and of their repeats, that lie in a stretch. */
export function bandsIn(zones: readonly NamedZone[], span: Span): Band[] {
  const bands: Band[] = [];
  for (const { from, to, period, names } of zones) {
    const first = period > 0 ? Math.floor((span.from - to) / period) + 1 : 0;
    const copies = Array.from({ length: period > 0 ? MAX_COPIES : 1 }, (_, n) => ({
      from: Math.max(span.from, from + (first + n) * period),
      to: Math.min(span.to, to + (first + n) * period),
    })).filter((copy) => copy.from < copy.to);
    const isTaken = (lane: number): boolean =>
      bands.some((band) => band.lane === lane && copies.some((copy) => copy.from < band.to && band.from < copy.to));
    let lane = 0;
    while (isTaken(lane)) lane++;
    bands.push(...copies.map((copy) => ({ ...copy, names, lane })));
  }
  return bands;
}
