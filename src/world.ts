import { createWorld, type World } from 'bitecs';
import * as v from 'valibot';
import { Cameras } from './cameras/cameras.js';
import type { ViewportRect } from './cameras/pose.js';
import { createComponents, type ParallaxComponents } from './components/stores.js';
import { badArgument, ParallaxError, requireFunction } from './config/errors.js';
import { parseArgument } from './config/parse.js';
import { callback, count, finite, object, viewportSchema } from './config/values.js';
import { requireUsableWorld } from './ecs/bitecs-records.js';
import { Clock } from './ecs/clock.js';
import { serveComponents } from './ecs/component-access.js';
import { engineOf } from './ecs/engine.js';
import { Entities } from './ecs/entities.js';
import { HostCalls } from './ecs/host-calls.js';
import { PipeWarnings } from './ecs/pipe-warnings.js';
import { Tweens } from './ecs/tweens.js';
import { Images } from './layers/images.js';
import { Layers } from './layers/layers.js';
import { Moods } from './moods/moods.js';
import { Pieces } from './pieces/pieces.js';
import { RecycleSystem } from './systems/recycle.js';
import { RenderSystem } from './systems/render.js';
import { ScrollSystem } from './systems/scroll.js';
import { SpawnSystem } from './systems/spawn.js';

/** A frame, in order. Each system's file explains its part. */
const FRAME: readonly System[] = [ScrollSystem, RecycleSystem, SpawnSystem, RenderSystem];

/** What the engine adds to a bitecs world, as `world.parallax`. */
export interface Parallax {
  /** This world's bitecs components. */
  readonly components: ParallaxComponents;
  /** The main camera's entity. */
  readonly camera: number;
  /** The world's seed; see `setSeed`. */
  readonly seed: number;
  /** Seconds stepped so far. */
  readonly time: number;
  /** The `dt` of the latest step, seconds. */
  readonly dt: number;
}

/** A bitecs world that has the engine installed. */
export interface ParallaxWorld {
  readonly parallax: Parallax;
}

/** One pass over a world. */
export type System<W extends ParallaxWorld = ParallaxWorld> = (world: W) => unknown;

/** All the state of one world. Users see it as `Parallax`, and the engine's own code gets it from `engineOf`. */
export class Engine implements Parallax {
  readonly components = createComponents();
  readonly clock = new Clock();
  readonly host = new HostCalls();
  readonly images = new Images();
  readonly tweens = new Tweens(this);
  readonly moods = new Moods(this);
  readonly pipeWarnings = new PipeWarnings(this);
  readonly entities: Entities;
  readonly cameras: Cameras;
  readonly layers: Layers;
  readonly pieces: Pieces;

  seed = 0;
  /** True if the host chose the seed. A scene's seed is then ignored. */
  hasOwnSeed = false;
  /** What `step` runs. The list is replaced and never edited, so that a system may add or remove systems. */
  systems = FRAME;
  isStepping = false;

  constructor(
    readonly world: World,
    readonly maxPieces: number,
    readonly warn: (message: string) => void,
  ) {
    this.entities = new Entities(world);
    serveComponents(this.entities, this.components);
    this.cameras = new Cameras(this);
    this.layers = new Layers(this);
    this.pieces = new Pieces(this);
  }

  get camera(): number {
    return this.cameras.viewports[0].entity;
  }

  get time(): number {
    return this.clock.time;
  }

  get dt(): number {
    return this.clock.dt;
  }

  /** Refuses a function that runs frames when a hook or a system calls it. */
  requireBetweenSteps(caller: string): void {
    if (!this.isStepping) return;
    throw new ParallaxError('invalid-argument', caller, 'called during a step; call it outside hooks and systems.');
  }

  /** Ends a pass: runs the host's hooks and observers for what happened in it, then throws the first error that they threw. */
  finish(): void {
    if (this.pieces.events.isPending) this.pieces.events.flush();
    this.host.finish();
  }
}

