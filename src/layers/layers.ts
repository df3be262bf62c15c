import { addComponents } from 'bitecs';
import { Cameras } from '../cameras/cameras.js';
import { growStores, type ParallaxComponents } from '../components/stores.js';
import { badArgument } from '../config/errors.js';
import type { Engine } from '../ecs/engine.js';
import type { Layer } from './layer.js';
import { Pane } from './pane.js';

/** A layer's entity, or its id. */
export type LayerRef = number | string;

/** A world's layers, however they come and go: by our functions, or by bitecs's `removeEntity`. */
export class Layers {
  readonly components: ParallaxComponents;
  readonly cameras: Cameras;
  /** In the order in which they were spawned. */
  readonly byEntity = new Map<number, Layer>();
  readonly byId = new Map<string, Layer>();
  /** Back to front. Like `panes`, replaced and never edited when layers or cameras come, go or change order. */
  sorted: readonly Layer[] = [];
  /** Back to front, main camera first. */
  panes: readonly Pane[] = [];
  /** Raised each time a layer is built anew, which leaves it without pieces until the next step. */
  rebuilds = 0;
  /** Called when `panes` has been replaced. */
  onArranged: (() => void) | undefined;
  /** The entities of removed layers that are still ours to delete. */
  private readonly leaving = new Set<number>();

  constructor(private readonly engine: Engine) {
    this.components = engine.components;
    this.cameras = engine.use(Cameras);
    this.cameras.onChange = () => this.arrange();
    engine.entities.onRemove(this.components.ParallaxFactor, (eid) => {
      const layer = this.byEntity.get(eid);
      this.leaving.delete(eid);
      if (layer) this.detach([layer]);
    });
    const { Repeat } = this.components;
    engine.entities.onRemove(Repeat, (eid) => {
      Repeat.x[eid] = Repeat.y[eid] = 0;
    });
  }

  require(ref: LayerRef): Layer {
    const layer = typeof ref === 'string' ? this.byId.get(ref) : this.byEntity.get(ref);
    if (!layer) throw badArgument('layer', ref, 'the entity or id of a layer that is in this world');
    return layer;
  }

  /**
   * Gives a layer its entity. Call `arrange` afterwards.
   * @param fill writes its stores, before any observer of the host's hears of its components
   */
  add(layer: Layer, fill: () => void): void {
    const { world, entities } = this.engine;
    const { Layer, ParallaxFactor, Repeat, Spawner } = this.components;
    const eid = entities.create();
    growStores(eid, Layer, ParallaxFactor, Repeat, Spawner);
    Repeat.x[eid] = Repeat.y[eid] = Spawner.live[eid] = Spawner.parked[eid] = 0;
    layer.entity = eid;
    this.byEntity.set(eid, layer);
    this.byId.set(layer.id, layer);
    fill();
    addComponents(world, eid, Layer, ParallaxFactor, layer.tile ? Repeat : Spawner);
  }

  /** Takes layers out of the world with those that stand on them and all their pieces, of which the recycle hooks hear first. */
  remove(layers: readonly Layer[]): void {
    if (!this.engine.entities.intact) return;
    for (const { entity } of layers) this.leaving.add(entity);
    this.detach(layers);
    this.engine.errors.rethrow();
  }

  /** Brings `sorted` and `panes` up to date. Ties of zIndex keep the order of spawning. */
  arrange(): void {
    const { viewports } = this.cameras;
    const layers = [...this.byEntity.values()];
    for (const layer of layers) {
      layer.sortedBy = this.components.Layer.zIndex[layer.entity] || 0;
      layer.panes = viewports.map(
        (viewport) => layer.panes.find((pane) => pane.viewport === viewport) ?? new Pane(layer, viewport),
      );
    }
    this.sorted = layers.sort((a, b) => a.sortedBy - b.sortedBy || 0);
    this.panes = viewports.flatMap((_, index) => layers.map((layer) => layer.panes[index]));
    this.onArranged?.();
  }

  /** Sorts the layers again if a zIndex has been written. */
  keepSorted(): void {
    const { sorted } = this;
    const { zIndex } = this.components.Layer;
    let stale = false;
    for (let i = 0; i < sorted.length; i++) stale ||= (zIndex[sorted[i].entity] || 0) !== sorted[i].sortedBy;
    if (stale) this.arrange();
  }

  private detach(named: readonly Layer[]): void {
    const { leaving } = this;
    const standing = this.sorted.filter(({ base, removed }) => base && !removed && named.includes(base));
    const layers = [...new Set([...named, ...standing])];
    for (const { entity } of standing) leaving.add(entity);
    for (const layer of layers) {
      layer.removed = true;
      layer.panes = [];
      this.byEntity.delete(layer.entity);
      this.byId.delete(layer.id);
    }
    this.arrange();
    for (const { entity } of layers) if (leaving.delete(entity)) this.engine.entities.delete(entity);
  }
}
