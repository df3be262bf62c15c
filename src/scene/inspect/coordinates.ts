import { badArgument } from '../../config/errors.js';
import { parseArgument } from '../../config/parse.js';
import { pointSchema } from '../../config/values.js';
import { engineOf, type ParallaxWorld } from '../../ecs/engine.js';
import { requireSkyline } from '../../kinds/tile/skyline.js';
import { currentPane } from '../../layers/current-pane.js';
import { Images } from '../../layers/images.js';
import { type LayerRef, Layers } from '../../layers/layers.js';
import type { Point, Rect, View } from '../../math/geometry.js';

function currentView(world: ParallaxWorld, layer: LayerRef, camera: number | undefined): View {
  const layers = engineOf(world).use(Layers);
  return currentPane(layers, layers.require(layer), layers.cameras.require(camera)).view;
}

/** The layer point under a screen point, with the camera as it is now. */
export function screenToLayer(world: ParallaxWorld, layer: LayerRef, point: Point, camera?: number): Point {
  return currentView(world, layer, camera).toLayer(parseArgument(pointSchema, point, 'point'));
}

/** Where a layer point lands on the screen, with the camera as it is now. */
export function layerToScreen(world: ParallaxWorld, layer: LayerRef, point: Point, camera?: number): Point {
  return currentView(world, layer, camera).toScreen(parseArgument(pointSchema, point, 'point'));
}

/** The part of a layer that the camera sees now, in layer px. For a turned camera, the rectangle that encloses it. */
export function visibleRect(world: ParallaxWorld, layer: LayerRef, camera?: number): Rect {
  const { left, top, right, bottom } = currentView(world, layer, camera);
  return { x: left, y: top, width: right - left, height: bottom - top };
}

/**
 * The y of the ground at an x, both in the layer's px, or Infinity where there is none.
 * @param layer a tile layer, or one that stands on a tile
 */
export function groundAt(world: ParallaxWorld, layer: LayerRef, x: number, camera?: number): number {
  const engine = engineOf(world);
  const layers = engine.use(Layers);
  const record = layers.require(layer);
  const { tile, base, frames } = record;
  if (!tile && !base) throw badArgument('layer', layer, 'a tile layer, or one that stands "on" a tile');
  if (!Number.isFinite(x)) throw badArgument('x', x, 'a finite number');
  const { ground, tile: layout } = currentPane(layers, record, layers.cameras.require(camera));
  if (tile) {
    requireSkyline(engine.use(Images), tile, frames, 'layer');
    Object.assign(ground, { tile, left: layout.x, top: layout.y, width: layout.width, height: layout.height });
  }
  ground.x = x;
  ground.seek();
  return ground.y;
}
