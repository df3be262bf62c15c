import { engineOf } from '../ecs/engine.js';
import type { LayerConfig } from '../kinds/index.js';
import type { LayerRef } from '../layers/layers.js';
import { optionsChangedFrom } from '../layers/live-options.js';
import type { ParallaxWorld } from '../world.js';

/** The entity of the layer with this id, or undefined. */
export function findLayer(world: ParallaxWorld, id: string): number | undefined {
  return engineOf(world).layers.byId.get(id)?.entity;
}

/**
 * A layer's config as it is now, as plain JSON that `spawnLayers` takes: what was given, with its `id` and `kind`, and
 * with each option that has changed since, whether by `updateLayer`, a tween, a write to a component or time.
 */
export function getLayer(world: ParallaxWorld, layer: LayerRef): LayerConfig {
  const record = engineOf(world).layers.require(layer);
  const { id, config, isAnimated } = record;
  const kind = record.kind.name;
  // Every layer ages, but the age is reported only for animated layers.
  const { age, ...changed } = optionsChangedFrom(config, record);
  return JSON.parse(
    JSON.stringify({ id, kind, ...config, ...changed, ...(isAnimated && age !== undefined && { age }) }),
  );
}
