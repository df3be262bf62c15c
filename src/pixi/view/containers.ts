import { Container } from 'pixi.js';
import type { Viewport } from '../../cameras/viewport.js';
import type { Layers } from '../../layers/layers.js';
import type { Pane } from '../../layers/pane.js';
import type { DrawContext } from '../drawing/draw-context.js';
import { PaneRenderer } from '../drawing/pane-renderer.js';

/** Keeps a pixi container for each pane, in the layers' order, without disturbing what the host puts between them. */
export class LayerContainers {
  /** Holds the main camera's layers, then a container for each other camera. */
  readonly container = new Container({ label: 'parallax' });
  private readonly insets = new Map<Viewport, Container>();
  private readonly byPane = new Map<Pane, PaneRenderer>();
  private renderers: PaneRenderer[] = [];
  private panes: readonly Pane[] = [];

  constructor(
    private readonly layers: Layers,
    private readonly context: DrawContext,
  ) {}

  rendererOf(pane: Pane): PaneRenderer {
    this.arrange();
    return this.byPane.get(pane) as PaneRenderer;
  }

  /** @param rendered the root of the render that is to come */
  sync(rendered: Container): void {
    this.arrange();
    for (let i = 0; i < this.renderers.length; i++) this.renderers[i].sync();
    this.context.saver?.start(rendered, this.container, this.renderers);
    this.context.textures.keepOnly(this.layers.sorted);
  }

  /** Updates the containers after layers or cameras were added, removed or reordered. */
  arrange(): void {
    const { byPane } = this;
    const { panes } = this.layers;
    const { cameras } = this.context;
    if (panes === this.panes) return;
    this.panes = panes;
    // Pixi turns sorting on when a child has a zIndex, which would undo the host's `addChildAt`. Keep the host's
    // setting.
    const { sortableChildren } = this.container;
    const current = new Set(panes);
    for (const [pane, renderer] of byPane) {
      if (current.has(pane)) continue;
      renderer.destroy();
      byPane.delete(pane);
    }
    for (const [viewport, inset] of this.insets) {
      if (!viewport.removed) continue;
      inset.destroy();
      this.insets.delete(viewport);
    }
    const newcomers = new Set(panes.filter((pane) => !byPane.has(pane)));
    for (const pane of newcomers) byPane.set(pane, new PaneRenderer(this.context, pane));
    this.renderers = panes.map((pane) => byPane.get(pane) as PaneRenderer);
    for (const viewport of cameras.viewports) {
      viewport.onPlace = this.onPlace;
      const renderers = this.renderers.filter(({ pane, root }) => pane.viewport === viewport && !root.destroyed);
      this.order(this.containerOf(viewport), renderers, newcomers);
    }
    this.container.sortableChildren = sortableChildren;
  }

  private readonly onPlace = (): void => {
    for (const renderer of this.renderers) renderer.resized();
  };

  private containerOf(viewport: Viewport): Container {
    if (viewport === this.context.cameras.viewports[0]) return this.container;
    let inset = this.insets.get(viewport);
    if (!inset) {
      inset = this.container.addChild(new Container({ label: 'camera', zIndex: Number.MAX_SAFE_INTEGER }));
      this.insets.set(viewport, inset);
    }
    return inset;
  }

  private order(parent: Container, renderers: PaneRenderer[], newcomers: Set<Pane>): void {
    // A layer that the host has moved elsewhere stays there.
    const roots = renderers
      .filter(({ pane, root }) => newcomers.has(pane) || root.parent === parent)
      .map(({ root }) => root);
    for (const { pane, root } of renderers) {
      root.zIndex = pane.layer.sortedBy;
    }
    // Existing layers swap positions among themselves. A new layer goes directly in front of the layer behind it.
    const present = roots.filter((root) => root.parent === parent);
    const isPresent = new Set(present);
    const places = parent.children.flatMap((child, index) => (isPresent.has(child) ? [index] : []));
    present.forEach((root, n) => {
      parent.swapChildren(root, parent.children[places[n]]);
    });
    roots.forEach((root, n) => {
      if (!isPresent.has(root))
        parent.addChildAt(root, n > 0 ? parent.getChildIndex(roots[n - 1]) + 1 : (places[0] ?? 0));
    });
  }

  destroy(): void {
    for (const viewport of this.context.cameras.viewports) viewport.onPlace = null;
    for (const renderer of this.byPane.values()) renderer.destroy();
    for (const inset of this.insets.values()) inset.destroy();
    this.container.destroy();
    this.context.destroy();
  }
}
