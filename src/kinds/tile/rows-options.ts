import * as v from 'valibot';
import { invalid } from '../../config/errors.js';
import { flag, type Named, number, object, wholeNumber } from '../../config/values.js';

export const MAX_BANDS = 1024;

const rows = object({
  /** The factor by which the top row multiplies the layer's sideways travel and drift. Required. */
  from: number,
  /** The factor by which the bottom row multiplies the layer's sideways travel and drift. Required. */
  to: number,
  /** The number of bands of equal height, from 2 to 1024, that each slide as a whole. Default none. */
  bands: v.optional(wholeNumber(2, MAX_BANDS)),
  /** Shows the image as a flat floor or ceiling, where each row is scaled by its multiple. Default false. */
  perspective: v.optional(flag, false),
});
export type RowsSchema = Named<typeof rows>;
export const rowsSchema: RowsSchema = rows;

export type RowsOptions = v.InferOutput<typeof rowsSchema>;

/** In perspective a multiple is also a scale, which the GPU divides by. */
const [LEAST_SCALE, MOST_SCALE] = [0.001, 1000];

export function checkRows(options: RowsOptions, path: string): void {
  for (const key of ['from', 'to'] as const) {
    if (!options.perspective || (options[key] >= LEAST_SCALE && options[key] <= MOST_SCALE)) continue;
    throw invalid(
      `${path}.${key}`,
      `got ${options[key]}, but with "perspective" it is also the row's scale; use a number from ${LEAST_SCALE} to ${MOST_SCALE}.`,
    );
  }
}
