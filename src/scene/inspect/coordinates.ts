import { badArgument } from '../../config/errors.js';
import { parseArgument } from '../../config/parse.js';
import { pointSchema } from '../../config/values.js';
import { engineOf } from '../../ecs/engine.js';
import { currentPane } from '../../layers/current-pane.js';
import type { LayerRef } from '../../layers/layers.js';
import type { PaneSurface } from '../../layers/surface.js';
import type { Point, Rect, View } from '../../math/geometry.js';
import type { ParallaxWorld } from '../../world.js';
import { groundKinds } from '../config/layer.js';

function currentView(world: ParallaxWorld, layer: LayerRef, camera: number | undefined): View {
  const { layers, cameras } = engineOf(world);
  return currentPane(layers.require(layer), cameras.require(camera)).view;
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
  const { layers, cameras } = engineOf(world);
  const record = layers.require(layer);
  if (!record.kind.hasGround && !record.base)
    throw badArgument('layer', layer, `a ${groundKinds()} layer, or one that stands "on" a ${groundKinds()}`);
  if (!Number.isFinite(x)) throw badArgument('x', x, 'a finite number');
  const viewport = cameras.require(camera);
  record.surface?.requireGround?.('layer');
  const pane = currentPane(record, viewport);
  const { ground } = record.base ? pane : (pane.surface as PaneSurface);
  ground.x = x;
  ground.seek();
  return ground.y;
}
