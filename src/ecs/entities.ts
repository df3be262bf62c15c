import {
  $internal,
  addEntity,
  type InternalWorld,
  type ObservableHook,
  observe,
  onAdd,
  onRemove,
  removeEntity,
  type World,
  type WorldContext,
} from 'bitecs';
import { ParallaxError } from '../config/errors.js';

type Listener = (eid: number, data?: unknown) => unknown;

export function contextOf(world: unknown): WorldContext | undefined {
  return (world as Partial<InternalWorld> | undefined)?.[$internal];
}

/**
 * The engine's hold on a bitecs world. Our records stay true only while our observers hear of every removal, and bitecs
 * can drop observers without a word. So entities are made and deleted here alone, and only while the observers stand.
 */
export class Entities {
  readonly context: WorldContext;
  /** `resetWorld` replaces this set. */
  private readonly queries: WorldContext['queries'];
  private readonly observers: [ObservableHook, Listener][] = [];
  /** How many components the world had when the observers were last put in place. */
  private componentCount = 0;

  constructor(readonly world: World) {
    this.context = contextOf(world) as WorldContext;
    this.queries = this.context.queries;
  }

  /** False after bitecs's `resetWorld` or `deleteWorld`, from when the ids that we hold may be anyone's. */
  get intact(): boolean {
    return (this.world as InternalWorld)[$internal] === this.context && this.context.queries === this.queries;
  }

  requireIntact(): void {
    if (!this.intact) throw this.lost();
    if (this.context.componentCount !== this.componentCount) this.observeAgain();
  }

  create(): number {
    this.requireIntact();
    return addEntity(this.world);
  }

  delete(eid: number): void {
    if (this.intact) removeEntity(this.world, eid);
  }

  observe(hook: ObservableHook, listener: Listener): void {
    this.observers.push([hook, listener]);
    observe(this.world, hook, listener);
  }

  /** Naming the component twice gives a query of our own, which a host's `removeQuery` does not hit. */
  onAdd(component: object, listener: Listener): void {
    this.observe(onAdd(component, component), listener);
  }

  onRemove(component: object, listener: Listener): void {
    this.observe(onRemove(component, component), listener);
  }

  /** `registerComponent` gives a known component new, empty lists of observers. Adding one that is there does nothing. */
  private observeAgain(): void {
    for (const [hook, listener] of this.observers) observe(this.world, hook, listener);
    this.componentCount = this.context.componentCount;
  }

  private lost(): ParallaxError {
    const problem =
      contextOf(this.world) === this.context
        ? "bitecs's resetWorld has removed its layers, pieces and cameras; call installParallax on it again."
        : "bitecs's deleteWorld has ended it; make a new world, and call installParallax on that.";
    return new ParallaxError('invalid-argument', 'world', problem);
  }
}
