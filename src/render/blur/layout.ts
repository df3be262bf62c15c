import type { Pane } from '../../layers/pane.js';
import { Box } from '../../math/geometry.js';
import { LEAST_SIGMA, SIGMA_PER_BLUR } from './kernel.js';

/** A layer is drawn at most this many halvings above the size that it is blurred at. */
const MAX_HALVINGS = 3;
/** Sizes are rounded up to this many texels, so that a blur that is tweened seldom needs new textures. */
const SIZE_STEP = 16;

/** What a blurred picture was made from. It can be used again for as long as these stay the same. */
export class Stamp {
  /** Where the picture's own (0, 0) is, in layer px. The picture may move without being made again. */
  x = 0;
  y = 0;
  /** Any numbers that say what the picture looks like. */
  readonly looks = new Float64Array(4);
}

/**
 * Where a pane's blurred picture lies, and whether it must be made again. The picture is larger than the viewport and
 * scrolls with its layer. Its texels keep their places in the layer, so it does not flicker when it is made again.
 */
export class BlurLayout {
  /** The picture's rectangle in screen px. */
  readonly rect = new Box();
  /** Its size in texels, and the blur's standard deviation in those. */
  columns = 0;
  rows = 0;
  sigma = 0;
  /** How often the layer is halved on its way to that size. */
  halvings = 0;
  /** Set this when the picture has changed in a way that `update` cannot see. */
  isStale = true;

  private readonly stamp = new Stamp();
  private readonly inputs = new Float64Array(8);
  private readonly lastInputs = new Float64Array(8);
  /** The rectangle's corner counted from the stamp's point, and that point on the screen when the picture was made. */
  private left = 0;
  private top = 0;
  private madeAtX = 0;
  private madeAtY = 0;
  private x = 0;
  private y = 0;

  /** @param largest the most texels that a side of a texture can have */
  constructor(
    private readonly pane: Pane,
    private readonly largest: number,
  ) {}

  /** Moves the rectangle with the layer. Returns true if the picture must be made again, in the new rectangle. */
  update(): boolean {
    const { pane, stamp, rect } = this;
    const { view } = pane;
    const hasChanged = this.readInputs();
    const x = (stamp.x - view.centerX) * view.zoom;
    const y = (stamp.y - view.centerY) * view.zoom;
    this.x = view.screenX + x * view.cos - y * view.sin;
    this.y = view.screenY + x * view.sin + y * view.cos;
    const moved = Math.max(Math.abs(this.x - this.madeAtX), Math.abs(this.y - this.madeAtY));
    const isDue = hasChanged || this.isStale || !(moved <= pane.margin - pane.blurReach);
    if (isDue) this.lay();
    rect.x = this.x + this.left;
    rect.y = this.y + this.top;
    return isDue;
  }

  private readInputs(): boolean {
    const { inputs, lastInputs, stamp } = this;
    const { layer, view, surface, pieces, fade } = this.pane;
    const { opacity } = layer.now.Layer;
    let hasChanged = surface !== null && !surface.stamp(stamp);
    inputs.set(stamp.looks);
    inputs[4] = view.shape;
    inputs[5] = this.pane.blur * layer.engine.cameras.pixelRatio;
    inputs[6] = pieces !== null && pieces.pool.effects.length > 0 ? layer.age : 0;
    inputs[7] = this.pane.hasManyQuads ? opacity[layer.entity] * fade : 1;
    for (let i = 0; i < inputs.length; i++) hasChanged ||= inputs[i] !== lastInputs[i];
    lastInputs.set(inputs);
    return hasChanged;
  }

  private lay(): void {
    const { rect, largest } = this;
    const { layer, viewport, margin } = this.pane;
    const { pixelRatio } = layer.engine.cameras;
    const sigma = SIGMA_PER_BLUR * this.pane.blur * pixelRatio;
    const width = viewport.width + 2 * margin;
    const height = viewport.height + 2 * margin;
    const toFit = Math.ceil(Math.log2((Math.max(width, height) * pixelRatio) / (largest - 2 * SIZE_STEP)));
    const level = Math.max(0, Math.floor(Math.log2(sigma / LEAST_SIGMA)), toFit);
    const texel = 2 ** level / pixelRatio;
    this.columns = SIZE_STEP * Math.ceil((width / texel + 1) / SIZE_STEP);
    this.rows = SIZE_STEP * Math.ceil((height / texel + 1) / SIZE_STEP);
    const room = Math.floor(Math.log2(largest / Math.max(this.columns, this.rows)));
    // Under a wide blur, sampling an image between its texels stands in for the first halving. Small quads need every pixel.
    this.halvings = Math.min(this.pane.hasManyQuads || level < 2 ? level : level - 1, MAX_HALVINGS, room);
    // Halving and enlarging again blur by a quarter of a texel squared.
    this.sigma = Math.sqrt(Math.max(0, (sigma / 2 ** level) ** 2 - (level > 0 ? 0.25 : 0)));
    this.left = Math.floor((viewport.x - margin - this.x) / texel) * texel;
    this.top = Math.floor((viewport.y - margin - this.y) / texel) * texel;
    rect.width = this.columns * texel;
    rect.height = this.rows * texel;
    this.madeAtX = this.x;
    this.madeAtY = this.y;
    this.isStale = false;
  }
}
