import { canonicalJson, splitOptions } from '../config/given.js';
import { type LayerConfig, type LiveOptions, liveSchemas } from '../config/layer-options.js';
import { parse } from '../config/parse.js';
import type { PieceConfig } from '../config/piece-options.js';
import { type LayerRef, Layers } from '../layers/layers.js';
import { readOptions } from '../layers/live-options.js';
import { engineOf, type ParallaxWorld } from '../world/engine.js';

/** The entity of the layer with this id, or undefined. */
export function findLayer(world: ParallaxWorld, id: string): number | undefined {
  return engineOf(world).use(Layers).byId.get(id)?.entity;
}

/**
 * A layer's config as it is now, as plain JSON that `spawnLayers` takes: what was given, with its `id` and `kind`, and
 * with each option that has changed since, whether by `updateLayer`, a tween, a write to a component or time.
 */
export function getLayer(world: ParallaxWorld, layer: LayerRef): LayerConfig {
  const engine = engineOf(world);
  const record = engine.use(Layers).require(layer);
  const { id, kind, config } = record;
  const given: LiveOptions = parse(liveSchemas[kind], splitOptions(kind, config).live, 'layer');
  const now = readOptions(engine, record);
  // Every layer ages, but only frames show it.
  const isAnimated = [config, ...((config.pieces as PieceConfig[] | undefined) ?? [])].some(({ frames }) => frames);
  const changed = Object.entries(isAnimated ? now : { ...now, age: given.age }).filter(
    ([key, value]) => canonicalJson(value) !== canonicalJson(given[key as keyof LiveOptions]),
  );
  return JSON.parse(JSON.stringify({ id, kind, ...config, ...Object.fromEntries(changed) }));
}
