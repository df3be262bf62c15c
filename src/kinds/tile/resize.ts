import type { Layers } from '../../layers/layers.js';
import type { Pane } from '../../layers/pane.js';
import type { Tile } from './tile.js';

/**
 * Keeps a fitted tile's picture in place when a resize has changed the size of its copies. Left alone, the change would
 * be multiplied by all the copies that have scrolled by.
 */
export function keepPhase(layers: Layers, pane: Pane, tile: Tile): void {
  const { layer, view, tile: layout } = pane;
  const { width, height, oldWidth, oldHeight } = layout;
  if (!(width > 0 && height > 0 && oldWidth > 0) || (width === oldWidth && height === oldHeight)) return;
  const snapped = layer.style.pixelArt ? 1 : 0;
  const x = view.centerX - snapped * view.snapX - view.width / 2;
  const y = view.centerY - snapped * view.snapY - view.height / 2;
  const tilesX = tile.repeatX ? x / width - x / oldWidth : 0;
  const tilesY = tile.repeatY ? y / height - y / oldHeight : 0;
  if (pane !== layer.panes[0]) {
    layout.shiftX += tilesX;
    layout.shiftY += tilesY;
    return;
  }
  // The main camera's share goes into the tile's drift, which is saved. Other cameras, and what stands on it, undo it.
  const { Layer } = layers.components;
  for (const { base, entity } of layers.sorted) {
    if (base === layer) Layer.driftX[entity] -= (tile.driftX + tilesX) * width - tile.driftX * oldWidth;
  }
  tile.driftX += tilesX;
  tile.driftY += tilesY;
  for (const { tile: other } of layer.panes.slice(1)) {
    other.shiftX -= tilesX;
    other.shiftY -= tilesY;
  }
}
