import { onSet } from 'bitecs';
import type { ParallaxComponents } from '../components/stores.js';
import { badArgument } from '../config/errors.js';
import type { LayerRef } from '../layers/layers.js';
import { Bounds } from '../math/geometry.js';
import type { Engine } from '../world.js';
import { Budget } from './budget.js';
import { PieceEvents } from './events.js';
import { HostComponents } from './host-components.js';
import type { PanePieces } from './pane-pieces.js';
import { Cells } from './placement/cells.js';
import { Place } from './placement/template.js';
import type { Pool } from './pool.js';
import { PieceOrigins, PieceRecords } from './records.js';
import { endTags } from './tags.js';

/** A world's pieces: a pool for each layer that has any, and what those pools share. */
export class Pieces {
  readonly components: ParallaxComponents;
  readonly records = new PieceRecords();
  readonly origins = new PieceOrigins();
  readonly budget: Budget;
  readonly events: PieceEvents;
  readonly hostComponents: HostComponents;
  /** By layer entity. A removed layer's pool stays until the hooks have run for its pieces. */
  readonly pools = new Map<number, Pool>();
  /** In the order of `Layers.panes`. This list is replaced whenever that one is. */
  panes: readonly PanePieces[] = [];
  /** True from ScrollSystem until RecycleSystem has run. */
  isRecycleDue = false;
  /** True from ScrollSystem until SpawnSystem has run. */
  isSpawnDue = false;
  /** True from SpawnSystem until RenderSystem has run. */
  hasSpawned = false;
  /** Counters for `records.birth`, and for the `col` of free pieces. */
  births = 0;
  freeBirths = 0;

  // Scratch space for the systems. No hook runs while it is in use.
  readonly place = new Place();
  readonly cells = new Cells();
  readonly margin = new Cells();
  readonly bounds = new Bounds();
  private readonly foundPlace = new Place();

  constructor(readonly engine: Engine) {
    const { entities, components } = engine;
    this.components = components;
    this.budget = new Budget(engine);
    this.events = new PieceEvents(this);
    this.hostComponents = new HostComponents(this);
    entities.onRemove(components.Position, (eid) => {
      if (this.forget(eid)) this.events.flush();
    });
    entities.onRemove(components.Sprite, (eid) => this.showSprite(eid, false));
    entities.onAdd(components.Sprite, (eid) => this.showSprite(eid, true));
    for (const store of [components.Position, components.Sprite])
      entities.observe(onSet(store), (eid) => this.poolOfLive(eid)?.touch(eid));
  }

  poolOfLive(eid: number): Pool | undefined {
    return typeof eid === 'number' && this.records.birth[eid] ? this.pools.get(this.records.layer[eid]) : undefined;
  }

  /** The pool of a live piece, or of the piece whose recycle event is running. */
  requirePoolOf(eid: number): Pool {
    const { events } = this;
    const pool = this.poolOfLive(eid) ?? (eid === events.piece ? this.pools.get(events.layer) : undefined);
    if (!pool) throw badArgument('piece', eid, 'the entity of a live piece');
    return pool;
  }

  requirePool(ref: LayerRef): Pool {
    const { pool, kind } = this.engine.layers.require(ref);
    if (!pool)
      throw badArgument('layer', ref, `a layer that has pieces as entities, which a ${kind.name} layer does not`);
    return pool;
  }

  /** A piece's place. The object is reused by the next call. */
  placeOf(eid: number): Place {
    const { foundPlace: place, records } = this;
    place.rank = records.rank[eid];
    place.col = records.col[eid];
    place.row = records.row[eid];
    return place;
  }

  /** Updates the pools after layers or cameras were added, removed or reordered. */
  followLayers(): void {
    const pools = [...this.pools.values()];
    for (const pool of pools) pool.followPanes();
    this.panes = this.engine.layers.panes.flatMap((pane) => pane.pieces ?? []);
    this.budget.stale = true;
    this.events.flush();
    for (const pool of pools.filter(({ layer }) => layer.removed)) {
      endTags(pool, pool.tags);
      pool.deleteParked();
      if (this.pools.get(pool.layer.entity) === pool) this.pools.delete(pool.layer.entity);
    }
  }

  /** Forgets the pieces that were removed through another world on the same entity index, which no observer reports. */
  forgetLostEntities(): void {
    const { layer } = this.records;
    for (let eid = 0; eid < layer.length; eid++) {
      if (layer[eid] !== 0 && !this.hostComponents.isBorrowed(eid) && !this.engine.entities.owns(eid)) this.forget(eid);
    }
  }

  /** Drops an entity from the records once it is gone or has lost its Position. Returns whether it was a piece. */
  forget(eid: number): boolean {
    const pool = this.pools.get(this.records.layer[eid]);
    if (!pool) return false;
    if (this.records.birth[eid] !== 0) pool.retire(eid);
    pool.parked.remove(eid);
    pool.disown(eid);
    pool.publishCounts();
    return true;
  }

  /** A live piece is hidden for as long as it lacks the Sprite component. */
  private showSprite(eid: number, hasSprite: boolean): void {
    const { lacksSprite, layer } = this.records;
    if (!hasSprite && layer[eid]) this.hostComponents.isSpriteMissed = true;
    if (Boolean(lacksSprite[eid]) !== hasSprite) return;
    const pool = this.poolOfLive(eid);
    if (!pool) return;
    const { visible } = this.components.Sprite;
    const wasVisible = lacksSprite[eid] - 1;
    lacksSprite[eid] = hasSprite ? 0 : 1 + Math.sign(visible[eid]);
    visible[eid] = hasSprite ? wasVisible : 0;
    pool.listStale = true;
    pool.repack(eid);
  }
}
