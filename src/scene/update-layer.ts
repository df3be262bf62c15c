import { engineOf } from '../ecs/engine.js';
import type { LayerRef } from '../layers/layers.js';
import type { ParallaxWorld } from '../world.js';
import { applyPatch, checkPatch, type LayerPatch } from './patch-layer.js';

/**
 * Changes any of a layer's options except `kind` and `id`. The layer keeps its entity, draw order, drift, tags and the
 * host's own pieces. Options that are left out keep their values, but a missing key of a pair takes its default.
 */
export function updateLayer(world: ParallaxWorld, layer: LayerRef, patch: LayerPatch): void {
  const record = engineOf(world).layers.require(layer);
  applyPatch(record, checkPatch(record, patch));
}
