import { BlurFilter, ColorMatrixFilter, type Container, Graphics } from 'pixi.js';
import type { Pane } from '../../layers/pane.js';

const LUMA = [0.2126, 0.7152, 0.0722];

/** Keeps a container's filters in step with a layer's `blur`, `grayscale` and `wash`. */
export class LayerFilters {
  private readonly blur = new BlurFilter({ strength: 0, resolution: 'inherit' });
  private readonly color = new ColorMatrixFilter({ resolution: 'inherit' });
  private blurs = false;
  private colors = false;

  /** Keeps a blur, which draws and reads beyond the viewport, inside it. */
  private mask: Graphics | null = null;

  constructor(
    private readonly target: Container,
    private readonly pane: Pane,
  ) {}

  update({ scale, clip }: { scale: number; clip: boolean }): void {
    const { blur, grayscale, washColor, washAmount, margin } = this.pane.layer.style;
    const blurs = blur > 0;
    const colors = grayscale > 0 || washAmount > 0;
    if (blurs !== this.blurs || colors !== this.colors) {
      this.target.filters = [...(colors ? [this.color] : []), ...(blurs ? [this.blur] : [])];
      this.blurs = blurs;
      this.colors = colors;
    }
    if (blurs && this.blur.strengthX !== blur * scale) {
      this.blur.strength = blur * scale;
      // Pixi pads by less than its passes reach, which would let the backdrop in at the edges.
      this.blur.padding = margin * scale;
    }
    this.syncMask(blurs && clip);
    const { matrix } = this.color;
    for (let row = 0; colors && row < 3; row++) {
      for (let col = 0; col < 3; col++) {
        matrix[5 * row + col] = (1 - washAmount) * (grayscale * LUMA[col] + (row === col ? 1 - grayscale : 0));
      }
      matrix[5 * row + 4] = (washAmount * ((washColor >> (16 - 8 * row)) & 255)) / 255;
    }
  }

  private syncMask(isNeeded: boolean): void {
    const { target } = this;
    if (isNeeded && !this.mask) {
      this.mask = new Graphics().rect(0, 0, 1, 1).fill(0xffffff);
      target.parent?.addChild(this.mask);
      target.mask = this.mask;
    } else if (!isNeeded && this.mask) {
      if (!target.destroyed) target.mask = null;
      this.mask.destroy();
      this.mask = null;
    }
    const { x, y, width, height } = this.pane.viewport;
    this.mask?.position.set(x, y);
    this.mask?.scale.set(width, height);
  }

  destroy(): void {
    this.syncMask(false);
    // Pixi's filters leave their uniforms' GPU buffers to its garbage collector.
    for (const filter of [this.blur.blurXFilter, this.blur.blurYFilter, this.blur, this.color]) {
      const buffers = [filter.resources.blurUniforms?.buffer, filter.resources.colorMatrixUniforms?.buffer];
      filter.destroy();
      for (const buffer of buffers) buffer?.destroy();
    }
  }
}
