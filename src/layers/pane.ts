import type { Viewport } from '../cameras/viewport.js';
import { TileLayout } from '../kinds/tile/tile.js';
import { View } from '../math/geometry.js';
import { Ground } from './ground.js';
import type { Layer } from './layer.js';

/** One layer as one camera sees it. Written by ScrollSystem. */
export class Pane {
  readonly view = new View();
  readonly tile = new TileLayout();
  /** For a layer that stands on a tile: that tile's ground, in this layer's px. */
  readonly ground = new Ground();
  /** How much of it its zone leaves, 0 to 1. */
  fade = 1;
  /** False before the first step, while the layer is hidden, faded out or passed, and while the viewport has no area. */
  shown = false;

  constructor(
    readonly layer: Layer,
    readonly viewport: Viewport,
  ) {}
}
