import type { TextureSource } from 'pixi.js';
import type { Pane } from '../../layers/pane.js';
import { BlurKernel } from '../../render/blur/kernel.js';
import { BlurLayout } from '../../render/blur/layout.js';
import type { BlurredPicture } from '../../render/fill/pane-cut.js';
import type { TextureSet } from '../textures/texture-sets.js';
import type { DrawContext } from './draw-context.js';
import { OffscreenPass, Target } from './offscreen.js';

/** Every WebGPU device can make a texture of this size, and so can nearly every WebGL 2 one. */
const LARGEST = 4096;

/** What a blur needs from the pane's renderer. */
export interface BlurSource {
  /** Draws one of the pane's runs without its colours. */
  drawSharp(run: number, pass: OffscreenPass): void;
  /** Called before the pictures' textures are destroyed. */
  dropMaterials(): void;
}

/**
 * A pane's blurred pictures, one for each of its runs. A run is drawn into a texture, halved a few times and blurred
 * across and down. That is done again only when the layer changes, or has scrolled past the picture's margin.
 */
export class PaneBlur {
  readonly layout: BlurLayout;
  pictures: (BlurredPicture & { set: TextureSet })[] = [];
  private targets: Target[] = [];
  /** The layer at full size and at each half of that, and then one more for the blur across. */
  private steps: Target[] = [];
  private readonly pass: OffscreenPass;
  private readonly kernel = new BlurKernel();
  private watched: TextureSource[] = [];
  /** True if the layer shows a texture that can change without notice, such as a render texture. */
  private isRestless = false;
  private run = 0;

  constructor(
    private readonly context: DrawContext,
    pane: Pane,
    private readonly source: BlurSource,
  ) {
    this.layout = new BlurLayout(pane, LARGEST);
    this.pass = new OffscreenPass(context);
    context.renderer.runners.contextChange.add(this);
  }

  /** Pixi calls this by name when a lost context comes back, with its textures empty. */
  contextChange(): void {
    this.layout.isStale = true;
  }

  /** Has the pictures made again whenever one of these sets' textures is updated. */
  watch(sets: readonly TextureSet[]): void {
    for (const source of this.watched) source.off('update', this.contextChange, this);
    this.watched = [...new Set(sets.flatMap(({ sources }) => sources))];
    for (const source of this.watched) source.on('update', this.contextChange, this);
    this.isRestless = this.watched.some(({ uploadMethodId }) => !['image', 'buffer', 'video'].includes(uploadMethodId));
    this.layout.isStale = true;
  }

  update(runs: number): void {
    const { layout, pass, kernel } = this;
    layout.isStale ||= this.isRestless || runs !== this.targets.length;
    if (!layout.update()) return;
    const { columns, rows, halvings } = layout;
    const size = this.targets[0]?.texture;
    if (
      runs !== this.targets.length ||
      size.width !== columns ||
      size.height !== rows ||
      this.steps.length !== halvings + 2
    )
      this.allocate(runs);
    const { steps } = this;
    kernel.sigma = layout.sigma;
    for (this.run = 0; this.run < runs; this.run++) {
      pass.run(steps[0], layout.rect, this.paint);
      for (let n = 0; n < halvings; n++) pass.copy(steps[n], steps[n + 1], null);
      kernel.stepX = 1 / columns;
      kernel.stepY = 0;
      pass.copy(steps[halvings], steps[halvings + 1], kernel);
      kernel.stepX = 0;
      kernel.stepY = 1 / rows;
      pass.copy(steps[halvings + 1], this.targets[this.run], kernel);
    }
  }

  private readonly paint = (): void => this.source.drawSharp(this.run, this.pass);

  private allocate(runs: number): void {
    const { columns, rows, halvings, rect } = this.layout;
    this.release();
    const targetOf = (times: number): Target => new Target(columns * times, rows * times);
    this.steps = Array.from({ length: halvings + 2 }, (_, n) => targetOf(2 ** Math.max(0, halvings - n)));
    this.targets = Array.from({ length: runs }, () => targetOf(1));
    this.pictures = this.targets.map(({ set }) => ({ rect, set }));
  }

  private release(): void {
    this.source.dropMaterials();
    for (const target of [...this.steps, ...this.targets]) target.destroy();
  }

  destroy(): void {
    this.watch([]);
    this.release();
    this.pass.destroy({ children: true });
    this.context.renderer.runners.contextChange?.remove(this);
  }
}
