import type { Viewport } from '../cameras/viewport.js';
import type { View } from '../math/geometry.js';
import type { State } from '../world/engine.js';
import type { Layer } from './layer.js';

/** Works out what a camera sees of a layer now. This is the one place that holds the parallax formula. */
export function aim(state: State, layer: Layer, viewport: Viewport, view: View): void {
  const { Camera, ParallaxFactor } = state.components;
  const { entity, width, height } = viewport;
  const halfWidth = width * 0.5;
  const halfHeight = height * 0.5;
  const zoom = layer.zoomFactor === 1 ? Camera.zoom[entity] : 1 + (Camera.zoom[entity] - 1) * layer.zoomFactor;
  const angle = 0 - Camera.rotation[entity] * layer.rotationFactor;
  if (angle !== view.angle) {
    view.angle = angle;
    view.cos = Math.cos(angle);
    view.sin = Math.sin(angle);
  }
  const cos = Math.abs(view.cos);
  const sin = Math.abs(view.sin);
  const reachX = (halfWidth * cos + halfHeight * sin) / zoom;
  const reachY = (halfWidth * sin + halfHeight * cos) / zoom;

  let x = Camera.x[entity];
  let y = Camera.y[entity];
  if (layer.limited) {
    if (layer.limitLeft <= layer.limitRight - width)
      x = Math.max(layer.limitLeft, Math.min(x, layer.limitRight - width));
    if (layer.limitTop <= layer.limitBottom - height)
      y = Math.max(layer.limitTop, Math.min(y, layer.limitBottom - height));
  }
  const originX = Number.isNaN(layer.originX) ? halfWidth : layer.originX;
  const originY = Number.isNaN(layer.originY) ? halfHeight : layer.originY;
  x =
    originX +
    ParallaxFactor.x[layer.entity] * (x + viewport.shakeX + halfWidth - originX) -
    layer.offsetX -
    layer.driftX;
  y =
    originY +
    ParallaxFactor.y[layer.entity] * (y + viewport.shakeY + halfHeight - originY) -
    layer.offsetY -
    layer.driftY;
  if (layer.limited) {
    x = Math.max(layer.endLeft + reachX, Math.min(x, layer.endRight - reachX));
    y = Math.max(layer.endTop + reachY, Math.min(y, layer.endBottom - reachY));
  }

  view.zoom = zoom;
  view.width = width;
  view.height = height;
  view.screenX = viewport.x + halfWidth;
  view.screenY = viewport.y + halfHeight;
  if (layer.pixelArt) {
    // Rounds where the layer's (0, 0) lands. Camera, offset and drift are summed first, so it never steps backwards.
    const ratio = state.pixelRatio;
    view.snapX = (view.screenX - Math.round((view.screenX - x * zoom) * ratio) / ratio) / zoom - x;
    view.snapY = (view.screenY - Math.round((view.screenY - y * zoom) * ratio) / ratio) / zoom - y;
    x += view.snapX;
    y += view.snapY;
  }
  view.centerX = x;
  view.centerY = y;
  view.left = x - reachX;
  view.right = x + reachX;
  view.top = y - reachY;
  view.bottom = y + reachY;
}
