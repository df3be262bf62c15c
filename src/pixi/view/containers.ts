import { Container } from 'pixi.js';
import type { Viewport } from '../../cameras/viewport.js';
import type { Pane } from '../../layers/pane.js';
import type { State } from '../../world/engine.js';
import type { Studio } from '../drawing/draw-context.js';
import { Painter } from '../drawing/pane-renderer.js';

/** Keeps a pixi container for each pane, in the layers' order, without disturbing what the host puts between them. */
export class Stage {
  /** Holds the main camera's layers, then a container for each other camera. */
  readonly container = new Container({ label: 'parallax' });
  private readonly insets = new Map<Viewport, Container>();
  private readonly byPane = new Map<Pane, Painter>();
  private painters: Painter[] = [];
  private panes: readonly Pane[] = [];

  constructor(
    private readonly state: State,
    private readonly studio: Studio,
  ) {}

  painterOf(pane: Pane): Painter {
    this.arrange();
    return this.byPane.get(pane) as Painter;
  }

  sync(): void {
    const { viewports } = this.state;
    const { screen } = this.studio.renderer;
    const { x, y, width, height } = viewports[0];
    this.studio.clip = viewports.length > 1 || x !== 0 || y !== 0 || width !== screen.width || height !== screen.height;
    this.arrange();
    for (let i = 0; i < this.painters.length; i++) this.painters[i].sync();
  }

  /** Catches up with layers and cameras that came, went or changed order. */
  arrange(): void {
    const { state, byPane } = this;
    if (state.panes === this.panes) return;
    this.panes = state.panes;
    // Pixi turns sorting on when a child has a zIndex, which would undo the host's `addChildAt`. That is for the host to choose.
    const { sortableChildren } = this.container;
    const current = new Set(state.panes);
    for (const [pane, painter] of byPane) {
      if (current.has(pane)) continue;
      painter.destroy();
      byPane.delete(pane);
    }
    for (const [viewport, inset] of this.insets) {
      if (!viewport.removed) continue;
      inset.destroy();
      this.insets.delete(viewport);
    }
    const newcomers = new Set(state.panes.filter((pane) => !byPane.has(pane)));
    for (const pane of newcomers) byPane.set(pane, new Painter(this.studio, pane));
    this.painters = state.panes.map((pane) => byPane.get(pane) as Painter);
    for (const viewport of state.viewports) {
      const painters = this.painters.filter(({ pane, root }) => pane.viewport === viewport && !root.destroyed);
      this.order(this.containerOf(viewport), painters, newcomers);
    }
    this.container.sortableChildren = sortableChildren;
  }

  private containerOf(viewport: Viewport): Container {
    if (viewport === this.state.viewports[0]) return this.container;
    let inset = this.insets.get(viewport);
    if (!inset) {
      inset = this.container.addChild(new Container({ label: 'camera', zIndex: Number.MAX_SAFE_INTEGER }));
      this.insets.set(viewport, inset);
    }
    return inset;
  }

  private order(parent: Container, painters: Painter[], newcomers: Set<Pane>): void {
    // A layer that the host has moved elsewhere stays there.
    const roots = painters
      .filter(({ pane, root }) => newcomers.has(pane) || root.parent === parent)
      .map(({ root }) => root);
    for (const { pane, root } of painters) {
      root.zIndex = pane.layer.zIndex;
    }
    // The layers that are there trade places among themselves; a new one goes right in front of the one behind it.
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
    for (const painter of this.byPane.values()) painter.destroy();
    for (const inset of this.insets.values()) inset.destroy();
    this.container.destroy();
    this.studio.destroy();
  }
}
