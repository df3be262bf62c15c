import type { ParallaxComponents } from '../components/stores.js';
import type { Pane } from './pane.js';
import type { Zone } from './zone.js';

/** Sets how much of a pane its zone leaves. On an axis that has no pieces to thin out, that goes by the camera's centre. */
export function fadeByZone({ Camera, ParallaxFactor }: ParallaxComponents, pane: Pane, zone: Zone): void {
  const { layer, viewport } = pane;
  const mover = (layer.base ?? layer).entity;
  zone.x = Camera.x[viewport.entity] + viewport.width / 2;
  zone.y = Camera.y[viewport.entity] + viewport.height / 2;
  zone.measure();
  const depthX = layer.tile || ParallaxFactor.x[mover] === 0 ? zone.depthX : Infinity;
  const depthY = layer.tile || ParallaxFactor.y[mover] === 0 ? zone.depthY : Infinity;
  const depth = Math.min(depthX, depthY);
  // With no fade, a camera right on the edge between two zones sees both.
  if (depth < -Number.MIN_VALUE) pane.fade *= Math.max(0, 1 + depth / zone.fade);
}
