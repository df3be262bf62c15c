import { engineOf, type ParallaxWorld } from '../ecs/engine.js';
import { type LayerRef, Layers } from '../layers/layers.js';

/** Removes a layer's entity and those of its pieces. */
export function removeLayer(world: ParallaxWorld, layer: LayerRef): void {
  const layers = engineOf(world).use(Layers);
  layers.remove([layers.require(layer)]);
}

/** Removes every layer. Cameras, images, hooks and systems stay. */
export function clearLayers(world: ParallaxWorld): void {
  const layers = engineOf(world).use(Layers);
  layers.remove([...layers.byEntity.values()]);
}
