import type { Cameras } from '../cameras/cameras.js';
import type { Viewport } from '../cameras/viewport.js';
import type { Tile, TileLayout } from '../kinds/tile/tile.js';
import type { View } from '../math/geometry.js';
import type { Layer } from './layer.js';
import type { Layers } from './layers.js';
import type { Pane } from './pane.js';

/** Added before rounding to device pixels, so that a position right between two does not go one way and then the other. */
const TIE_BREAK = 1e-4;

/** Works out what a camera sees of a layer now. This is the one place that holds the parallax formula. */
export function aim({ components, cameras }: Layers, layer: Layer, viewport: Viewport, view: View): void {
  const { Camera, Layer, ParallaxFactor } = components;
  const { entity: eid, framing } = layer;
  const { limits, ends } = framing;
  const { entity, width, height } = viewport;
  const halfWidth = width * 0.5;
  const halfHeight = height * 0.5;
  const zoomFactor = Layer.zoomFactor[eid];
  const factorX = ParallaxFactor.x[eid];
  let zoom = Camera.zoom[entity];
  if (zoomFactor !== 1) zoom = zoomFactor < 0 ? 1 / (factorX / zoom + (1 - factorX)) : 1 + (zoom - 1) * zoomFactor;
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
  x = originX + factorX * (x + halfWidth - originX) - Layer.offsetX[eid] - Layer.driftX[eid];
  y = originY + ParallaxFactor.y[eid] * (y + halfHeight - originY) - Layer.offsetY[eid] - Layer.driftY[eid];
  if (layer.tile === null) {
    x -= framing.alignX * width;
    y -= framing.alignY * height;
  }
  if (ends.closed) {
    x = Math.max(ends.left + view.reachX, Math.min(x, ends.right - view.reachX));
    y = Math.max(ends.top + view.reachY, Math.min(y, ends.bottom - view.reachY));
  }
  view.centerX = x;
  view.centerY = y;
  settle(view, layer, cameras);
}

/** Lays a tile out in its pane, which has been aimed and fitted. */
export function layTile({ cameras }: Layers, { layer, view, tile: layout }: Pane, tile: Tile): void {
  layout.place(tile, view, layer.framing);
  if (!layer.style.pixelArt) return;
  // Rounds from the unrounded view, as two roundings that step at different times would shiver.
  const step = 1 / (view.zoom * cameras.pixelRatio);
  layout.x = Math.round((layout.x + view.snapX) / step + TIE_BREAK) * step;
  layout.y = Math.round((layout.y + view.snapY) / step + TIE_BREAK) * step;
}

/**
 * Aims the pane of a layer that stands on a tile. Its x counts from the tile's copy 0, and its y is the tile layer's own.
 * @param base the tile's pane for the same camera, laid out
 * @param main the tile as the main camera has it, whose drift the pieces ride on
 */
export function aimStanding({ components, cameras }: Layers, pane: Pane, base: Pane, main: TileLayout): void {
  const { Layer } = components;
  const { layer, view, ground, viewport } = pane;
  const { entity: eid } = layer;
  const { tile: layout, view: from } = base;
  const tile = base.layer.tile as Tile;
  view.passed = from.passed;
  if (from.zoom !== view.zoom || from.angle !== view.angle || viewport.version !== view.placedAs) {
    view.zoom = from.zoom;
    view.angle = from.angle;
    reshape(view, viewport);
  }
  // Worked out so that it is exactly the same from frame to frame while the tile only drifts.
  ground.tile = tile;
  ground.width = layout.width;
  ground.height = layout.height;
  ground.left =
    tile.driftX * (layout.width - main.width) + layout.shiftX * layout.width - Layer.offsetX[eid] - Layer.driftX[eid];
  ground.top = layout.restY + tile.driftY * (layout.height - main.height) + layout.shiftY * layout.height;
  view.centerX = from.centerX - (layout.x - ground.left);
  view.centerY = from.centerY - (layout.y - ground.top) - Layer.offsetY[eid] - Layer.driftY[eid];
  settle(view, layer, cameras);
}

/** Snaps a view's centre if the layer asks for that, and puts its edges round it. */
function settle(view: View, { style }: Layer, cameras: Cameras): void {
  if (style.pixelArt) snap(view, cameras);
  view.left = view.centerX - view.reachX;
  view.right = view.centerX + view.reachX;
  view.top = view.centerY - view.reachY;
  view.bottom = view.centerY + view.reachY;
}

/** Rounds where the layer's (0, 0) lands. Camera, offset and drift are summed first, so it never steps backwards. */
function snap(view: View, { pixelRatio: ratio }: Cameras): void {
  const { screenX, screenY, centerX: x, centerY: y, zoom } = view;
  view.snapX = (screenX - Math.round((screenX - x * zoom) * ratio + TIE_BREAK) / ratio) / zoom - x;
  view.snapY = (screenY - Math.round((screenY - y * zoom) * ratio + TIE_BREAK) / ratio) / zoom - y;
  view.centerX += view.snapX;
  view.centerY += view.snapY;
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
