import type { Viewport } from '../cameras/viewport.js';
import { View } from '../math/geometry.js';
import type { PanePieces } from '../pieces/pane-pieces.js';
import { Ground } from './ground.js';
import type { Layer } from './layer.js';
import type { PaneSurface } from './surface.js';

/** One layer as one camera sees it. Written by ScrollSystem. */
export class Pane {
  readonly view = new View();
  /** Which camera this is for: 0 for the main one. It is also the pane's index in `layer.panes`. */
  index = 0;
  /** A pane has `surface` if its layer has a surface, and `pieces` if its layer has a pool. */
  surface: PaneSurface | null = null;
  pieces: PanePieces | null = null;
  /** For a layer with `on`: the ground that it stands on, in this layer's px. */
  readonly ground = new Ground();
  /** The opacity that the layer's zone leaves, 0 to 1. */
  fade = 1;
  /** False before the first step, while the layer is hidden, faded out or passed, and while the viewport has no area. */
  shown = false;

  constructor(
    readonly layer: Layer,
    readonly viewport: Viewport,
  ) {}

  /** False for a pane that is a single quad. Many quads may overlap, and each has a tint and an opacity of its own. */
  get hasManyQuads(): boolean {
    return this.surface === null || this.surface.batches !== null;
  }

  /** The layer's blur now, in screen px. One as large as the viewport leaves a flat colour, so none need be larger. */
  get blur(): number {
    const blur = this.layer.now.Layer.blur[this.layer.entity];
    return blur > 0 ? Math.min(blur, this.viewport.width + this.viewport.height) : 0;
  }

  /** How far the blur carries a pixel's colour, in screen px. */
  get blurReach(): number {
    const { blur } = this;
    return blur > 0 ? 5 * blur + 2 : 0;
  }

  /**
   * How far past the viewport the layer must be complete, in screen px. A blurred picture is made larger than the
   * viewport, so that it can scroll for a while before it is made again.
   */
  get margin(): number {
    const { blurReach, viewport } = this;
    return blurReach > 0 ? blurReach + (viewport.width + viewport.height) / 32 : 0;
  }

  /** The same margin in layer px, along the layer's own axes, which a turned view makes wider. */
  get layerMargin(): number {
    const { view } = this;
    return (this.margin * (Math.abs(view.cos) + Math.abs(view.sin))) / view.zoom;
  }

  /** True once ScrollSystem has aimed this pane. */
  get isAimed(): boolean {
    return this.view.placedAs >= 0;
  }
}
