import type { Viewport } from '../cameras/viewport.js';
import { aim } from './aim.js';
import type { Layer } from './layer.js';
import { Pane } from './pane.js';

/** A new pane that shows a layer as it is now. The layer's own panes show it as it was at the last step. */
export function currentPane(layer: Layer, viewport: Viewport): Pane {
  const pane = new Pane(layer, viewport);
  const own = layer.panes.find((other) => other.viewport === viewport);
  pane.surface = layer.surface?.showIn(pane, own?.surface ?? null) ?? null;
  aim(pane, layer.base && currentPane(layer.base, viewport));
  return pane;
}
