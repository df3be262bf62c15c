import type { Viewport } from '../cameras/viewport.js';
import { growStores } from '../components/stores.js';
import { badArgument } from '../config/errors.js';
import type { Point, Size } from '../math/geometry.js';
import type { Engine } from '../world.js';
import type { Layer } from './layer.js';
import { Pane } from './pane.js';

/** A layer's entity, or its id. */
export type LayerRef = number | string;

/** A world's layers. The lists stay correct even if the host removes a layer with bitecs's `removeEntity`. */
export class Layers {
  /** In the order in which they were spawned. */
  readonly byEntity = new Map<number, Layer>();
  readonly byId = new Map<string, Layer>();

  // `arrange` replaces these lists and never edits them, so a loop over one is safe from hooks.
  /** Back to front. */
  sorted: readonly Layer[] = [];
  /** The layers that have a controller, in the order in which they were spawned. */
  controlled: readonly Layer[] = [];
  /** Camera by camera, and back to front for each. */
  panes: readonly Pane[] = [];
  /** The same panes, with the layers that have `on` last, because their base must be aimed first. */
  basesFirst: readonly Pane[] = [];

  /** Incremented each time a layer is rebuilt, so that a view knows to step before it draws. */
  rebuilds = 0;
  /** The entities of removed layers that we have yet to delete. */
  private readonly leaving = new Set<number>();

  constructor(private readonly engine: Engine) {
    const { ParallaxFactor, Repeat } = engine.components;
    engine.entities.onRemove(ParallaxFactor, (eid) => {
      const layer = this.byEntity.get(eid);
      this.leaving.delete(eid);
      if (layer) this.detach([layer]);
    });
    engine.entities.onRemove(Repeat, (eid) => {
      Repeat.x[eid] = Repeat.y[eid] = 0;
    });
  }

  require(ref: LayerRef): Layer {
    const layer = typeof ref === 'string' ? this.byId.get(ref) : this.byEntity.get(ref);
    if (!layer) throw badArgument('layer', ref, 'the entity or id of a layer that is in this world');
    return layer;
  }

  /** Gives a layer an entity that has no components yet. Call `arrange` afterwards. */
  add(layer: Layer): void {
    const { Layer, ParallaxFactor, Repeat, Spawner } = this.engine.components;
    const stores = [Layer, ParallaxFactor, Repeat, Spawner];
    const eid = this.engine.entities.create();
    growStores(eid, ...stores);
    for (const array of stores.flatMap(Object.values)) array[eid] = 0;
    layer.entity = eid;
    this.byEntity.set(eid, layer);
    this.byId.set(layer.id, layer);
  }

  /** Removes layers, the layers that stand on them, and all their pieces. The recycle hooks run first. */
  remove(layers: readonly Layer[]): void {
    const { entities, host } = this.engine;
    if (!entities.intact) return;
    for (const { entity } of layers) if (entities.owns(entity)) this.leaving.add(entity);
    this.detach(layers);
    host.finish();
  }

  /** Updates the lists after layers or cameras were added, removed or changed. Equal zIndex keeps the spawn order. */
  arrange(): void {
    const { cameras, components, pieces } = this.engine;
    const layers = [...this.byEntity.values()];
    this.controlled = layers.filter(({ controller }) => controller);
    for (const layer of layers) {
      layer.sortedBy = components.Layer.zIndex[layer.entity] || 0;
      layer.panes = cameras.viewports.map((viewport, index) => {
        const pane = layer.panes.find((old) => old.viewport === viewport) ?? new Pane(layer, viewport);
        pane.index = index;
        pane.surface ??= layer.surface?.showIn(pane, null) ?? null;
        return pane;
      });
    }
    this.sorted = layers.sort((a, b) => a.sortedBy - b.sortedBy || 0);
    this.panes = cameras.viewports.flatMap((_, index) => layers.map((layer) => layer.panes[index]));
    this.basesFirst = [...this.panes].sort((a, b) => Number(a.layer.base !== null) - Number(b.layer.base !== null));
    pieces.followLayers();
  }

  /** Sorts the layers again if a zIndex has been written. */
  keepSorted(): void {
    const { sorted } = this;
    const { zIndex } = this.engine.components.Layer;
    let stale = false;
    for (let i = 0; i < sorted.length; i++) stale ||= (zIndex[sorted[i].entity] || 0) !== sorted[i].sortedBy;
    if (stale) this.arrange();
  }

  /** Reports a viewport's new size to the controllers of the layers that have been shown. */
  resized(viewport: Viewport, before: Size, fixedPoint: Point): void {
    for (const pane of this.panes) {
      if (pane.viewport === viewport && pane.isAimed) pane.layer.controller?.resized?.(pane, before, fixedPoint);
    }
  }

  private detach(named: readonly Layer[]): void {
    const { leaving } = this;
    const { entities, pieces, host } = this.engine;
    const standing = this.sorted.filter(({ base, removed }) => base && !removed && named.includes(base));
    const layers = [...new Set([...named, ...standing])];
    for (const { entity } of standing) if (entities.owns(entity)) leaving.add(entity);
    // Deleting entities reorders bitecs's index, after which a lost entity could no longer be detected.
    pieces.forgetLostEntities();
    for (const layer of layers) {
      layer.removed = true;
      layer.panes = [];
      this.byEntity.delete(layer.entity);
      this.byId.delete(layer.id);
    }
    this.arrange();
    for (const { entity } of layers) {
      try {
        if (leaving.delete(entity)) entities.delete(entity);
      } catch (error) {
        host.defer(error);
      }
    }
  }
}
