import { engineOf } from '../ecs/engine.js';
import type { LayerRef } from '../layers/layers.js';
import type { ParallaxWorld } from '../world.js';

/** Removes a layer's entity and those of its pieces. */
export function removeLayer(world: ParallaxWorld, layer: LayerRef): void {
  const layers = engineOf(world).layers;
  layers.remove([layers.require(layer)]);
}

/** Removes every layer, with the atmosphere, the moods and the cycle. Cameras, images, hooks and systems stay. */
export function clearLayers(world: ParallaxWorld): void {
  const { layers, moods } = engineOf(world);
  moods.clear();
  layers.remove([...layers.byEntity.values()]);
}
