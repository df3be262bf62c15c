import type { Container } from 'pixi.js';
import type { BlendMode } from '../../config/blend-modes.js';
import type { Tile } from '../../placement/tile.js';
import type { BlendRun } from '../drawing/blend-run.js';
import type { DrawContext, Saver } from '../drawing/draw-context.js';
import type { PaneRenderer } from '../drawing/pane-renderer.js';
import type { QuadBuffers } from '../drawing/quad-buffers.js';
import type { TextureSet } from '../textures/texture-sets.js';
import { CUT_PROGRAM, CutQuads } from './cut-quads.js';
import { Cutter } from './cutter.js';
import { PaneCut } from './pane-cut.js';

/**
 * Keeps large images from filling the pixels where they are clear, or where a solid part in front covers them. It plans
 * at a frame's first draw, by when pixi has settled every container's place, colour and order.
 */
export class FillSaver implements Saver {
  private readonly cutter = new Cutter();
  private readonly quads: CutQuads;
  private readonly cuts = new WeakMap<PaneRenderer, PaneCut>();
  /** The root of the render that has yet to be planned. */
  private rendered: Container | null = null;
  private container: Container | null = null;
  private renderers: readonly PaneRenderer[] = [];

  constructor(private readonly context: DrawContext) {
    this.quads = new CutQuads(context.upload);
  }

  start(rendered: Container, container: Container, renderers: readonly PaneRenderer[]): void {
    this.rendered = rendered;
    this.container = container;
    this.renderers = renderers;
  }

  areaOf(owner: PaneRenderer): number | undefined {
    const cut = this.cuts.get(owner);
    return cut?.active ? cut.area : undefined;
  }

  draw(owner: PaneRenderer, run: BlendRun, blend: BlendMode): boolean {
    if (this.rendered) this.plan(this.rendered, this.container as Container);
    const cut = this.cuts.get(owner);
    if (!cut?.active) return false;
    if (cut.middle > cut.first) this.drawPart(owner, run, blend, cut.cheapSet as TextureSet, cut.first, cut.middle);
    if (cut.end > cut.middle) this.drawPart(owner, run, blend, cut.fullSet as TextureSet, cut.middle, cut.end);
    return true;
  }

  private drawPart(
    owner: PaneRenderer,
    run: BlendRun,
    blend: BlendMode,
    set: TextureSet,
    first: number,
    end: number,
  ): void {
    const { context } = this;
    const { pane, pieces } = owner;
    // Only a layer's small pieces can reach past its viewport.
    const clip = pieces !== undefined && context.uniforms.mustClip(pane, run.node);
    const material = run.materialFor(context.renderer, set, pane.layer, clip, blend, CUT_PROGRAM);
    if (set.repeat) context.uniforms.placeTile(material.values, pane, pane.layer.tile as Tile);
    context.uniforms.placeOnScreen(pane);
    if (!context.uniforms.write(material.values, pane, run.node, clip)) return;
    context.draw((this.quads.buffers as QuadBuffers).geometry, material.shader, blend, first, end - first);
  }

  private plan(rendered: Container, container: Container): void {
    const { cutter, quads, renderers } = this;
    this.rendered = null;
    quads.count = 0;
    const alpha = alphaUpTo(rendered, container);
    const { a, b, c, d, tx, ty } = container.worldTransform;
    const { resolution } = this.context.renderer.renderTarget.rootRenderTarget;
    // Cuts have corners on each other's sides, which can leave pinholes unless they are upright.
    const isUpright = alpha >= 0 && b === 0 && c === 0 && a > 0 && d > 0;
    cutter.x.grid.scale = a * resolution;
    cutter.x.grid.shift = tx * resolution;
    cutter.y.grid.scale = d * resolution;
    cutter.y.grid.shift = ty * resolution;
    const { viewports } = this.context.cameras;
    for (let i = 0; i < viewports.length; i++) {
      cutter.openings.lay(viewports[i], cutter.x.grid);
      let inFront = -1;
      for (let n = renderers.length - 1 - (viewports.length - 1 - i); n >= 0; n -= viewports.length) {
        const owner = renderers[n];
        const { root, pane } = owner;
        const parent = i === 0 ? container : root.parent;
        const isHome = root.parent === parent && (i === 0 || (parent?.parent === container && isBare(parent)));
        if (!isUpright || !isHome || pane.viewport !== viewports[i] || !canCut(owner)) {
          const old = this.cuts.get(owner);
          if (old) old.active = false;
          continue;
        }
        const index = (parent as Container).children.indexOf(root);
        // The host has put it in front of a layer that has covered something.
        if (index > inFront && inFront >= 0) cutter.openings.open();
        inFront = index;
        const isPlain = root.effects?.length === 0 && !pane.layer.style.filtered;
        this.cutOf(owner).plan(isPlain, isPlain && alpha >= 1 && isOpaque(owner));
      }
    }
    quads.send();
  }

  private cutOf(owner: PaneRenderer): PaneCut {
    let cut = this.cuts.get(owner);
    if (!cut) {
      cut = new PaneCut(owner, this.cutter, this.quads);
      this.cuts.set(owner, cut);
    }
    return cut;
  }

  destroy(): void {
    this.quads.buffers?.destroy();
  }
}

/** The alpha that a container is drawn with, or -1 if it is not simply drawn as a part of `rendered`. */
function alphaUpTo(rendered: Container, container: Container): number {
  let alpha = 1;
  for (let node: Container | null = container; node; node = node.parent) {
    if (!node.includeInBuild || node.isCachedAsTexture) return -1;
    alpha *= node.alpha;
    if (node === rendered) return alpha;
  }
  return -1;
}

/** Whether the host has left it where it is, to be drawn in its turn. */
function isUnmoved(node: Container): boolean {
  const { a, b, c, d, tx, ty } = node.localTransform;
  const isIdentity = a === 1 && b === 0 && c === 0 && d === 1 && tx === 0 && ty === 0;
  return isIdentity && node.includeInBuild && !node.isRenderGroup && !node.parentRenderLayer;
}

function isBare(node: Container): boolean {
  return isUnmoved(node) && node.alpha === 1 && node.effects?.length === 0;
}

function canCut(owner: PaneRenderer): boolean {
  const { root, pane, sets, soleBlend } = owner;
  if (root.destroyed || !pane.shown || sets.stale || pane.view.cos !== 1 || pane.view.sin !== 0) return false;
  // With these two, a clear texel changes what is behind it.
  const blends = soleBlend !== undefined && soleBlend !== 'none' && soleBlend !== 'min';
  return blends && root.visible && root.renderable && !root.culled && isUnmoved(root);
}

function isOpaque({ root, pane, soleBlend, context }: PaneRenderer): boolean {
  const opacity = context.components.Layer.opacity[pane.layer.entity];
  return soleBlend === 'normal' && root.alpha >= 1 && opacity >= 1 && pane.fade >= 1;
}
