import type { Viewport } from '../cameras/viewport.js';
import { View } from '../math/geometry.js';
import { TileLayout } from '../placement/tile.js';
import type { Layer } from './layer.js';

/** One layer as one camera sees it. Written by ScrollSystem. */
export class Pane {
  readonly view = new View();
  readonly tile = new TileLayout();
  /** False before the first step, while the layer is hidden, and while the viewport has no area. */
  shown = false;

  constructor(
    readonly layer: Layer,
    readonly viewport: Viewport,
  ) {}
}
