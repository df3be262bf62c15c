import {
  type BLEND_MODES,
  BlurFilter,
  ColorMatrixFilter,
  type Container,
  type Filter,
  FilterPipe,
  FilterSystem,
  type Renderer,
  RendererType,
  type UniformGroup,
} from 'pixi.js';
import type { Pane } from '../../layers/pane.js';
import { pixiIsAtLeast } from '../textures/version.js';
import { RectMask } from './rect-mask.js';

const LUMA = [0.2126, 0.7152, 0.0722];

/** Keeps pixi filters in step with a layer's `blur`, `grayscale` and `wash`. */
export class LayerFilters {
  /** The filters in use. */
  list: Filter[] = [];
  private readonly blur = new BlurFilter({ strength: 0, resolution: 'inherit' });
  private readonly color = new ColorMatrixFilter({ resolution: 'inherit' });
  /** Saved now, because on WebGPU a blur later swaps its uniforms for the renderer's, which we must not destroy. */
  private readonly ownUniforms: UniformGroup[] = [
    this.blur.blurXFilter.resources.blurUniforms,
    this.blur.blurYFilter.resources.blurUniforms,
    this.color.resources.colorMatrixUniforms,
  ];
  /**
   * Older pixi on WebGPU applies a blur's blend mode between its passes too, so another filter must come last. It also
   * gets alpha wrong for 'add'.
   */
  private readonly isOldWebGpu: boolean;
  private blurs = false;
  private colors = false;
  private whitens = false;
  /** Keeps a blur, which draws and reads beyond the viewport, inside it. */
  private mask: RectMask | null = null;

  constructor(
    renderer: Renderer,
    private readonly body: Container,
    private readonly pane: Pane,
  ) {
    addFilterSystem(renderer);
    this.isOldWebGpu = renderer.type === RendererType.WEBGPU && !pixiIsAtLeast(23);
  }

  /**
   * @param whitens turns transparent pixels white, for the blend mode 'min', which would show them as black
   * @returns whether `list` has changed
   */
  update({ scale, clip }: { scale: number; clip: boolean }, whitens: boolean): boolean {
    this.whitens = whitens;
    const { blur, grayscale, washColor, washAmount, margin } = this.pane.layer.style;
    const blurs = blur > 0;
    const colors = grayscale > 0 || washAmount > 0 || (blurs && (this.isOldWebGpu || whitens));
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
      matrix[5 * row + 3] = whitens ? -1 : 0;
      matrix[5 * row + 4] = (washAmount * ((washColor >> (16 - 8 * row)) & 255)) / 255 + (whitens ? 1 : 0);
    }
    matrix[19] = whitens ? 1 : 0;
    matrix[18] = 1 - matrix[19];
    if (blurs === this.blurs && colors === this.colors) return false;
    this.list = [...(blurs ? [this.blur] : []), ...(colors ? [this.color] : [])];
    this.blurs = blurs;
    this.colors = colors;
    return true;
  }

  /**
   * Filtered pieces are drawn to a transparent texture, so the last filter must do the blending with the backdrop.
   * @returns the blend mode for the pieces among themselves
   */
  takeBlend(mode: BLEND_MODES): BLEND_MODES {
    if (this.list.length === 0) return mode;
    this.list[0].blendMode = 'normal';
    // The filter draws over the whole viewport, which 'none' and 'min' would black out.
    const safe = mode === 'none' ? 'normal' : mode === 'min' && !this.whitens ? 'multiply' : mode;
    this.list[this.list.length - 1].blendMode = safe;
    if (mode === 'add' && this.isOldWebGpu) return 'add-npm';
    return mode === 'add' || mode === 'screen' || mode === 'max' ? mode : 'normal';
  }

  private syncMask(isNeeded: boolean): void {
    const { body } = this;
    if (isNeeded) this.mask ??= new RectMask(body, body.parent as Container);
    else {
      this.mask?.destroy();
      this.mask = null;
    }
    this.mask?.place(this.pane.viewport);
  }

  destroy(): void {
    this.syncMask(false);
    for (const filter of [this.blur.blurXFilter, this.blur.blurYFilter, this.blur, this.color]) filter.destroy();
    // Pixi's filters leave their uniform buffers to pixi's garbage collector.
    for (const { buffer } of this.ownUniforms) buffer?.destroy();
  }
}

/**
 * A renderer made with `skipExtensionImports` may have no filter system, and it installs extensions only at start-up.
 */
function addFilterSystem(renderer: Renderer): void {
  if (renderer.filter) return;
  (renderer as unknown as { _addSystem(system: unknown, name: string): void })._addSystem(FilterSystem, 'filter');
  renderer.renderPipes.filter = new FilterPipe(renderer);
}
