import { $internal, createWorld, type InternalWorld, type World } from 'bitecs';
import * as v from 'valibot';
import { parseArgument } from './config/parse.js';
import { callback, count, finite, object, viewport } from './config/values.js';
import { badArgument, ParallaxError, requireFunction } from './errors.js';
import { attachCamera, watchEntities } from './layers/layers.js';
import type { Size } from './math/geometry.js';
import { seedOf } from './math/random.js';
import { RecycleSystem } from './systems/recycle.js';
import { RenderSystem } from './systems/render.js';
import { ScrollSystem } from './systems/scroll.js';
import { SpawnSystem } from './systems/spawn.js';
import { type ParallaxWorld, State, type System, stateOf } from './world/engine.js';

/** The frame, in order. */
const SYSTEMS: readonly System[] = [ScrollSystem, RecycleSystem, SpawnSystem, RenderSystem];

export interface ParallaxOptions {
  /** The main camera's size in px, and optionally where it is on the screen. */
  viewport: Size & { x?: number; y?: number };
  /** With each layer's id, decides everything random. Default 0. */
  seed?: number;
  /** The most piece entities the world may have. Default 500,000. */
  maxPieces?: number;
  /** Told when the view needs more than `maxPieces`. Default `console.warn`. */
  onWarning?: (message: string) => void;
}

const optionsSchema = object({
  viewport,
  seed: v.optional(finite, 0),
  maxPieces: v.optional(count, 500_000),
  onWarning: v.optional(callback),
});

/** A new bitecs world with the engine installed. */
export function createParallaxWorld(options: ParallaxOptions): ParallaxWorld {
  return installParallax(createWorld(), options);
}

/** Installs the engine in a host's own bitecs world, as `world.parallax`, and returns that world. */
export function installParallax<W extends World>(world: W, options: ParallaxOptions): W & ParallaxWorld {
  const internals = (world as Partial<InternalWorld> | undefined)?.[$internal];
  if (!internals) throw badArgument('world', world, "a world from bitecs's createWorld");
  if ('parallax' in world) {
    throw new ParallaxError('invalid-argument', 'world', 'it has a "parallax" property already; install only once.');
  }
  if (internals.entityIndex.versioning) {
    throw new ParallaxError(
      'invalid-argument',
      'world',
      'versioned entity ids are too large to index typed arrays; create the world without withVersioning.',
    );
  }
  const { viewport: size, seed, maxPieces, onWarning } = parseArgument(optionsSchema, options, 'options');
  const state = new State(world, seedOf(String(seed)), maxPieces, onWarning ?? ((message) => console.warn(message)));
  state.systems = SYSTEMS;
  watchEntities(state);
  attachCamera(state).place(size);
  return Object.assign(world, { parallax: state });
}

/** Lets `dt` seconds pass, for hosts that call the systems themselves. The next ScrollSystem acts on them. */
export function advanceClock(world: ParallaxWorld, dt: number): void {
  const state = stateOf(world);
  if (!(Number.isFinite(dt) && dt >= 0)) throw badArgument('dt', dt, 'a finite number of seconds, 0 or more');
  state.dt = dt;
  state.time += dt;
  state.pending += dt;
}

/** Runs one frame of `dt` seconds. If a hook or an added system throws, the frame is finished first. */
export function step(world: ParallaxWorld, dt: number): void {
  const state = stateOf(world);
  if (state.stepping) {
    throw new ParallaxError('invalid-argument', 'step', 'called during a step; call it outside hooks and systems.');
  }
  advanceClock(world, dt);
  const { systems } = state;
  let failure: { error: unknown } | undefined;
  state.stepping = true;
  for (let i = 0; i < systems.length; i++) {
    try {
      systems[i](world);
    } catch (error) {
      failure ??= { error };
    }
  }
  state.stepping = false;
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
  const state = stateOf(world);
  requireFunction(system, 'system');
  parseArgument(orderSchema, order, 'order');
  const systems: System<W>[] = [...state.systems];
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
  state.systems = systems as System[];
  return () => {
    state.systems = state.systems.filter((other) => other !== system);
  };
}
