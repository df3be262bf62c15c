import { quote } from '../config/errors.js';
import { type LayerConfig, type LiveOptions, liveSchemas } from '../config/layer-options.js';
import { parse } from '../config/parse.js';
import type { Engine } from '../ecs/engine.js';
import type { Layer } from '../layers/layer.js';
import { Layers } from '../layers/layers.js';
import { buildLayers } from './build-layer.js';
import { type AcceptedLayer, acceptLayer, merged, patched, splitOptions } from './config/given.js';
import { invalid } from './config/scene.js';
import { refillLayer } from './fill-layer.js';
import { writeOptions } from './live-options.js';

type KeysOf<T> = T extends unknown ? keyof T : never;
type ValueIn<T, K> = T extends unknown ? (K extends keyof T ? T[K] : never) : never;
type Patchable = { [K in KeysOf<LayerConfig>]?: ValueIn<LayerConfig, K> | null };

/** Options of the layer's kind, for `updateLayer`. `id` and `kind` may only repeat what they are; null gives an option its default. */
export interface LayerPatch extends Patchable {}

/** A checked patch: the live options that it names, and the layer's whole new config if it names any other. */
export interface LayerChange {
  live: LiveOptions;
  config?: AcceptedLayer;
}

export function checkPatch(layer: Layer, patch: LayerPatch): LayerChange {
  const { kind } = layer;
  if (typeof patch !== 'object' || patch === null || Array.isArray(patch))
    throw invalid('patch', `got ${quote(patch)}; use an object of options.`);
  for (const key of ['id', 'kind'] as const) {
    if (patch[key] !== undefined && patch[key] !== layer[key])
      throw invalid(
        `patch.${key}`,
        `it is ${quote(layer[key])} and cannot change; remove the layer and spawn another.`,
      );
  }
  const { live, built } = splitOptions(kind, patch);
  const config = Object.keys(built).length > 0 ? acceptLayer(patched(layer.config, built), 'patch') : undefined;
  const checked = Object.entries(parse(liveSchemas[kind], merged({}, live), 'patch'));
  return { live: Object.fromEntries(checked.filter(([key]) => key in live)), config };
}

export function applyPatch(engine: Engine, layer: Layer, { live, config }: LayerChange): void {
  const [content] = config ? buildLayers(engine, [{ layer, config, path: 'patch' }], engine.seed) : [];
  writeOptions(engine, layer, live);
  engine.use(Layers).keepSorted();
  if (!content) return;
  refillLayer(engine, layer, content);
  engine.finish();
}
