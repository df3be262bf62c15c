import * as v from 'valibot';
import { parse, suggest } from '../../config/parse.js';
import { count, flag, name, number } from '../../config/values.js';
import type { ImportJob } from '../reading/import.js';
import { isRecord } from '../reading/json.js';

const span = v.pipe(
  v.array(number, '[min, max]'),
  v.length(2, '[min, max]'),
  v.transform(([a, b]): [number, number] => [Math.min(a, b), Math.max(a, b)]),
);
const maybeNumber = v.optional(number);
const limit = v.optional(v.number('a number'));
const id = v.optional(v.union([v.string(), v.number()], 'a string'));
const ignored = v.optional(v.unknown());

export const layerEntries = {
  id,
  zIndex: v.optional(number, 0),
  xMultiplier: v.optional(number, 1),
  yMultiplier: v.optional(number, 1),
  scaleMultiplier: v.optional(number, 1),
  xCanSpawn: v.optional(flag, true),
  yCanSpawn: v.optional(flag, true),
  xGapRange: v.optional(span, [0, 0]),
  yGapRange: v.optional(span, [0, 0]),
  ordered: v.optional(flag, false),
  xVelocity: v.optional(number, 0),
  yVelocity: v.optional(number, 0),
  spawnCount: v.optional(v.union([count, v.literal(Infinity)], 'a whole number')),
  spawnBounded: v.optional(flag, false),
  xLimitMin: limit,
  xLimitMax: limit,
  yLimitMin: limit,
  yLimitMax: limit,
  pieceOptions: v.pipe(v.array(v.unknown(), 'a list of pieces'), v.minLength(1, 'a list of at least one piece')),
  // Ignored: our scenery is always the same when revisited, and the other keys do not affect placement.
  xCanRelease: ignored,
  yCanRelease: ignored,
  x: ignored,
  y: ignored,
  width: ignored,
  height: ignored,
  performanceCutoff: ignored,
};

export const numericEntries = {
  x: maybeNumber,
  y: maybeNumber,
  zIndex: maybeNumber,
  r: maybeNumber,
  width: maybeNumber,
  height: maybeNumber,
  anchorX: maybeNumber,
  anchorY: maybeNumber,
  scale: maybeNumber,
  scaleX: maybeNumber,
  scaleY: maybeNumber,
  opacity: maybeNumber,
};

export const pieceEntries = {
  ...numericEntries,
  id,
  image: name,
  flipX: v.optional(flag, false),
  flipY: v.optional(flag, false),
  compositeOperation: v.optional(v.string('a string'), ''),
  xAlign: v.optional(v.string('a string'), 'left'),
  yAlign: v.optional(v.string('a string'), 'top'),
  styleRanges: v.optional(v.record(v.string(), span, 'an object of [min, max]'), {}),
};

export type Read<E extends v.ObjectEntries> = v.InferOutput<v.ObjectSchema<E, undefined>>;

/** Checks one of devkit's objects. Keys match in any letter case, null counts as left out, and an unknown key is a warning. */
export function read<E extends v.ObjectEntries>(job: ImportJob, entries: E, value: unknown, path: string): Read<E> {
  const known = Object.keys(entries);
  const renamed = (key: string): string => {
    const match = known.includes(key)
      ? key
      : known.find((candidate) => candidate.toLowerCase() === key.trim().toLowerCase());
    if (!match)
      job.warn(`${path}.${key}`, `not carried over; ${suggest(key, known) ?? 'devkit-parallax has no such key.'}`);
    return match ?? key;
  };
  const given = isRecord(value)
    ? Object.fromEntries(Object.entries(value).map(([key, item]) => [renamed(key), item ?? undefined]))
    : value;
  return parse(v.object(entries, 'an object'), given, path);
}
