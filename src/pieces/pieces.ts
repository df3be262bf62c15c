import { onSet } from 'bitecs';
import type { ParallaxComponents } from '../components/stores.js';
import { badArgument } from '../config/errors.js';
import type { Engine } from '../ecs/engine.js';
import { type LayerRef, Layers } from '../layers/layers.js';
import type { Pane } from '../layers/pane.js';
import { Bounds } from '../math/geometry.js';
import { Budget } from './budget.js';
import { touch } from './changes.js';
import { PieceEvents } from './events.js';
import { HostComponents } from './host-components.js';
import type { PanePieces } from './pane-pieces.js';
import { Cells } from './placement/cells.js';
import { Place } from './placement/template.js';
import type { Pool } from './pool.js';
import { PieceRecords } from './records.js';
import { followPanes, retire } from './sharing.js';

/** A world's pieces: a pool for each layer that has any. */
export class Pieces {
  readonly components: ParallaxComponents;
  readonly layers: Layers;
  readonly records = new PieceRecords();
  readonly budget: Budget;
  readonly events: PieceEvents;
  readonly hostComponents: HostComponents;
  /** By layer entity. A removed layer's stays until the hooks have heard of its pieces. */
  readonly pools = new Map<number, Pool>();
  /** In the order of `Layers.panes`, and replaced when that is. */
  panes: readonly PanePieces[] = [];
  /** Counters for `records.birth`, and for the `col` of free pieces. */
  births = 0;
  freeBirths = 0;
  /** Changes whenever an entity joins or leaves a pool. */
  transfers = 0;

  // Scratch space for the passes. No hook runs while one is in use.
  readonly place = new Place();
  readonly cells = new Cells();
  readonly margin = new Cells();
  readonly bounds = new Bounds();

  constructor(readonly engine: Engine) {
    const { entities, components } = engine;
    this.components = components;
    this.layers = engine.use(Layers);
    this.budget = new Budget(engine);
    this.events = new PieceEvents(this);
    this.hostComponents = new HostComponents(this);
    this.layers.onArranged = () => this.followLayers();
    entities.onRemove(components.Position, (eid) => this.forget(eid));
    for (const store of [components.Position, components.Sprite]) {
      entities.observe(onSet(store), (eid) => {
        const pool = this.poolOfLive(eid);
        if (pool) touch(pool, eid);
      });
    }
  }

  /** Undefined for anything that is not a live piece. */
  poolOfLive(eid: number): Pool | undefined {
    return typeof eid === 'number' && this.records.birth[eid] ? this.pools.get(this.records.layer[eid]) : undefined;
  }

  /** The pool of a piece that is live, or of whose recycling the host is hearing. */
  requirePoolOf(eid: number): Pool {
    const { events } = this;
    const pool = this.poolOfLive(eid) ?? (eid === events.piece ? this.pools.get(events.layer) : undefined);
    if (!pool) throw badArgument('piece', eid, 'the entity of a live piece');
    return pool;
  }

  requirePool(ref: LayerRef): Pool {
    const pool = this.pools.get(this.layers.require(ref).entity);
    if (!pool) throw badArgument('layer', ref, 'a layer that has pieces, which a tile layer does not');
    return pool;
  }

  /** Undefined for a tile layer's pane. */
  of(pane: Pane): PanePieces | undefined {
    return this.pools.get(pane.layer.entity)?.panes.find((pieces) => pieces.pane === pane);
  }

  /** The scratch place, set to a piece's. */
  placeOf(eid: number): Place {
    const { place, records } = this;
    place.rank = records.rank[eid];
    place.col = records.col[eid];
    place.row = records.row[eid];
    return place;
  }

  /** Catches up with layers and cameras that came, went or changed order. */
  private followLayers(): void {
    const pools = [...this.pools.values()];
    for (const pool of pools) followPanes(pool);
    this.panes = this.layers.panes.flatMap((pane) => this.of(pane) ?? []);
    this.budget.stale = true;
    this.events.flush();
    for (const pool of pools.filter(({ layer }) => layer.removed)) {
      pool.deleteParked();
      if (this.pools.get(pool.layer.entity) === pool) this.pools.delete(pool.layer.entity);
    }
  }

  /** Keeps the records true when the host has removed a piece's entity, or its Position. */
  private forget(eid: number): void {
    const pool = this.pools.get(this.records.layer[eid]);
    if (!pool) return;
    if (this.records.birth[eid] !== 0) retire(pool, eid);
    pool.parked.remove(eid);
    pool.disown(eid);
    pool.publishCounts();
    this.budget.stale = true;
    this.events.flush();
  }
}
