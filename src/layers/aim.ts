import type { Cameras } from '../cameras/cameras.js';
import type { Viewport } from '../cameras/viewport.js';
import type { View } from '../math/geometry.js';
import type { Pane } from './pane.js';
import type { PaneSurface } from './surface.js';

/** Added before rounding to device pixels, so that a position halfway between two always rounds the same way. */
export const ROUNDING_NUDGE = 1e-4;

/**
 * Aims a pane: computes `pane.view`, the part of the layer that the camera sees now.
 * @param base for a layer with `on`: the same camera's pane of the layer that it stands on, already aimed
 */
export function aim(pane: Pane, base: Pane | null): void {
  const { layer, view } = pane;
  if (base === null) applyParallax(pane);
  else standOn(pane, base);
  if (layer.style.pixelArt) snap(view, layer.engine.cameras);
  view.left = view.centerX - view.reachX;
  view.right = view.centerX + view.reachX;
  view.top = view.centerY - view.reachY;
  view.bottom = view.centerY + view.reachY;
  pane.surface?.layOut();
}

/** The parallax formula: sets the view's zoom, angle and centre from the camera and the layer's components. */
function applyParallax({ layer, viewport, view }: Pane): void {
  const { Camera, Layer, ParallaxFactor } = layer.engine.components;
  const { offsetX, offsetY } = layer.now.Layer;
  const { entity: eid, framing } = layer;
  const { limits, ends } = framing;
  const { entity, width, height } = viewport;
  const halfWidth = width * 0.5;
  const halfHeight = height * 0.5;
  const zoomFactor = Layer.zoomFactor[eid];
  const factorX = ParallaxFactor.x[eid];
  let zoom = Camera.zoom[entity];
  if (zoomFactor < 0) {
    const nearness = factorX !== 0 ? factorX : ParallaxFactor.y[eid];
    zoom = 1 / (nearness / zoom + (1 - nearness));
  } else if (zoomFactor !== 1) zoom = 1 + (zoom - 1) * zoomFactor;
  view.passed = !(zoom > 0 && zoom < Infinity);
  if (view.passed) zoom = 1;
  const angle = 0 - Camera.rotation[entity] * Layer.rotationFactor[eid];
  if (zoom !== view.zoom || angle !== view.angle || viewport.version !== view.placedAs) {
    view.zoom = zoom;
    view.angle = angle;
    reshape(view, viewport);
  }

  let x = Camera.x[entity] + viewport.shakeX;
  let y = Camera.y[entity] + viewport.shakeY;
  if (limits.closed) {
    const { limitScaleX: scaleX, limitScaleY: scaleY } = framing;
    if (limits.left <= limits.right - width && scaleX !== 0)
      x = Math.max(limits.left, Math.min(x * scaleX, limits.right - width)) / scaleX;
    if (limits.top <= limits.bottom - height && scaleY !== 0)
      y = Math.max(limits.top, Math.min(y * scaleY, limits.bottom - height)) / scaleY;
  }
  const originX = Number.isNaN(framing.originX) ? halfWidth : framing.originX;
  const originY = Number.isNaN(framing.originY) ? halfHeight : framing.originY;
  x = originX + factorX * (x + halfWidth - originX) - offsetX[eid] - Layer.driftX[eid];
  y = originY + ParallaxFactor.y[eid] * (y + halfHeight - originY) - offsetY[eid] - Layer.driftY[eid];
  if (!layer.surface?.alignsItself) {
    x -= framing.alignX * width;
    y -= framing.alignY * height;
  }
  if (ends.closed) {
    x = Math.max(ends.left + view.reachX, Math.min(x, ends.right - view.reachX));
    y = Math.max(ends.top + view.reachY, Math.min(y, ends.bottom - view.reachY));
  }
  view.centerX = x;
  view.centerY = y;
}

/** A layer with `on` takes its view from its base. Its x counts from the ground's left, and its y is the base's own. */
function standOn({ layer, view, ground, viewport }: Pane, base: Pane): void {
  const { Layer } = layer.engine.components;
  const { offsetX, offsetY } = layer.now.Layer;
  const eid = layer.entity;
  const from = base.view;
  const { ground: baseGround, standX, standY } = base.surface as PaneSurface;
  view.passed = from.passed;
  if (from.zoom !== view.zoom || from.angle !== view.angle || viewport.version !== view.placedAs) {
    view.zoom = from.zoom;
    view.angle = from.angle;
    reshape(view, viewport);
  }
  ground.copy(baseGround);
  ground.left = standX - offsetX[eid] - Layer.driftX[eid];
  ground.top = standY;
  view.centerX = from.centerX - (baseGround.left - ground.left);
  view.centerY = from.centerY - (baseGround.top - ground.top) - offsetY[eid] - Layer.driftY[eid];
}

/**
 * Snaps the layer's (0, 0) to a device pixel. Camera, offset and drift are summed first, so it never steps backwards.
 */
function snap(view: View, { pixelRatio: ratio }: Cameras): void {
  const { screenX, screenY, centerX: x, centerY: y, zoom } = view;
  view.snapX = (screenX - Math.round((screenX - x * zoom) * ratio + ROUNDING_NUDGE) / ratio) / zoom - x;
  view.snapY = (screenY - Math.round((screenY - y * zoom) * ratio + ROUNDING_NUDGE) / ratio) / zoom - y;
  view.centerX += view.snapX;
  view.centerY += view.snapY;
}

/** Updates the fields of a view that derive from its zoom, its angle and its viewport. */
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
