import type { Viewport } from '../cameras/viewport.js';
import { aim, aimStanding, layTile } from './aim.js';
import type { Layer } from './layer.js';
import type { Layers } from './layers.js';
import { Pane } from './pane.js';

/** A new pane that shows a layer as it is now, which the layer's own does only after the next step. */
export function currentPane(layers: Layers, layer: Layer, viewport: Viewport): Pane {
  const { base, tile, panes } = layer;
  const pane = new Pane(layer, viewport);
  if (base) {
    const [main] = layers.cameras.viewports;
    const under = currentPane(layers, base, viewport);
    aimStanding(layers, pane, under, (viewport === main ? under : currentPane(layers, base, main)).tile);
    return pane;
  }
  aim(layers, layer, viewport, pane.view);
  if (!tile) return pane;
  const { shiftX = 0, shiftY = 0 } = panes.find((own) => own.viewport === viewport)?.tile ?? {};
  Object.assign(pane.tile, { shiftX, shiftY }).fit(tile, viewport);
  layTile(layers, pane, tile);
  return pane;
}