/** The options of `createParallaxWorld` and `installParallax`. */
export interface ParallaxOptions {
  /** The main camera's size in px, and optionally where it is on the screen. Required. */
  viewport: ViewportRect;
  /** The seed that, with each layer's id, decides everything random. Default the first scene's, or 0. */
  seed?: number;
  /** The largest number of piece entities that the world may have. Default 500,000. */
  maxPieces?: number;
  /** Told of likely mistakes, such as a view that needs more than `maxPieces`. Default `console.warn`. */
  onWarning?: (message: string) => void;
}

const optionsSchema = object({
  viewport: viewportSchema,
  seed: v.optional(finite),
  maxPieces: v.optional(count, 500_000),
  onWarning: v.optional(callback),
});

/** A new bitecs world with the engine installed. */
export function createParallaxWorld(options: ParallaxOptions): ParallaxWorld {
  return installParallax(createWorld(), options);
}

/**
 * Installs the engine in a host's own bitecs world, as `world.parallax`, and returns that world.
 * After bitecs's `resetWorld`, call it again.
 */
export function installParallax<W extends World>(world: W, options: ParallaxOptions): W & ParallaxWorld {
  requireUsableWorld(world);
  if ('parallax' in world && !(world.parallax instanceof Engine && !world.parallax.entities.intact)) {
    throw new ParallaxError('invalid-argument', 'world', 'it has a "parallax" property already; install only once.');
  }
  const { viewport, seed, maxPieces, onWarning } = parseArgument(optionsSchema, options, 'options');
  const engine = new Engine(world, maxPieces, onWarning ?? ((message) => console.warn(message)));
  engine.seed = seed ?? 0;
  engine.hasOwnSeed = seed !== undefined;
  engine.cameras.add(viewport);
  // The property is not enumerable, so the host can still stringify and clone its world.
  const property = { value: engine, enumerable: false, configurable: true, writable: true };
  return Object.defineProperty(world, 'parallax', property) as W & ParallaxWorld;
}

/** Runs one frame of `dt` seconds. If a hook or an added system throws, the frame is finished first. */
export function step(world: ParallaxWorld, dt: number): void {
  const engine = engineOf(world);
  engine.requireBetweenSteps('step');
  engine.clock.advance(dt);
  const { systems } = engine;
  let failure: { error: unknown } | undefined;
  engine.isStepping = true;
  for (let i = 0; i < systems.length; i++) {
    try {
      systems[i](world);
    } catch (error) {
      failure ??= { error };
    }
  }
  engine.isStepping = false;
  if (failure) throw failure.error;
}

/** Lets `dt` seconds pass, for hosts that call the systems themselves. The next ScrollSystem acts on that time. */
export function advanceClock(world: ParallaxWorld, dt: number): void {
  const engine = engineOf(world);
  engine.clock.advance(dt);
  engine.pipeWarnings.hasClock = true;
}

/** Where in the frame `addSystem` puts a system. */
export interface SystemOrder<W extends ParallaxWorld = ParallaxWorld> {
  /** A registered system that it runs right before. Default none. */
  before?: System<W>;
  /** A registered system that it runs right after. Default the last one. */
  after?: System<W>;
}

const orderSchema = object({ before: v.optional(callback), after: v.optional(callback) });

/** Makes `step` run a system of the host's. Returns a function that removes the system again. */
export function addSystem<W extends ParallaxWorld>(
  world: W,
  system: System<W>,
  order: SystemOrder<W> = {},
): () => void {
  const engine = engineOf(world);
  requireFunction(system, 'system');
  parseArgument(orderSchema, order, 'order');
  const systems: System<W>[] = [...engine.systems];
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
  const register = (list: readonly System[]): void => {
    engine.systems = list;
    engine.pipeWarnings.addedSystems = list.length - FRAME.length;
  };
  register(systems as System[]);
  return () => register(engine.systems.filter((other) => other !== system));
}
