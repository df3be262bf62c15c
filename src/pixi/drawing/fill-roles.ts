import type { Container } from 'pixi.js';
import type { Cutter } from '../../render/fill/cutter.js';
import { COVERS, CUT, HIDDEN, OVERHANGS, type PaneCut, REOPENS } from '../../render/fill/pane-cut.js';
import type { DrawContext } from './draw-context.js';
import type { PaneRenderer } from './pane-renderer.js';

/** Reads from the host's stage where the target's pixels are, and what may be done to each pane. */
export class Roles {
  /** The grid's four numbers and then each viewport's, as last read. */
  private numbers = new Float64Array(0);
  private cuts: readonly PaneCut[] = [];

  constructor(
    private readonly context: DrawContext,
    private readonly cutter: Cutter,
  ) {}

  /**
   * Lays the cutter's grid and gives each cut its role.
   * @returns whether all that is as it was the last time
   */
  deal(rendered: Container, container: Container, cuts: readonly PaneCut[]): boolean {
    const { x, y } = this.cutter;
    const alpha = alphaUpTo(rendered, container);
    const { a, b, c, d, tx, ty } = container.worldTransform;
    const { resolution, width } = this.context.renderer.renderTarget.rootRenderTarget;
    // Cuts have corners on each other's sides, which can leave pinholes unless they are upright.
    const isUpright = alpha >= 0 && b === 0 && c === 0 && a > 0 && d > 0;
    x.grid.scale = a * resolution;
    x.grid.shift = tx * resolution;
    y.grid.scale = d * resolution;
    y.grid.shift = ty * resolution;
    let isSame = this.noteNumbers() && cuts === this.cuts;
    this.cuts = cuts;
    const { viewports } = this.context.cameras;
    for (let i = 0; i < viewports.length; i++) {
      const viewport = viewports[i];
      const isWide = a * viewport.x + tx <= 0.01 && a * (viewport.x + viewport.width) + tx >= width - 0.01;
      // A filter can read beyond the target's edge.
      const plain = isWide && !hasEffects(container) ? HIDDEN | OVERHANGS : HIDDEN;
      let inFront = -1;
      for (let n = cuts.length - viewports.length + i; n >= 0; n -= viewports.length) {
        const cut = cuts[n];
        const { root, pane } = cut.owner;
        let role = 0;
        if (
          isUpright &&
          cut.mayPay &&
          pane.viewport === viewport &&
          isHome(root, container, i > 0) &&
          canCut(cut.owner)
        ) {
          const index = (root.parent as Container).children.indexOf(root);
          role = index > inFront && inFront >= 0 ? CUT | REOPENS : CUT;
          inFront = index;
          if (root.effects?.length === 0 && !pane.layer.style.filtered)
            role |= alpha >= 1 && isOpaque(cut.owner) ? plain | COVERS : plain;
        }
        isSame &&= role === cut.role;
        cut.role = role;
      }
    }
    return isSame;
  }

  /** @returns whether they were the same */
  private noteNumbers(): boolean {
    const { viewports } = this.context.cameras;
    const { grid: across } = this.cutter.x;
    const { grid: down } = this.cutter.y;
    if (this.numbers.length !== 4 + 4 * viewports.length) this.numbers = new Float64Array(4 + 4 * viewports.length);
    const { numbers } = this;
    let isSame = true;
    for (let i = 0; i <= viewports.length; i++) {
      const first = i > 0 ? viewports[i - 1].x : across.shift;
      const second = i > 0 ? viewports[i - 1].y : down.shift;
      const third = i > 0 ? viewports[i - 1].width : across.scale;
      const fourth = i > 0 ? viewports[i - 1].height : down.scale;
      const at = 4 * i;
      isSame &&= numbers[at] === first && numbers[at + 1] === second;
      isSame &&= numbers[at + 2] === third && numbers[at + 3] === fourth;
      numbers[at] = first;
      numbers[at + 1] = second;
      numbers[at + 2] = third;
      numbers[at + 3] = fourth;
    }
    return isSame;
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

function hasEffects(container: Container): boolean {
  for (let node: Container | null = container; node; node = node.parent) if (node.effects?.length) return true;
  return false;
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

function isHome({ parent }: Container, container: Container, isInset: boolean): boolean {
  return isInset ? parent?.parent === container && isBare(parent) : parent === container;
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
