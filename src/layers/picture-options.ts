import * as v from 'valibot';
import { invalid } from '../config/errors.js';
import { gradientName } from '../config/gradient-options.js';
import { noiseName, noiseSchema } from '../config/noise-options.js';
import { imageEntries } from '../config/shared-options.js';
import { count, countFromOne, type Input, type Output, object, regionSchema } from '../config/values.js';
import { animationEntries } from '../effects/animation/options.js';

/** The options that say which picture a piece or a tile shows. */
const stillEntries = {
  /** In place of `image`: a seamless cloud that follows the layer's seed, as `{ size, octaves, stops }`. Default none. */
  noise: v.optional(noiseSchema),
  /** The part of the image to show, px. Where it goes past the image, the image repeats. Default all of it. */
  region: v.optional(regionSchema),
  /** Cuts the image, or its region, into a grid and shows one cell. Default no grid. */
  cell: v.optional(
    object({
      /** The number of cells across. Default 1. */
      columns: v.optional(countFromOne, 1),
      /** The number of cells down. Default 1. */
      rows: v.optional(countFromOne, 1),
      /** The number of the cell to show, counted row by row from 0. Default 0. */
      index: v.optional(count, 0),
    }),
  ),
};

export const pictureEntries: typeof imageEntries & typeof stillEntries & typeof animationEntries = {
  ...imageEntries,
  ...stillEntries,
  ...animationEntries,
};

export interface PictureConfig
  extends Input<typeof imageEntries>,
    Input<typeof stillEntries>,
    Input<typeof animationEntries> {}

export type Picture = Output<typeof pictureEntries>;

export function checkPicture({ image, frames, regions, gradient, noise, region, cell }: Picture, path: string): void {
  if (regions && (region || cell || (frames && frames.length !== regions.length)))
    throw invalid(
      `${path}.regions`,
      'it cuts out the frames; give one for each of any "frames", and no "region" or "cell".',
    );
  if (image === undefined && !frames && !gradient && !noise) throw invalid(`${path}.image`, 'missing; add "image".');
  if (gradient && (image !== undefined || frames))
    throw invalid(`${path}.gradient`, `it takes the place of "${frames ? 'frames' : 'image'}"; give one of them.`);
  if (noise && (image !== undefined || frames || gradient)) {
    const other = gradient ? 'gradient' : frames ? 'frames' : 'image';
    throw invalid(`${path}.noise`, `it takes the place of "${other}"; give one of them.`);
  }
  if (cell && cell.index >= cell.columns * cell.rows) {
    throw invalid(`${path}.cell.index`, `got ${cell.index}; use less than columns * rows.`);
  }
}

/**
 * The images that a picture shows, each with its path in the config. The first sets the picture's size.
 * @param seed the layer's seed, which decides how noise looks but not how large it is
 */
export function imagesOf({ image, frames = [], gradient, noise }: Picture, path: string, seed = 0): [string, string][] {
  if (noise) return [[noiseName(noise, seed), `${path}.noise`]];
  if (gradient) return [[gradientName(gradient), `${path}.gradient`]];
  const rest = frames.map((frame, index): [string, string] => [frame, `${path}.frames[${index}]`]);
  return image === undefined ? rest : [[image, `${path}.image`], ...rest];
}
