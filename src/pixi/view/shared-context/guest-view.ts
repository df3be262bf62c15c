import type { Container } from 'pixi.js';
import { badArgument, quote } from '../../../config/errors.js';
import type { LayerRef } from '../../../layers/layers.js';
import type { ParallaxWorld } from '../../../world.js';
import { MountedView, type ParallaxView } from '../view.js';
import type { GuestApp } from './guest-app.js';

/** A run of layers, from back to front. */
export interface LayerRange {
  /** The first layer to draw. Default the one at the back. */
  from?: LayerRef;
  /** The first layer to leave out. Default none. */
  before?: LayerRef;
}

/** A world's scenery on another engine's WebGL 2 context. It does nothing until the host steps it and draws it. */
export interface ContextView<W extends ParallaxWorld = ParallaxWorld> extends ParallaxView<W> {
  /** Takes on the canvas's size, and steps the world by `dt` seconds, subject to `maxDelta`, `paused` and `timeScale`. */
  step(dt: number): void;
  /** Draws all the layers, or a run of them, over what is on the canvas. It changes the context's state, so have the host set its own again. */
  draw(range?: LayerRange): void;
}

/** The most ids that an error lists. */
const MAX_LISTED = 24;
const ALL: LayerRange = {};
const RANGE = '{ from, before }, each the id or entity of a layer';

export class GuestView<W extends ParallaxWorld> extends MountedView<W> implements ContextView<W> {
  declare readonly app: GuestApp;
  /** The children that the current draw leaves out. */
  private readonly hidden: Container[] = [];

  step(dt: number): void {
    this.requireAlive();
    if (!(Number.isFinite(dt) && dt >= 0)) throw badArgument('dt', dt, 'a finite number of seconds, 0 or more');
    this.app.fit();
    this.pass(dt);
  }

  draw(range: LayerRange = ALL): void {
    this.requireAlive();
    // A schema would allocate in every frame.
    if (typeof range !== 'object' || range === null) throw badArgument('range', range, RANGE);
    for (const key in range) if (key !== 'from' && key !== 'before') throw badArgument('range', range, RANGE);
    const { container, hidden } = this;
    const { children } = container;
    this.stage.arrange();
    const first = range.from === undefined ? 0 : this.indexOf(range.from, 'range.from');
    const end = range.before === undefined ? children.length : this.indexOf(range.before, 'range.before');
    if (end < first) throw badArgument('range.before', range.before, 'a layer that is not behind range.from');
    this.app.fit();
    let count = 0;
    for (let i = 0; i < children.length; i++) {
      const child = children[i];
      if ((i >= first && i < end) || !child.renderable || child === container.mask) continue;
      child.renderable = false;
      hidden[count++] = child;
    }
    try {
      this.app.draw();
    } finally {
      while (count > 0) hidden[--count].renderable = true;
    }
  }

  override destroy(): void {
    if (this.destroyed) return;
    this.app.borrow(() => {
      try {
        super.destroy();
      } finally {
        this.app.close();
      }
    });
  }

  private indexOf(layer: LayerRef, path: string): number {
    const { container, layers } = this;
    if (typeof layer === 'string' && !layers.byId.has(layer)) {
      const ids = layers.sorted.slice(0, MAX_LISTED).map(({ id }) => quote(id));
      throw badArgument(path, layer, `the id of a layer: ${ids.join(', ')}`);
    }
    if (container.sortableChildren) container.sortChildren();
    const index = container.children.indexOf(this.layer(layer));
    if (index < 0) throw badArgument(path, layer, 'a layer whose container is still a child of view.container');
    return index;
  }
}
