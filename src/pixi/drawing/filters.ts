import { BlurFilter, ColorMatrixFilter, type Container } from 'pixi.js';
import type { Style } from '../../layers/layer.js';

const LUMA = [0.2126, 0.7152, 0.0722];

/** Keeps a container's filters in step with a layer's `blur`, `grayscale` and `wash`. */
export class LayerFilters {
  private readonly blur = new BlurFilter({ strength: 0, resolution: 'inherit' });
  private readonly color = new ColorMatrixFilter({ resolution: 'inherit' });
  private blurs = false;
  private colors = false;

  constructor(private readonly target: Container) {}

  update({ blur, grayscale, washColor, washAmount }: Style): void {
    const blurs = blur > 0;
    const colors = grayscale > 0 || washAmount > 0;
    if (blurs !== this.blurs || colors !== this.colors) {
      this.target.filters = [...(colors ? [this.color] : []), ...(blurs ? [this.blur] : [])];
      this.blurs = blurs;
      this.colors = colors;
    }
    if (blurs && this.blur.strengthX !== blur) this.blur.strength = blur;
    const { matrix } = this.color;
    for (let row = 0; colors && row < 3; row++) {
      for (let col = 0; col < 3; col++) {
        matrix[5 * row + col] = (1 - washAmount) * (grayscale * LUMA[col] + (row === col ? 1 - grayscale : 0));
      }
      matrix[5 * row + 4] = (washAmount * ((washColor >> (16 - 8 * row)) & 255)) / 255;
    }
  }

  destroy(): void {
    // Pixi's filters leave their uniforms' GPU buffers to its garbage collector.
    for (const filter of [this.blur.blurXFilter, this.blur.blurYFilter, this.blur, this.color]) {
      const buffers = [filter.resources.blurUniforms?.buffer, filter.resources.colorMatrixUniforms?.buffer];
      filter.destroy();
      for (const buffer of buffers) buffer?.destroy();
    }
  }
}
