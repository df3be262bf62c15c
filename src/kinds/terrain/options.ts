import * as v from 'valibot';
import { type commonEntries, layerSchema } from '../../config/common-options.js';
import { flipEntries, imageEntries } from '../../config/shared-options.js';
import { fraction, type Input, name, nonNegative, object, oneOf, pair, positive, range } from '../../config/values.js';

export const liveTerrainEntries = {
  /** Terrain repeats after this many layer px; only x counts, and 0 is never. Default 0. */
  period: pair(nonNegative, 0),
};

const terrainEntries = {
  /** Terrain is a seeded ridge that never repeats, and is solid below. Required. */
  kind: v.literal('terrain'),
  /** How far terrain's ridge is above the layer's y = 0, in px, as [min, max]. Default [100, 200]. */
  height: v.optional(range(nonNegative), [100, 200]),
  /** What terrain looks like: 'hills', 'peaks', 'dunes', or 'blocks' for a town's skyline. Default 'hills'. */
  shape: v.optional(oneOf(['hills', 'peaks', 'dunes', 'blocks']), 'hills'),
  /** About how far apart terrain's summits are, in px. Default 600. */
  wavelength: v.optional(positive, 600),
  /** How much fine detail terrain has, from 0 to 1. Default 0.5. */
  roughness: v.optional(fraction, 0.5),
  /** A band along terrain's ridge, for grass or snow. Default none. */
  crest: v.optional(
    object({
      /** '#rrggbb' for a plain colour, or an image, which is scaled to the band's height and repeats. Required. */
      image: name,
      /** How far down from the ridge the band reaches, in px. Required. */
      height: positive,
    }),
  ),
};

export const terrainSchema = layerSchema({ ...terrainEntries, ...imageEntries, ...flipEntries, ...liveTerrainEntries });

/** Hills, mountains, dunes or a town's skyline, made from the seed. */
export interface TerrainLayerConfig
  extends Input<typeof commonEntries>,
    Input<typeof liveTerrainEntries>,
    Input<typeof terrainEntries>,
    Input<typeof imageEntries>,
    Input<typeof flipEntries> {}

export type TerrainOptions = v.InferOutput<typeof terrainSchema>;
