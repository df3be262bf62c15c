import type { Layers } from '../../layers/layers.js';
import type { AcceptedLayer } from '../../scene/config/accept.js';
import { matchState, type RestoreOptions } from '../../scene/saves/match.js';

export { restoreState } from '../../scene/saves/restore.js';

/* A chunk of its own, so that only games that save download it. */

export function configsOfState(layers: Layers, saved: unknown, options: RestoreOptions): AcceptedLayer[] {
  return matchState(layers, saved, options)[1].map(({ config }) => config);
}
