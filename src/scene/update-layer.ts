import { engineOf } from '../ecs/engine.js';
import type { LayerRef } from '../layers/layers.js';
import type { ParallaxWorld } from '../world.js';
import { applyPatch, checkPatch, type LayerPatch } from './patch-layer.js';

/**
 * Changes any of a layer's options but `kind` and `id`. Its entity, draw order, drift, tags and the host's own pieces
 * stay. Options left out stay too; a missing key of a pair takes its default.
 */
export function updateLayer(world: ParallaxWorld, layer: LayerRef, patch: LayerPatch): void {
  const record = engineOf(world).layers.require(layer);
  applyPatch(record, checkPatch(record, patch));
}
