import type { Checked } from '../config/layer-options.js';
import { MAX_LAYERS, requireAtMost, requireDistinctIds } from '../config/scene.js';
import { attachLayer, sortPanes } from '../layers/layers.js';
import { applyOptions } from '../layers/live-options.js';
import type { State } from '../world/engine.js';
import { type AddEmitter, buildLayer } from './build-layer.js';

/**
 * Builds every layer, which may throw, and only then puts them in the world.
 * @param addEmitter handed in, so that the pixi entry can fetch the emitter's code only for scenes that have one
 */
export function spawnChecked(state: State, configs: readonly Checked[], addEmitter: AddEmitter | undefined): number[] {
  requireAtMost(state.layers.size + configs.length, MAX_LAYERS, 'layers', 'layers in one world');
  const taken = new Set(Array.from(state.layers.values(), ({ id }) => id));
  requireDistinctIds(configs, taken);
  const built = configs.map((config, index) => {
    let { id } = config;
    for (let n = state.layers.size + index; id === undefined; n++) {
      if (!taken.has(`layer${n}`)) id = `layer${n}`;
    }
    taken.add(id);
    return buildLayer(state, config, id, `layers[${index}]`, addEmitter);
  });
  built.forEach(({ layer, start }, index) => {
    attachLayer(state, layer);
    applyOptions(state, layer, configs[index]);
    state.backend?.bind(layer);
    start?.();
  });
  sortPanes(state);
  return built.map(({ layer }) => layer.entity);
}
