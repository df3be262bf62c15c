import type { PlaceFilter } from '../pieces/placement/place-filter.js';
import type { Pane } from './pane.js';
import type { Zone } from './zone.js';

/** Gives a PlaceFilter the mapping between layer and world points: the parallax formula without limits and shake. */
export function mapToWorld(pane: Pane, filter: PlaceFilter): void {
  const { layer, viewport } = pane;
  const { Layer, ParallaxFactor } = layer.engine.components;
  const { entity: eid, framing, surface, panes, now } = layer.base ?? layer;
  const { width, height } = viewport;
  filter.factorX = ParallaxFactor.x[eid];
  filter.factorY = ParallaxFactor.y[eid];
  const originX = Number.isNaN(framing.originX) ? width / 2 : framing.originX;
  const originY = Number.isNaN(framing.originY) ? height / 2 : framing.originY;
  filter.x = originX * (1 - filter.factorX) - now.Layer.offsetX[eid] - Layer.driftX[eid];
  filter.y = originY * (1 - filter.factorY) - now.Layer.offsetY[eid] - Layer.driftY[eid];
  if (!surface?.alignsItself) {
    filter.x -= framing.alignX * width;
    filter.y -= framing.alignY * height;
  }
  const base = panes[pane.index].surface;
  if (base === null) return;
  filter.x -= base.carriedX + layer.now.Layer.offsetX[layer.entity] + Layer.driftX[layer.entity];
  filter.y -= base.carriedY + layer.now.Layer.offsetY[layer.entity] + Layer.driftY[layer.entity];
}

/**
 * Fades a pane by how far the camera's centre is outside a zone. A layer of pieces thins out piece by piece instead,
 * except on an axis with factor 0, where every piece maps to the same world point.
 */
export function fadeByZone(pane: Pane, zone: Zone): void {
  const { layer, viewport } = pane;
  const { Camera, ParallaxFactor } = layer.engine.components;
  const mover = (layer.base ?? layer).entity;
  zone.x = Camera.x[viewport.entity] + viewport.width / 2;
  zone.y = Camera.y[viewport.entity] + viewport.height / 2;
  zone.measure();
  const depthX = !pane.hasManyQuads || ParallaxFactor.x[mover] === 0 ? zone.depthX : Infinity;
  const depthY = !pane.hasManyQuads || ParallaxFactor.y[mover] === 0 ? zone.depthY : Infinity;
  const depth = Math.min(depthX, depthY);
  // With no fade, a camera right on the edge between two zones sees both.
  if (depth < -Number.MIN_VALUE) pane.fade *= Math.max(0, 1 + depth / zone.fade);
}
