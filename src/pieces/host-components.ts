import {
  addComponent,
  entityExists,
  getEntityComponents,
  hasComponent,
  noCommit,
  query,
  removeComponent,
  Wildcard,
  type World,
  type WorldContext,
} from 'bitecs';
import { BORROWED } from './events.js';
import type { Pieces } from './pieces.js';
import type { Pool } from './pool.js';

/** One argument of `tagPieces`: a component, and what to hand to `addComponent` for it, which may be a `set`. */
export interface Tag {
  component: object;
  given: object;
}

/** How bitecs marks the component that stands for a relation to one target. */
const RELATION = Symbol.for('bitecs-relation');
const TARGET = Symbol.for('bitecs-pairTarget');
type MaybePair = { [RELATION]?: unknown; [TARGET]?: unknown };

/** Past this many rows of component bits, counting an entity's components is quicker than reading them all. */
const MOST_ROWS = 8;

/** Keeps apart what is ours and what is the host's on a piece's entity. */
export class HostComponents {
  /** The host's own entities that are pieces, each with the components that we gave it. */
  private readonly borrowed = new Map<number, Set<object>>();
  private readonly context: WorldContext;
  /** For each of bitecs's rows of component bits, those of a piece that has ours alone. */
  private bits: number[] = [];
  private componentCount = 0;
  /** How many of the world's components are ours. */
  private readonly ownCount: number;

  constructor(private readonly pieces: Pieces) {
    this.context = pieces.engine.entities.context;
    this.ownCount = Object.keys(pieces.components).length;
  }

  /** Whether a pooled piece has other components than Position and Sprite. Free in a world with none of the host's. */
  differ(eid: number): boolean {
    return this.context.componentCount > this.ownCount && this.compareBits(eid);
  }

  /** Takes the host's components off a pooled piece, and ends relations to it. */
  clean(eid: number): void {
    const { engine, components, pools, records } = this.pieces;
    const { world } = engine;
    const isPooled = (): boolean => pools.get(records.layer[eid])?.layer.removed === false && !this.isBorrowed(eid);
    // A removed layer's pieces are about to be deleted, which tells the observers too.
    if (!isPooled()) return;
    const ours: object[] = [components.Position, components.Sprite];
    if (this.context.entitiesWithRelations.has(eid)) this.endRelationsTo(eid);
    for (const component of isPooled() ? getEntityComponents(world, eid) : []) {
      if (!ours.includes(component) && isPooled()) this.change(removeComponent, eid, component);
    }
    for (const component of ours) if (isPooled()) this.change(addComponent, eid, component);
  }

  /** Gives a live piece the tags of its layer that it lacks. */
  tag(eid: number): void {
    const { engine, records } = this.pieces;
    const birth = records.birth[eid];
    const tags = this.pieces.poolOfLive(eid)?.tags;
    for (let i = 0; tags && i < tags.length && records.birth[eid] === birth; i++) {
      if (hasComponent(engine.world, eid, tags[i].component)) continue;
      this.borrowed.get(eid)?.add(tags[i].component);
      this.change(addComponent, eid, tags[i].given);
      // An observer has recycled it, before bitecs had listed the tag among its components.
      if (records.birth[eid] === 0) this.clean(eid);
    }
  }

  /** Takes a tag off a live piece, unless that is the host's entity and had the component by itself. */
  untag(eid: number, component: object): void {
    if (this.pieces.poolOfLive(eid) && (this.borrowed.get(eid)?.delete(component) ?? true))
      this.change(removeComponent, eid, component);
  }

  /** Takes the host's entity into a pool. What it lacks to be a piece comes with its spawn event. */
  borrow(pool: Pool, eid: number): void {
    pool.own(eid);
    this.borrowed.set(eid, new Set());
    this.pieces.events.queue(BORROWED, eid);
  }

  /** Gives the host's entity the components of a piece. */
  complete(eid: number): void {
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

  /** Leaves the host's entity with the components that it has by itself. */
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
    const { world, errors, entities } = this.pieces.engine;
    try {
      if (entities.intact && entityExists(world, eid)) action(world, eid, component);
    } catch (error) {
      errors.defer(error);
    }
  }

  /** Left alone, they would point at whichever piece gets the entity next. */
  private endRelationsTo(eid: number): void {
    const { world } = this.pieces.engine;
    for (const subject of [...query(world, [Wildcard(eid)], noCommit)]) {
      for (const pair of entityExists(world, subject) ? (getEntityComponents(world, subject) as MaybePair[]) : []) {
        if (pair[TARGET] === eid && pair[RELATION] !== Wildcard) this.change(removeComponent, subject, pair);
      }
    }
  }

  private compareBits(eid: number): boolean {
    const { entityMasks, entityComponents, componentCount } = this.context;
    if (componentCount !== this.componentCount) this.findBits();
    if (entityMasks.length > MOST_ROWS) return entityComponents.get(eid)?.size !== 2;
    for (let row = 0; row < entityMasks.length; row++) {
      const masks = entityMasks[row];
      if ((eid < masks.length ? masks[eid] | 0 : 0) !== this.bits[row]) return true;
    }
    return false;
  }

  private findBits(): void {
    const { componentCount, componentMap, entityMasks } = this.context;
    const { components } = this.pieces;
    this.componentCount = componentCount;

    this.bits = entityMasks.map(() => 0);
    for (const store of [components.Position, components.Sprite]) {
      const data = componentMap.get(store);
      if (data) this.bits[data.generationId] |= data.bitflag;
    }
  }
}
