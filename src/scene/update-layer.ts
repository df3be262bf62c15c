import { engineOf, type ParallaxWorld } from '../ecs/engine.js';
import { type LayerRef, Layers } from '../layers/layers.js';
import { equip } from './equip.js';
import { applyPatch, checkPatch, type LayerPatch } from './patch.js';

/**
 * Changes any of a layer's options but `kind` and `id`. Its entity, draw order, drift, tags and the host's own pieces
 * stay. Options left out stay too; a missing key of a pair takes its default.
 */
export function updateLayer(world: ParallaxWorld, layer: LayerRef, patch: LayerPatch): void {
  const engine = equip(engineOf(world));
  const record = engine.use(Layers).require(layer);
  applyPatch(engine, record, checkPatch(record, patch));
}
