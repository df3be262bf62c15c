import {
  addEntity,
  entityExists,
  type ObservableHook,
  observe,
  onAdd,
  onRemove,
  removeEntity,
  type World,
} from 'bitecs';
import { ParallaxError } from '../config/errors.js';
import { grown } from '../math/lists.js';
import { BitecsRecords } from './bitecs-records.js';

type Listener = (eid: number, data?: unknown) => unknown;

/**
 * Makes and deletes all of the engine's entities. The engine learns of removals from observers, but bitecs can drop
 * observers, or free an id, without telling them. This class notices that, so that we never delete a host's entity.
 */
export class Entities {
  readonly records: BitecsRecords;
  private readonly observers: [ObservableHook, Listener][] = [];
  /** `records.registrations` when the observers were last put in place. */
  private registrations = 0;
  /** Each entity's `records.identityOf` and `records.positionOf` at the time that we made it. */
  private readonly identities: (object | undefined)[] = [];
  private positions = new Int32Array(0);

  constructor(readonly world: World) {
    this.records = new BitecsRecords(world);
  }

  /** False after bitecs's `resetWorld` or `deleteWorld`. The ids that we hold may then belong to other entities. */
  get intact(): boolean {
    return !this.records.isDeleted && !this.records.isReset;
  }

  requireIntact(): void {
    if (!this.intact) throw this.lostWorld();
    if (this.records.registrations !== this.registrations) this.observeAgain();
  }

  create(): number {
    this.requireIntact();
    const eid = addEntity(this.world);
    if (eid >= this.positions.length) this.positions = grown(this.positions, 2 * eid + 64);
    while (this.identities.length <= eid) this.identities.push(undefined);
    this.identities[eid] = this.records.identityOf(eid);
    this.positions[eid] = this.records.positionOf(eid);
    return eid;
  }

  /**
   * True if an id still refers to the entity that we made. Another world on the same entity index may have freed the
   * id.
   */
  owns(eid: number): boolean {
    const { records } = this;
    if (!this.intact || !entityExists(this.world, eid)) return false;
    return records.identityOf(eid) === this.identities[eid] && records.positionOf(eid) <= this.positions[eid];
  }

  delete(eid: number): void {
    if (!this.owns(eid)) return;
    this.identities[eid] = undefined;
    removeEntity(this.world, eid);
  }

  observe(hook: ObservableHook, listener: Listener): void {
    this.observers.push([hook, listener]);
    observe(this.world, hook, listener);
  }

  /** Naming the component twice gives us a separate query, which the host's `removeQuery` cannot remove. */
  onAdd(component: object, listener: Listener): void {
    this.observe(onAdd(component, component), listener);
  }

  onRemove(component: object, listener: Listener): void {
    this.observe(onRemove(component, component), listener);
  }

  /** Registering a component again empties its lists of observers. Adding an observer that is still there does nothing. */
  private observeAgain(): void {
    for (const [hook, listener] of this.observers) observe(this.world, hook, listener);
    this.registrations = this.records.registrations;
  }

  private lostWorld(): ParallaxError {
    const problem = this.records.isDeleted
      ? "bitecs's deleteWorld has ended it; make a new world, and call installParallax on that."
      : "bitecs's resetWorld has removed its layers, pieces and cameras; call installParallax on it again.";
    return new ParallaxError('invalid-argument', 'world', problem);
  }
}
