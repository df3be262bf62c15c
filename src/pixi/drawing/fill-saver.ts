import type { Container } from 'pixi.js';
import type { BlendMode } from '../../config/blend-modes.js';
import { CUT_PART, CutQuads } from '../../render/fill/cut-quads.js';
import { Cutter } from '../../render/fill/cutter.js';
import type { TextureSet } from '../textures/texture-sets.js';
import type { BlendRun } from './blend-run.js';
import type { DrawContext } from './draw-context.js';
import { assignRoles } from './fill-roles.js';
import { CLIPS, IS_BLURRED, IS_CUT, variantOfBlend } from './materials.js';
import type { PaneRenderer } from './pane-renderer.js';
import { QuadBuffers } from './quad-buffers.js';

/**
 * Reduces overdraw by leaving out the parts of large images that are transparent or occluded. It plans at a frame's
 * first draw call, because only then has pixi settled every container's transform, colour and order.
 */
export class FillSaver {
  readonly cutter = new Cutter();
  readonly quads = new CutQuads();
  private buffers: QuadBuffers | null = null;
  /** The root container of the current render, until that render has been planned. */
  private rendered: Container | null = null;
  private container: Container | null = null;
  private renderers: readonly PaneRenderer[] = [];

  constructor(private readonly context: DrawContext) {}

  /** Called before each render, with its root, the view's container and the renderers of its panes. */
  start(rendered: Container, container: Container, renderers: readonly PaneRenderer[]): void {
    this.rendered = rendered;
    this.container = container;
    this.renderers = renderers;
  }

  /** @returns false if the pane must be drawn whole */
  draw(owner: PaneRenderer, run: BlendRun, blend: BlendMode): boolean {
    if (this.rendered) this.plan(this.rendered, this.container as Container);
    const { cut } = owner;
    if (!cut?.active) return false;
    if (cut.middle > cut.first) this.drawRange(owner, run, blend, cut.cheapSet as TextureSet, cut.first, cut.middle);
    if (cut.end > cut.middle) this.drawRange(owner, run, blend, cut.fullSet as TextureSet, cut.middle, cut.end);
    return true;
  }

  private drawRange(
    owner: PaneRenderer,
    run: BlendRun,
    blend: BlendMode,
    set: TextureSet,
    first: number,
    end: number,
  ): void {
    const { context } = this;
    const { pane, blurred } = owner;
    // Only a layer's small pieces can reach past its viewport.
    const clips = pane.pieces !== null && blurred === null && context.uniforms.mustClip(pane, run.node);
    const variant =
      IS_CUT | owner.grading | variantOfBlend(blend) | (clips ? CLIPS : 0) | (blurred === null ? 0 : IS_BLURRED);
    const material = run.materials.get(set, variant);
    context.uniforms.placeOnScreen();
    if (!context.uniforms.write(material, pane, run.node, variant)) return;
    context.draw((this.buffers as QuadBuffers).geometry, material.shader, blend, first, end - first);
  }

  private plan(rendered: Container, container: Container): void {
    const { cutter, quads, renderers, context } = this;
    const { viewports } = context.cameras;
    this.rendered = null;
    assignRoles(context, cutter, rendered, container, renderers);
    quads.count = 0;
    const layers = renderers.length / viewports.length;
    for (let i = 0; i < viewports.length; i++) {
      cutter.openings.lay(viewports[i], cutter.x.grid);
      for (let n = (i + 1) * layers - 1; n >= i * layers; n--) renderers[n].cut?.plan();
    }
    if (quads.count > 0 && this.buffers?.words !== quads.words) {
      this.buffers?.destroy();
      this.buffers = QuadBuffers.inOrder(context.upload, quads.words, [CUT_PART]);
    } else if (quads.to > 0) this.buffers?.uploadWords(quads.from, quads.to);
    quads.to = 0;
  }

  destroy(): void {
    this.buffers?.destroy();
  }
}
