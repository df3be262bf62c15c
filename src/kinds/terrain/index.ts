import { invalid } from '../../config/errors.js';
import { gradientShape } from '../../config/gradient-options.js';
import type { LayerKind } from '../kind.js';
import { liveTerrainEntries, type TerrainLayerConfig, type TerrainOptions, terrainSchema } from './options.js';
import { picturesOf, Terrain } from './surface.js';

/** Below this, neighbouring points of a ridge could not be told apart far from the origin. */
const LEAST_WAVELENGTH = 0.01;

export const terrain: LayerKind<TerrainLayerConfig, TerrainOptions> = {
  name: 'terrain',
  options: terrainSchema,
  liveOptions: liveTerrainEntries,
  hasGround: true,
  pictures: picturesOf,

  check({ gradient, height, wavelength }, path) {
    if (wavelength < LEAST_WAVELENGTH)
      throw invalid(`${path}.wavelength`, `got ${wavelength}; use at least ${LEAST_WAVELENGTH}.`);
    if (gradient && !/^linear-gradient\((0|180)deg/.test(gradientShape(gradient)))
      throw invalid(`${path}.gradient`, "terrain's gradient runs down or up; give only its list of colours.");
    if (gradient && height[1] === 0)
      throw invalid(`${path}.gradient`, 'it runs from the greatest height down to 0, and "height" is 0; raise that.');
  },

  build: (config, builder) => ({ surface: new Terrain(config, builder) }),
};
