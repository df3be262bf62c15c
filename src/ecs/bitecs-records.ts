/* This is the only file that looks at bitecs's private records, and it never writes to them. */

import { $internal, type InternalWorld, type World, type WorldContext } from 'bitecs';
import { badArgument, ParallaxError } from '../config/errors.js';

const PAIR_TARGET = Symbol.for('bitecs-pairTarget');

function contextOf(world: unknown): WorldContext | undefined {
  return (world as Partial<InternalWorld> | undefined)?.[$internal];
}

export function requireUsableWorld(world: World): void {
  const context = contextOf(world);
  if (!context) throw badArgument('world', world, "a world from bitecs's createWorld that is not deleted");
  if (!context.entityIndex.versioning) return;
  const problem = 'versioned entity ids are too large to index typed arrays; create the world without withVersioning.';
  throw new ParallaxError('invalid-argument', 'world', problem);
}

/** The target of a component such as `ChildOf(parent)`. Undefined for a component that is no relation. */
export function targetOf(component: object): unknown {
  return (component as { [PAIR_TARGET]?: unknown })[PAIR_TARGET];
}

/** Detects the changes that bitecs makes to a world without telling any observer. */
export class BitecsRecords {
  private readonly context: WorldContext;
  /** `resetWorld` replaces this set. */
  private readonly queries: WorldContext['queries'];

  constructor(private readonly world: World) {
    this.context = contextOf(world) as WorldContext;
    this.queries = this.context.queries;
  }

  get isDeleted(): boolean {
    return (this.world as InternalWorld)[$internal] !== this.context;
  }

  get isReset(): boolean {
    return this.context.queries !== this.queries;
  }

  /** Rises whenever a component is registered, even one that was registered before. */
  get registrations(): number {
    return this.context.componentCount;
  }

  /**
   * An object that is unique to each `addEntity` call, even if the id is reused. Undefined for an id not in this world.
   */
  identityOf(eid: number): object | undefined {
    return this.context.entityComponents.get(eid);
  }

  /** An id's position in the entity index, which worlds may share. It never rises while the entity lives. */
  positionOf(eid: number): number {
    return this.context.entityIndex.sparse[eid];
  }
}
