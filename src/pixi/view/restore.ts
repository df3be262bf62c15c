import type { AcceptedLayer } from '../../config/given.js';
import type { Layers } from '../../layers/layers.js';
import { matchState, type RestoreOptions } from '../../saves/match.js';

/* A chunk of its own, so that only games that save download it. */

export function configsOfState(layers: Layers, saved: unknown, options: RestoreOptions): AcceptedLayer[] {
  return matchState(layers, saved, options)[1].map(({ config }) => config);
}

export { restoreState } from '../../saves/restore.js';
