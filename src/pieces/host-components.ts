import {
  addComponent,
  entityExists,
  getEntityComponents,
  getWorldComponents,
  hasComponent,
  removeComponent,
  type World,
} from 'bitecs';
import { targetOf } from '../ecs/bitecs-records.js';
import { BORROWED } from './events.js';
import type { Pieces } from './pieces.js';
import type { Pool } from './pool.js';

/** In a world with more components than this, listing an entity's own is quicker than testing for each. */
const MAX_TESTED = 64;

/** Adds and removes components on pieces, and tracks which are the engine's and which are the host's. */
export class HostComponents {
  /** The host's own entities that are pieces, each with the components that we gave it. */
  private readonly borrowed = new Map<number, Set<object>>();
  /** The components that the host has registered, or null if there are too many to test for. */
  private hostOwned: object[] | null = [];
  private registrations = 0;
  /** True once the host has removed Sprite from any piece. */
  isSpriteMissed = false;

  constructor(private readonly pieces: Pieces) {}

  /**
   * True if a pooled piece's components are not exactly Position and Sprite. It is cheap if the host registered none.
   */
  differ(eid: number): boolean {
    const { world, entities, components } = this.pieces.engine;
    if (entities.records.registrations !== this.registrations) this.listHostOwned();
    const { hostOwned } = this;
    if (hostOwned === null) return entityExists(world, eid) && this.componentsOf(eid).length !== 2;
    for (let i = 0; i < hostOwned.length; i++) if (hasComponent(world, eid, hostOwned[i])) return true;
    return this.isSpriteMissed && !hasComponent(world, eid, components.Sprite);
  }

  isRelated(eid: number): boolean {
    return this.componentsOf(eid).some((component) => targetOf(component) !== undefined);
  }

  /** Removes the host's components from a pooled piece. */
  clean(eid: number): void {
    const { engine, components, pools, records } = this.pieces;
    const isPooled = (): boolean => pools.get(records.layer[eid])?.layer.removed === false && !this.isBorrowed(eid);
    // Skip a removed layer's pieces. They are about to be deleted, which notifies the observers anyway.
    if (!isPooled()) return;
    if (!engine.entities.owns(eid)) this.pieces.forget(eid);
    else if (records.birth[eid] === 0 && this.isRelated(eid)) this.renew(eid);
    if (!isPooled()) return;
    const ours: object[] = [components.Position, components.Sprite];
    for (const component of this.componentsOf(eid)) {
      if (!ours.includes(component) && isPooled()) this.change(removeComponent, eid, component);
    }
    for (const component of ours) if (isPooled()) this.change(addComponent, eid, component);
  }

  /** Removes a parked piece's entity and adds it again, so that bitecs does its own clean-up of the relations. */
  private renew(eid: number): void {
    const { engine, pools, records, components } = this.pieces;
    const pool = pools.get(records.layer[eid]) as Pool;
    this.pieces.forget(eid);
    this.deleteEntity(eid);
    if (pool.layer.removed || !engine.entities.intact) return;
    // bitecs hands out the id that it freed last, so this is the same id.
    const again = engine.entities.create();
    pool.own(again);
    components.Sprite.visible[again] = 0;
    pool.parked.push(again);
    pool.publishCounts();
    this.completeNew(again);
  }

  /** Adds Position and Sprite to an entity that a pool has created. */
  completeNew(eid: number): void {
    const { engine, components } = this.pieces;
    if (engine.entities.owns(eid)) {
      this.change(addComponent, eid, components.Position);
      this.change(addComponent, eid, components.Sprite);
    } else this.pieces.forget(eid);
  }

  /** Deletes an entity that is no longer in any pool. */
  deleteEntity(eid: number): void {
    const { engine, records } = this.pieces;
    try {
      if (records.layer[eid] === 0) engine.entities.delete(eid);
    } catch (error) {
      engine.host.defer(error);
    }
  }

  /** Gives a live piece the tags of its layer that it lacks. */
  tag(eid: number): void {
    const { engine, records } = this.pieces;
    const birth = records.birth[eid];
    const tags = this.pieces.poolOfLive(eid)?.tags;
    for (let i = 0; tags && i < tags.length && records.birth[eid] === birth; i++) {
      if (tags[i].hasEnded || hasComponent(engine.world, eid, tags[i].component)) continue;
      this.borrowed.get(eid)?.add(tags[i].component);
      this.change(addComponent, eid, tags[i].given);
      // An observer recycled the piece before bitecs had listed the tag, so the tag is still to be removed.
      if (records.birth[eid] === 0) this.clean(eid);
    }
  }

  /** Removes a tag from a live piece, unless the piece is the host's entity and already had that component. */
  untag(eid: number, component: object): void {
    if (this.pieces.poolOfLive(eid) && (this.borrowed.get(eid)?.delete(component) ?? true))
      this.change(removeComponent, eid, component);
  }

  /** Takes the host's entity into a pool. Position and Sprite are added when the event runs. */
  borrow(pool: Pool, eid: number): void {
    pool.own(eid);
    this.borrowed.set(eid, new Set());
    this.pieces.events.queue(BORROWED, eid);
  }

  completeBorrowed(eid: number): void {
    const { engine, components } = this.pieces;
    for (const store of [components.Position, components.Sprite]) {
      if (!this.isBorrowed(eid) || hasComponent(engine.world, eid, store)) continue;
      this.borrowed.get(eid)?.add(store);
      this.change(addComponent, eid, store);
    }
  }

  isBorrowed(eid: number): boolean {
    return this.borrowed.size > 0 && this.borrowed.has(eid);
  }

  /** Removes the components that we added to the host's entity. */
  giveBack(eid: number): void {
    const { pools, records } = this.pieces;
    const given = this.borrowed.get(eid);
    if (!given || records.birth[eid] !== 0) return;
    pools.get(records.layer[eid])?.disown(eid);
    for (const component of [...given].reverse()) this.change(removeComponent, eid, component);
  }

  forget(eid: number): void {
    this.borrowed.delete(eid);
  }

  /** The host's observers run in here, and may throw or remove the entity. */
  private change(
    action: (world: World, eid: number, component: object) => unknown,
    eid: number,
    component: object,
  ): void {
    const { world, host, entities } = this.pieces.engine;
    try {
      if (entities.intact && entityExists(world, eid)) action(world, eid, component);
    } catch (error) {
      host.defer(error);
    }
  }

  private componentsOf(eid: number): object[] {
    const { world, entities } = this.pieces.engine;
    return entityExists(world, eid) && entities.records.identityOf(eid) ? getEntityComponents(world, eid) : [];
  }

  private listHostOwned(): void {
    const { world, entities, components } = this.pieces.engine;
    const ours: object[] = Object.values(components);
    this.registrations = entities.records.registrations;
    this.hostOwned =
      this.registrations > MAX_TESTED ? null : getWorldComponents(world).filter((c) => !ours.includes(c));
  }
}
