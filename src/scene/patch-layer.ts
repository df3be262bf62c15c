import type { LiveOptions } from '../config/common-options.js';
import { invalid, quote } from '../config/errors.js';
import { liveSchemaOf, merged, patched, splitOptions } from '../config/given.js';
import { parse } from '../config/parse.js';
import type { LayerConfig } from '../kinds/index.js';
import type { Layer } from '../layers/layer.js';
import { changeOptions } from '../layers/live-options.js';
import { buildLayers } from './build-layer.js';
import { type AcceptedLayer, acceptLayer } from './config/accept.js';
import { placeSceneryNow, refillLayer } from './fill-layer.js';

/** The keys of all of a union's members in one object type. Mapping over its `keyof` keeps their doc comments. */
type AllKeys<T> = (T extends unknown ? (keys: { [K in keyof T]: unknown }) => void : never) extends (
  keys: infer All,
) => void
  ? All
  : never;
type ValueIn<T, K> = T extends unknown ? (K extends keyof T ? T[K] : never) : never;
type Patchable = { [K in keyof AllKeys<LayerConfig>]?: ValueIn<LayerConfig, K> | null };

/** Options to change with `updateLayer`. One that is left out stays, and null gives it its default. `id` and `kind` cannot change. */
export interface LayerPatch extends Patchable {}

/** A checked patch: the live options that it names, and the layer's whole new config if it names any other. */
export interface LayerChange {
  live: LiveOptions;
  config?: AcceptedLayer;
}

export function checkPatch(layer: Layer, patch: LayerPatch): LayerChange {
  const { kind } = layer;
  const fixed = { id: layer.id, kind: kind.name };
  if (typeof patch !== 'object' || patch === null || Array.isArray(patch))
    throw invalid('patch', `got ${quote(patch)}; use an object of options.`);
  for (const key of ['id', 'kind'] as const) {
    if (patch[key] !== undefined && patch[key] !== fixed[key])
      throw invalid(
        `patch.${key}`,
        `it is ${quote(fixed[key])} and cannot change; remove the layer and spawn another.`,
      );
  }
  const { live, built } = splitOptions(kind, patch);
  const config = Object.keys(built).length > 0 ? acceptLayer(patched(layer.config, built), 'patch') : undefined;
  const checked = Object.entries(parse(liveSchemaOf(kind), merged({}, live), 'patch'));
  return { live: Object.fromEntries(checked.filter(([key]) => key in live)), config };
}

export function applyPatch(layer: Layer, { live, config }: LayerChange): void {
  const { engine } = layer;
  const [built] = config ? buildLayers(engine, [{ layer, config, path: 'patch' }], engine.seed) : [];
  changeOptions(layer, live);
  engine.layers.keepSorted();
  if (built) refillLayer(layer, built);
  if (built && layer.panes[0]?.isAimed) placeSceneryNow(engine);
  if (built || live.period) engine.finish();
}
