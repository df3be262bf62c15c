import { parseArgument } from '../config/parse.js';
import { pointSchema } from '../config/values.js';
import { aim } from '../layers/aim.js';
import { type LayerRef, Layers } from '../layers/layers.js';
import { type Point, type Rect, View } from '../math/geometry.js';
import { engineOf, type ParallaxWorld } from '../world/engine.js';

function currentView(world: ParallaxWorld, layer: LayerRef, camera: number | undefined): View {
  const layers = engineOf(world).use(Layers);
  const view = new View();
  aim(layers, layers.require(layer), layers.cameras.require(camera), view);
  return view;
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
