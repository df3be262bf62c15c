import * as v from 'valibot';
import { flag, type Named, number, onAxes, range } from '../config/values.js';

/** The options of pieces that move by themselves: an emitter's, and weather's. */
const entries = {
  /** The piece's own speed, in px/s. Each axis is a number or [min, max]. Default 0. */
  velocity: v.optional(onAxes(range(number), v.optional(range(number), 0)), {}),
  /** How fast the piece turns, in radians a second, or [min, max]. Default 0. */
  spin: v.optional(range(number), 0),
  /** Turns the image's downward axis along the flight, with the layer's `velocity` as wind. Default false. */
  orient: v.optional(flag, false),
};
export type FlightEntries = Named<typeof entries>;
export const flightEntries: FlightEntries = entries;
