import type { Container } from 'pixi.js';
import type { BlendMode } from '../../config/blend-modes.js';
import { TileCut } from '../../kinds/tile/cut.js';
import { CUT_PROGRAM, CutQuads } from '../../render/fill/cut-quads.js';
import { Cutter } from '../../render/fill/cutter.js';
import { type PaneCut, REOPENS } from '../../render/fill/pane-cut.js';
import { PiecesCut } from '../../render/fill/pieces-cut.js';
import type { TextureSet } from '../textures/texture-sets.js';
import type { BlendRun } from './blend-run.js';
import type { DrawContext, Saver } from './draw-context.js';
import { Roles } from './fill-roles.js';
import type { PaneRenderer } from './pane-renderer.js';
import type { QuadBuffers } from './quad-buffers.js';

/** A plan that is to last lets layers slide apart by this share of the target's width, and hides a little less for it. */
const SLACK = 1 / 80;
/** That pays if it lasts for so many frames. */
const LASTING = 4;

/**
 * Keeps large images from filling the pixels where they are clear, or where a solid part in front covers them. It plans
 * at a frame's first draw, by when pixi has settled every container's place, colour and order.
 */
export class FillSaver implements Saver {
  private readonly cutter = new Cutter();
  private readonly quads: CutQuads;
  private readonly byOwner = new WeakMap<PaneRenderer, PaneCut>();
  /** One for each of the renderers. */
  private cuts: PaneCut[] = [];
  private readonly roles: Roles;
  /** Renders since the plan was made. */
  private age = 0;
  /** The root of the render that has yet to be planned. */
  private rendered: Container | null = null;
  private container: Container | null = null;
  private renderers: readonly PaneRenderer[] = [];

  constructor(private readonly context: DrawContext) {
    this.quads = new CutQuads(context.upload);
    this.roles = new Roles(context, this.cutter);
  }

  start(rendered: Container, container: Container, renderers: readonly PaneRenderer[]): void {
    this.rendered = rendered;
    this.container = container;
    if (renderers === this.renderers) return;
    const { byOwner, cutter, quads } = this;
    this.renderers = renderers;
    this.cuts = renderers.map(
      (owner) => byOwner.get(owner) ?? new (owner.pieces ? PiecesCut : TileCut)(owner, cutter, quads),
    );
    for (const cut of this.cuts) byOwner.set(cut.owner, cut);
  }

  areaOf(owner: PaneRenderer): number | undefined {
    const cut = this.byOwner.get(owner);
    return cut?.active ? cut.area : undefined;
  }

  draw(owner: PaneRenderer, run: BlendRun, blend: BlendMode): boolean {
    if (this.rendered) this.keepPlan(this.rendered, this.container as Container);
    const cut = this.byOwner.get(owner);
    if (!cut?.active) return false;
    if (cut.middle > cut.first) this.drawPart(cut, run, blend, cut.cheapSet as TextureSet, cut.first, cut.middle);
    if (cut.end > cut.middle) this.drawPart(cut, run, blend, cut.fullSet as TextureSet, cut.middle, cut.end);
    return true;
  }

  private drawPart(cut: PaneCut, run: BlendRun, blend: BlendMode, set: TextureSet, first: number, end: number): void {
    const { context } = this;
    const { pane, pieces } = cut.owner;
    // Only a layer's small pieces can reach past its viewport.
    const clip = pieces !== undefined && context.uniforms.mustClip(pane, run.node);
    const material = run.materialFor(context.renderer, set, pane.layer, clip, blend, CUT_PROGRAM);
    context.uniforms.placeOnScreen(pane);
    cut.place(material.values, material.motionAt, set);
    if (!context.uniforms.write(material.values, pane, run.node, clip)) return;
    context.draw((this.quads.buffers as QuadBuffers).geometry, material.shader, blend, first, end - first);
  }

  /** Keeps the last plan if the layers have only slid sideways, by no more than it allows. */
  private keepPlan(rendered: Container, container: Container): void {
    const { cutter, cuts } = this;
    this.rendered = null;
    this.age++;
    const isSame = this.roles.deal(rendered, container, cuts);
    let least = 0;
    let most = 0;
    for (let n = 0; n < cuts.length; n++) {
      if (cuts[n].role === 0) continue;
      cuts[n].look();
      least = Math.min(least, cuts[n].slid);
      most = Math.max(most, cuts[n].slid);
    }
    if (isSame && most - least <= cutter.slack) return;
    const slack = Math.ceil(SLACK * this.context.renderer.renderTarget.rootRenderTarget.pixelWidth);
    cutter.slack = isSame && (most - least) * LASTING <= slack * this.age ? slack : 0;
    this.age = 0;
    this.plan();
  }

  private plan(): void {
    const { cutter, quads, cuts } = this;
    const { viewports } = this.context.cameras;
    quads.count = 0;
    for (let i = 0; i < viewports.length; i++) {
      cutter.openings.lay(viewports[i], cutter.x.grid);
      for (let n = cuts.length - viewports.length + i; n >= 0; n -= viewports.length) {
        if (cuts[n].role & REOPENS) cutter.openings.open();
        cuts[n].plan();
      }
    }
    quads.send();
  }

  destroy(): void {
    this.quads.buffers?.destroy();
  }
}
