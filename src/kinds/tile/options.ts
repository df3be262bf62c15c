import * as v from 'valibot';
import { type commonEntries, layerSchema, liveTileEntries } from '../../config/common-options.js';
import { flipEntries, rippleEntries } from '../../config/shared-options.js';
import { color, flag, type Input, object, oneOf, pair, positive } from '../../config/values.js';
import { type PictureConfig, pictureEntries } from '../../layers/picture-options.js';
import { rowsSchema } from './rows-options.js';

/** What `extend` puts past a side of a tile: one of these two, or a colour as 0xrrggbb. */
export const CLOSED = -1;
export const EDGE_TEXELS = -2;

const side = v.optional(v.union([flag, color], 'true, false or a colour'));

const tileEntries = {
  /** A tile is one image, repeated without end. Default 'tile'. */
  kind: v.optional(v.literal('tile'), 'tile'),
  /** The axes that it repeats on. Default 'x', or 'none' for a gradient that does not run up or down. */
  repeat: v.optional(oneOf(['x', 'y', 'both', 'none'])),
  /** Scales the image to the viewport, and follows a resize. Default 'none', or 'stretch' for a gradient. */
  fit: v.optional(oneOf(['none', 'width', 'height', 'cover', 'contain', 'stretch'])),
  /** Multiplies the size that `fit` gives; above 0. Default 1. */
  scale: pair(positive, 1),
  /** Past a side that does not repeat, the edge texels (true) or a colour go on without end. Default false. */
  extend: v.optional(
    v.union(
      [
        flag,
        object({
          /** Fills past the left side with its edge texels (true) or a colour. Default false. */
          left: side,
          /** Fills past the top side with its edge texels (true) or a colour. Default false. */
          top: side,
          /** Fills past the right side with its edge texels (true) or a colour. Default false. */
          right: side,
          /** Fills past the bottom side with its edge texels (true) or a colour. Default false. */
          bottom: side,
        }),
      ],
      'true, or { top, bottom, left, right } with true or a colour for each',
    ),
    false,
  ),
  /** Flips every other copy. Default false. */
  mirror: v.optional(flag, false),
  /** Mirrors a tile's image from left to right. Default false. */
  flipX: v.optional(flag, false),
  /** Scrolls a tile's rows at different speeds, as for a floor: `{ from, to, bands, perspective }`. Default none. */
  rows: v.optional(rowsSchema),
};

export const tileSchema = layerSchema({
  ...pictureEntries,
  ...liveTileEntries,
  ...tileEntries,
  ...flipEntries,
  ...rippleEntries,
});

/** One image, repeated without end. */
export interface TileLayerConfig
  extends Input<typeof commonEntries>,
    PictureConfig,
    Input<typeof flipEntries>,
    Input<typeof rippleEntries>,
    Input<typeof liveTileEntries>,
    Input<typeof tileEntries> {}

export type TileOptions = v.InferOutput<typeof tileSchema>;
