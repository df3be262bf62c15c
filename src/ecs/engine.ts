import type { World } from 'bitecs';
import { createComponents, type ParallaxComponents } from '../components/stores.js';
import { badArgument } from '../config/errors.js';
import { Clock } from './clock.js';
import { serveComponents } from './component-access.js';
import { Entities } from './entities.js';
import { HostErrors } from './host-errors.js';
import { Phase } from './phases.js';

/** What the engine adds to a bitecs world, as `world.parallax`. */
export interface Parallax {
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

/** The systems' work on pieces. It is handed to a world rather than imported, so that a page of tiles need not fetch it. */
export interface Passes {
  findCells(): void;
  recycle(): void;
  spawn(): void;
  pack(): void;
  /** Runs the hooks and observers for what has happened to pieces. */
  tellHost(): void;
}

type PartClass<P> = new (engine: Engine) => P;

/** What all parts of one world share. A part, such as its cameras or its tweens, is a class that owns its own data. */
export class Engine implements Parallax {
  readonly components = createComponents();
  readonly entities: Entities;
  readonly clock = new Clock();
  readonly errors = new HostErrors();
  readonly beforeScroll = new Phase(this.errors);
  readonly afterSpawn = new Phase(this.errors);
  readonly beforeRender = new Phase(this.errors);
  /** Null until the world has had a layer of pieces. */
  passes: Passes | null = null;
  seed = 0;
  /** Whether the host has chosen the seed, which a scene's then gives way to. */
  hasOwnSeed = false;
  /** Written by Cameras. */
  camera = 0;
  /** Side by side. There are so few that a scan beats a Map. */
  private readonly kinds: PartClass<object>[] = [];
  private readonly parts: object[] = [];

  constructor(
    readonly world: World,
    readonly maxPieces: number,
    readonly warn: (message: string) => void,
  ) {
    this.entities = new Entities(world);
    serveComponents(this.entities, this.components);
  }

  get time(): number {
    return this.clock.time;
  }

  get dt(): number {
    return this.clock.dt;
  }

  /** Ends a pass: tells the host what happened, then throws what the host's code threw. */
  finish(): void {
    this.passes?.tellHost();
    this.errors.rethrow();
  }

  /** This world's instance of a part, made on first use. */
  use<P extends object>(kind: PartClass<P>): P {
    return this.find(kind) ?? this.add(kind);
  }

  find<P extends object>(kind: PartClass<P>): P | undefined {
    const { kinds } = this;
    for (let i = 0; i < kinds.length; i++) if (kinds[i] === kind) return this.parts[i] as P;
    return undefined;
  }

  private add<P extends object>(kind: PartClass<P>): P {
    const part = new kind(this);
    this.kinds.push(kind);
    this.parts.push(part);
    return part;
  }
}

export function engineOf(world: ParallaxWorld): Engine {
  const engine = world?.parallax;
  if (!(engine instanceof Engine))
    throw badArgument('world', world, 'a world from createParallaxWorld or installParallax');
  engine.entities.requireIntact();
  return engine;
}
