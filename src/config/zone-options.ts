import * as v from 'valibot';
import { isOrdered, type Named, nonNegative, number, ORDERED, object } from './values.js';

const zoneEntries = {
  /** The left edge, in world px. Default none. */
  left: v.optional(number),
  /** The right edge, in world px. Default none. */
  right: v.optional(number),
  /** The top edge, in world px. Default none. */
  top: v.optional(number),
  /** The bottom edge, in world px. Default none. */
  bottom: v.optional(number),
  /** The width of a soft edge, in world px. Pieces thin out across each edge, and a tile fades outside it. Default 0. */
  fade: v.optional(nonNegative, 0),
  /** Repeats the zone after this many world px; a number is for each axis that has both its sides. Default 0. */
  period: v.optional(
    v.union([nonNegative, object({ x: v.optional(nonNegative), y: v.optional(nonNegative) })], 'a number or { x, y }'),
    0,
  ),
};

const zone = v.pipe(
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
export type ZoneSchema = Named<typeof zone>;
export const zoneSchema: ZoneSchema = zone;

export type ZoneOptions = v.InferOutput<typeof zoneSchema>;
