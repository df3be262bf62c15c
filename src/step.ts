import * as v from 'valibot';
import { badArgument, ParallaxError, requireFunction } from './config/errors.js';
import { parseArgument } from './config/parse.js';
import { callback, object } from './config/values.js';
import type { Clock } from './ecs/clock.js';
import { type Engine, engineOf, type ParallaxWorld, type System } from './ecs/engine.js';
import { RecycleSystem } from './systems/recycle.js';
import { RenderSystem } from './systems/render.js';
import { ScrollSystem } from './systems/scroll.js';
import { SpawnSystem } from './systems/spawn.js';

/** What `step` runs. */
class Schedule {
  /** In order. Replaced, never edited, so that a system may add or remove systems. */
  systems: readonly System[] = [ScrollSystem, RecycleSystem, SpawnSystem, RenderSystem];
  stepping = false;
}

export function isStepping(engine: Engine): boolean {
  return engine.use(Schedule).stepping;
}

/** Lets `dt` seconds pass, for hosts that call the systems themselves. The next ScrollSystem acts on them. */
export function advanceClock(world: ParallaxWorld, dt: number): void {
  tick(engineOf(world).clock, dt);
}

function tick(clock: Clock, dt: number): void {
  if (!(Number.isFinite(dt) && dt >= 0)) throw badArgument('dt', dt, 'a finite number of seconds, 0 or more');
  clock.dt = dt;
  clock.time += dt;
  clock.pending += dt;
}

/** Runs one frame of `dt` seconds. If a hook or an added system throws, the frame is finished first. */
export function step(world: ParallaxWorld, dt: number): void {
  const engine = engineOf(world);
  const schedule = engine.use(Schedule);
  if (schedule.stepping) {
    throw new ParallaxError('invalid-argument', 'step', 'called during a step; call it outside hooks and systems.');
  }
  tick(engine.clock, dt);
  const { systems } = schedule;
  let failure: { error: unknown } | undefined;
  schedule.stepping = true;
  for (let i = 0; i < systems.length; i++) {
    try {
      systems[i](world);
    } catch (error) {
      failure ??= { error };
    }
  }
  schedule.stepping = false;
  if (failure) throw failure.error;
}

export interface SystemOrder<W extends ParallaxWorld = ParallaxWorld> {
  /** A registered system that it runs right before. */
  before?: System<W>;
  /** A registered system that it runs right after. With neither, it runs last. */
  after?: System<W>;
}

const orderSchema = object({ before: v.optional(callback), after: v.optional(callback) });

/** Has `step` run a system of the host's. Returns a function that removes it. */
export function addSystem<W extends ParallaxWorld>(
  world: W,
  system: System<W>,
  order: SystemOrder<W> = {},
): () => void {
  const schedule = engineOf(world).use(Schedule);
  requireFunction(system, 'system');
  parseArgument(orderSchema, order, 'order');
  const systems: System<W>[] = [...schedule.systems];
  if (systems.includes(system)) throw badArgument('system', system, 'a system that is not registered yet');
  const indexOf = (key: 'before' | 'after'): number | undefined => {
    const other = order[key];
    if (other && !systems.includes(other)) throw badArgument(`order.${key}`, other, 'a system that is registered');
    return other && systems.indexOf(other);
  };
  const [before, after] = [indexOf('before'), indexOf('after')];
  if (before !== undefined && after !== undefined && before <= after) {
    throw badArgument('order.before', order.before, 'a system that runs later than order.after');
  }
  systems.splice(before ?? (after === undefined ? systems.length : after + 1), 0, system);
  schedule.systems = systems as System[];
  return () => {
    schedule.systems = schedule.systems.filter((other) => other !== system);
  };
}
