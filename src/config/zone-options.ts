import * as v from 'valibot';
import { isOrdered, nonNegative, number, ORDERED, object } from './values.js';

const zoneEntries = {
  /** World px. Default open. */
  left: v.optional(number),
  /** World px. Default open. */
  right: v.optional(number),
  /** World px. Default open. */
  top: v.optional(number),
  /** World px. Default open. */
  bottom: v.optional(number),
  /** World px over which pieces thin out, centred on each edge, and over which a tile fades outside it. Default 0. */
  fade: v.optional(nonNegative, 0),
  /** Repeats the zone after this many world px; a number is for each axis that has both its sides. Default 0. */
  period: v.optional(
    v.union([nonNegative, object({ x: v.optional(nonNegative), y: v.optional(nonNegative) })], 'a number or { x, y }'),
    0,
  ),
};

export const zoneSchema = v.pipe(
  object(zoneEntries),
  v.check((zone) => isOrdered(zone), ORDERED),
  v.check(({ left, right, top, bottom, period }) => {
    const [hasX, hasY] = [
      [left, right],
      [top, bottom],
    ].map((sides) => !sides.includes(undefined));
    return typeof period === 'number' ? !period || hasX || hasY : (!period.x || hasX) && (!period.y || hasY);
  }, 'both sides of each axis that "period" repeats'),
);

export type ZoneOptions = v.InferOutput<typeof zoneSchema>;
