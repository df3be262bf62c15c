import * as v from 'valibot';
import { type commonEntries, layerSchema } from '../../config/common-options.js';
import { gradientSchema } from '../../config/gradient-options.js';
import {
  flag,
  fraction,
  type Input,
  name,
  nonNegative,
  object,
  oneOf,
  pair,
  positive,
  range,
} from '../../config/values.js';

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
  /** What fills terrain: '#rrggbb' for a plain colour, or an image that repeats. Default white, which `tint` colours. */
  image: v.optional(name),
  /** In place of `image`: terrain's colours, from its greatest height down to y = 0. Default none. */
  gradient: v.optional(gradientSchema),
  /** A band along terrain's ridge, for grass or snow. Default none. */
  crest: v.optional(
    object({
      /** '#rrggbb' for a plain colour, or an image, which is scaled to the band's height and repeats. Required. */
      image: name,
      /** How far down from the ridge the band reaches, in px. Required. */
      height: positive,
    }),
  ),
  /** Turns terrain upside down about the layer's y = 0, so that it hangs from above. Default false. */
  flipY: v.optional(flag, false),
};

export const terrainSchema = layerSchema({ ...terrainEntries, ...liveTerrainEntries });

/** Hills, mountains, dunes or a town's skyline, made from the seed. */
export interface TerrainLayerConfig
  extends Input<typeof commonEntries>,
    Input<typeof liveTerrainEntries>,
    Input<typeof terrainEntries> {}

export type TerrainOptions = v.InferOutput<typeof terrainSchema>;
