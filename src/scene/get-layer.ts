import type { LayerConfig } from '../config/layer-options.js';
import { engineOf, type ParallaxWorld } from '../ecs/engine.js';
import type { PieceConfig } from '../kinds/piece-options.js';
import { type LayerRef, Layers } from '../layers/layers.js';
import { optionsChangedFrom } from './live-options.js';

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
  const { age, ...changed } = optionsChangedFrom(config, engine, record);
  // Every layer ages, but only frames and waves show it.
  const isAnimated = [config, ...((config.pieces as PieceConfig[] | undefined) ?? [])].some(
    ({ frames, regions, wave }) => frames || regions || wave,
  );
  return JSON.parse(
    JSON.stringify({ id, kind, ...config, ...changed, ...(isAnimated && age !== undefined && { age }) }),
  );
}
