import type { Viewport } from '../cameras/viewport.js';
import type { View } from '../math/geometry.js';
import type { Layer } from './layer.js';
import type { Layers } from './layers.js';

/** Works out what a camera sees of a layer now. This is the one place that holds the parallax formula. */
export function aim({ components, cameras }: Layers, layer: Layer, viewport: Viewport, view: View): void {
  const { Camera, Layer, ParallaxFactor } = components;
  const { entity: eid, framing } = layer;
  const { limits, ends } = framing;
  const { entity, width, height } = viewport;
  const halfWidth = width * 0.5;
  const halfHeight = height * 0.5;
  const zoomFactor = Layer.zoomFactor[eid];
  const zoom = zoomFactor === 1 ? Camera.zoom[entity] : 1 + (Camera.zoom[entity] - 1) * zoomFactor;
  const angle = 0 - Camera.rotation[entity] * Layer.rotationFactor[eid];
  if (zoom !== view.zoom || angle !== view.angle || viewport.version !== view.placedAs) {
    view.zoom = zoom;
    view.angle = angle;
    reshape(view, viewport);
  }

  let x = Camera.x[entity];
  let y = Camera.y[entity];
  if (limits.closed) {
    if (limits.left <= limits.right - width) x = Math.max(limits.left, Math.min(x, limits.right - width));
    if (limits.top <= limits.bottom - height) y = Math.max(limits.top, Math.min(y, limits.bottom - height));
  }
  const originX = Number.isNaN(framing.originX) ? halfWidth : framing.originX;
  const originY = Number.isNaN(framing.originY) ? halfHeight : framing.originY;
  x =
    originX +
    ParallaxFactor.x[eid] * (x + viewport.shakeX + halfWidth - originX) -
    Layer.offsetX[eid] -
    Layer.driftX[eid];
  y =
    originY +
    ParallaxFactor.y[eid] * (y + viewport.shakeY + halfHeight - originY) -
    Layer.offsetY[eid] -
    Layer.driftY[eid];
  if (ends.closed) {
    x = Math.max(ends.left + view.reachX, Math.min(x, ends.right - view.reachX));
    y = Math.max(ends.top + view.reachY, Math.min(y, ends.bottom - view.reachY));
  }

  if (layer.style.pixelArt) {
    // Rounds where the layer's (0, 0) lands. Camera, offset and drift are summed first, so it never steps backwards.
    const ratio = cameras.pixelRatio;
    view.snapX = (view.screenX - Math.round((view.screenX - x * zoom) * ratio) / ratio) / zoom - x;
    view.snapY = (view.screenY - Math.round((view.screenY - y * zoom) * ratio) / ratio) / zoom - y;
    x += view.snapX;
    y += view.snapY;
  }
  view.centerX = x;
  view.centerY = y;
  view.left = x - view.reachX;
  view.right = x + view.reachX;
  view.top = y - view.reachY;
  view.bottom = y + view.reachY;
}

/** Works out all that follows from a view's zoom and angle and from its viewport. */
function reshape(view: View, { x, y, width, height, version }: Viewport): void {
  view.cos = Math.cos(view.angle);
  view.sin = Math.sin(view.angle);
  const cos = Math.abs(view.cos);
  const sin = Math.abs(view.sin);
  view.width = width;
  view.height = height;
  view.screenX = x + width * 0.5;
  view.screenY = y + height * 0.5;
  view.reachX = (width * 0.5 * cos + height * 0.5 * sin) / view.zoom;
  view.reachY = (width * 0.5 * sin + height * 0.5 * cos) / view.zoom;
  view.placedAs = version;
  view.shape = (view.shape + 1) & 0xfffffff;
}
