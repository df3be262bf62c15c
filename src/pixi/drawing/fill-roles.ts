import type { Container } from 'pixi.js';
import type { Cutter } from '../../render/fill/cutter.js';
import type { PaneCut } from '../../render/fill/pane-cut.js';
import { mayHaveLargePieces } from '../../render/fill/pieces-cut.js';
import type { DrawContext } from './draw-context.js';
import type { PaneRenderer } from './pane-renderer.js';

/**
 * Reads the pixel grid from the host's stage, and decides whether each pane may be cut, be occluded or occlude others.
 */
export function assignRoles(
  { renderer, cameras: { viewports } }: DrawContext,
  { x, y }: Cutter,
  rendered: Container,
  container: Container,
  renderers: readonly PaneRenderer[],
): void {
  const alpha = alphaUpTo(rendered, container);
  const { a, b, c, d, tx, ty } = container.worldTransform;
  const { resolution } = renderer.renderTarget.rootRenderTarget;
  // Cut quads meet in T-junctions, which can leave pinholes unless the quads are axis-aligned.
  const isUpright = alpha >= 0 && b === 0 && c === 0 && a > 0 && d > 0;
  x.grid.scale = a * resolution;
  x.grid.shift = tx * resolution;
  y.grid.scale = d * resolution;
  y.grid.shift = ty * resolution;
  const layers = renderers.length / viewports.length;
  for (let i = 0; i < viewports.length; i++) {
    let inFront = -1;
    for (let n = (i + 1) * layers - 1; n >= i * layers; n--) {
      const owner = renderers[n];
      const { root, pane } = owner;
      const cut = owner.cut as PaneCut;
      const mayBenefit =
        !pane.hasManyQuads || owner.blurred !== null || (pane.pieces !== null && mayHaveLargePieces(pane.pieces));
      cut.canBeCut = isUpright && mayBenefit && hasOriginalParent(root, container, i > 0) && canCut(owner);
      if (!cut.canBeCut) continue;
      const index = (root.parent as Container).children.indexOf(root);
      cut.reopens = inFront >= 0 && index > inFront;
      inFront = index;
      cut.canBeHidden = root.effects?.length === 0;
      cut.hidesOthers = cut.canBeHidden && alpha >= 1 && isOpaque(owner);
    }
    protectMirrors(renderers, i * layers, (i + 1) * layers);
  }
}

/**
 * A mirror needs all that is drawn before it, and reopens that when it is cut. If it cannot be cut, or the host has
 * changed the order, then none of its camera's panes may hide another.
 */
function protectMirrors(renderers: readonly PaneRenderer[], first: number, end: number): void {
  let hasMirror = false;
  let isUnsure = false;
  for (let n = first; n < end; n++) {
    const { canBeCut, reopens, pane } = renderers[n].cut as PaneCut;
    const mirrors = pane.surface?.mirror?.shows === true;
    hasMirror ||= mirrors;
    isUnsure ||= canBeCut ? reopens : mirrors;
  }
  if (hasMirror && isUnsure) for (let n = first; n < end; n++) (renderers[n].cut as PaneCut).hidesOthers = false;
}

/** The alpha that a container is drawn with, or -1 if it is not drawn directly as a descendant of `rendered`. */
function alphaUpTo(rendered: Container, container: Container): number {
  let alpha = 1;
  for (let node: Container | null = container; node; node = node.parent) {
    if (!node.includeInBuild || node.isCachedAsTexture) return -1;
    alpha *= node.alpha;
    if (node === rendered) return alpha;
  }
  return -1;
}

/** True if a container has no transform and is drawn in the normal order of the scene graph. */
function isUnmoved(node: Container): boolean {
  const { a, b, c, d, tx, ty } = node.localTransform;
  const isIdentity = a === 1 && b === 0 && c === 0 && d === 1 && tx === 0 && ty === 0;
  return isIdentity && node.includeInBuild && !node.isRenderGroup && !node.parentRenderLayer;
}

function isBare(node: Container): boolean {
  return isUnmoved(node) && node.alpha === 1 && node.effects?.length === 0;
}

function hasOriginalParent({ parent }: Container, container: Container, isInset: boolean): boolean {
  return isInset ? parent?.parent === container && isBare(parent) : parent === container;
}

function canCut(owner: PaneRenderer): boolean {
  const { root, pane, sets, soleBlend } = owner;
  if (root.destroyed || !pane.shown || sets.stale || pane.view.cos !== 1 || pane.view.sin !== 0) return false;
  // With 'none' and 'min', even a transparent texel changes what is behind it.
  const blends = soleBlend !== undefined && soleBlend !== 'none' && soleBlend !== 'min';
  return blends && root.visible && root.renderable && !root.culled && isUnmoved(root);
}

function isOpaque({ root, pane, soleBlend }: PaneRenderer): boolean {
  const opacity = pane.layer.now.Layer.opacity[pane.layer.entity];
  return soleBlend === 'normal' && root.alpha >= 1 && opacity >= 1 && pane.fade >= 1;
}
