import { invalid } from '../../config/errors.js';
import type { Controller } from '../../layers/controller.js';
import { piecePictures, requireWeight } from '../../pieces/options.js';
import type { Pool } from '../../pieces/pool.js';
import type { LayerKind } from '../kind.js';
import { Emitter } from './emitter.js';
import {
  type EmitterLayerConfig,
  type EmitterOptions,
  emittedEntries,
  emitterSchema,
  liveEmitterEntries,
} from './options.js';
import { EmitterRules } from './rules.js';

export const emitter: LayerKind<EmitterLayerConfig, EmitterOptions> = {
  name: 'emitter',
  options: emitterSchema,
  liveOptions: liveEmitterEntries,
  pieceOptions: emittedEntries,
  pictures: piecePictures,

  check(config, path) {
    const { width, height, radius, points } = config.area ?? {};
    if ([width ?? height, radius, points].filter((given) => given !== undefined).length > 1)
      throw invalid(`${path}.area`, 'it is several shapes at once; give a width and height, a radius, or points.');
    requireWeight(config, path);
  },

  build(config, builder) {
    const templates = builder.templates(config.pieces);
    const rules = new EmitterRules(config, templates, builder.seed);
    const control = (previous: Controller | null): Controller =>
      previous instanceof Emitter ? previous.change(rules) : new Emitter(builder.layer.pool as Pool, rules);
    return { templates, control };
  },
};
