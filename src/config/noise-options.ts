import * as v from 'valibot';
import { nameOfStops, type PlacedStop, placedStopsOf, readGradientName, stopsSchema } from './gradient-options.js';
import { type Named, object, wholeNumber } from './values.js';

/* Like a gradient, noise stands for an image whose name says all that is needed to paint it. */

/** Painting takes time in proportion to the area times the octaves, so both have a limit. */
const MAX_SIZE = 1024;
const MAX_OCTAVES = 8;

const noise = object({
  /** The side of the square image, in px, from 8 to 1024. Default 256. */
  size: v.optional(wholeNumber(8, MAX_SIZE), 256),
  /** The number of levels of detail, from 1 to 8. Each is twice as fine as the last and half as strong. Default 5. */
  octaves: v.optional(wholeNumber(1, MAX_OCTAVES), 5),
  /** The colours from the thinnest part of the cloud to the thickest, as in a gradient. Default clear to white. */
  stops: v.optional(stopsSchema),
});
export type NoiseSchema = Named<typeof noise>;
export const noiseSchema: NoiseSchema = noise;

export type NoiseOptions = v.InferOutput<typeof noiseSchema>;

export const CLEAR_TO_WHITE = [{ color: 0xffffff, opacity: 0 }, 0xffffff];

/** All that decides a cloud's picture. */
export interface Noise {
  size: number;
  octaves: number;
  seed: number;
  stops: PlacedStop[];
}

/** Such as `noise(256 5 1234, #ffffff00 0%, #ffffffff 100%)`, which starts with the size, the octaves and the seed. */
export function noiseName({ size, octaves, stops = CLEAR_TO_WHITE }: NoiseOptions, seed: number): string {
  return nameOfStops(`noise(${size} ${octaves} ${seed}`, placedStopsOf(stops));
}

/** The reverse of `noiseName`. Returns undefined for the name of any other image. */
export function readNoiseName(image: string): Noise | undefined {
  const match = /^noise\(([1-9]\d*) ([1-9]) (\d{1,10})(, #[\da-f]{8} \d+(\.\d+)?%)+\)$/.exec(image);
  if (!match) return undefined;
  const [size, octaves, seed] = match.slice(1, 4).map(Number);
  if (size > MAX_SIZE || octaves > MAX_OCTAVES) return undefined;
  return { size, octaves, seed, stops: readGradientName(image).stops };
}
