import type { World } from 'bitecs';
import type { Viewport } from '../cameras/viewport.js';
import { Ledger } from '../components/pieces.js';
import { createComponents, type ParallaxComponents } from '../components/stores.js';
import { badArgument } from '../errors.js';
import type { Layer } from '../layers/layer.js';
import type { Pane } from '../layers/pane.js';
import { Bounds, Box, type Size } from '../math/geometry.js';
import { Hooks } from '../pieces/events.js';
import { Cells } from '../placement/cells.js';
import { Spot } from '../placement/template.js';

/** What the engine adds to a bitecs world, as `world.parallax`. */
export interface Parallax {
  readonly components: ParallaxComponents;
  /** The main camera's entity. */
  readonly camera: number;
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

/** An opt-in system; see `useFeature`. */
export interface Feature {
  run(): void;
  /** Lets go of what it keeps for a layer that is being removed. */
  dropLayer?(layer: Layer): void;
}

/** What the core asks of whatever draws it. */
export interface Backend {
  /** The size of an image that was not defined, if it has that image. */
  sizeOf(image: string): Size | undefined;
  /** Fills in where the texels of the layer's new frames are. */
  bind(layer: Layer): void;
}

/** Everything the engine keeps for one world. */
export class State implements Parallax {
  readonly components = createComponents();
  readonly ledger = new Ledger();
  readonly hooks = new Hooks(this.ledger);
  readonly images = new Map<string, Size>();
  backend: Backend | null = null;
  /** Device px a screen px, for `pixelArt`. */
  pixelRatio = 1;

  /** The main camera's is first. */
  readonly viewports: Viewport[] = [];
  /** By entity. */
  readonly layers = new Map<number, Layer>();
  /** Back to front, main camera first. Replaced, never edited, when layers or cameras come, go or change order. */
  panes: readonly Pane[] = [];
  layerSerial = 0;

  time = 0;
  dt = 0;
  /** Seconds that ScrollSystem has yet to act on. */
  pending = 0;
  /** The seconds it last acted on; and the same for motion that is only decoration, which stops while `calm`. */
  elapsed = 0;
  ambient = 0;
  calm = false;

  /** Replaced, never edited, so that a system may add or remove systems. */
  systems: readonly System[] = [];
  stepping = false;
  /** Opt-in systems, by where in the frame they run. */
  beforeScroll: readonly Feature[] = [];
  afterSpawn: readonly Feature[] = [];
  beforeRender: readonly Feature[] = [];

  /** Piece entities, parked ones included. */
  pieces = 0;
  /** Live pieces that stand at no place: emitted, or the host's own. */
  freePieces = 0;
  /** The most pieces that the panes' wanted cells hold. */
  reserved = 0;
  mustShareBudget = false;
  warned = false;
  births = 0;
  freeSerial = 0;
  /** How many seconds ago, within this step, the piece now being spawned was born. */
  headStart = 0;

  // Scratch space for the passes. No host code runs while one is in use.
  readonly spot = new Spot();
  readonly cells = new Cells();
  readonly margin = new Cells();
  readonly box = new Box();
  readonly bounds = new Bounds();

  constructor(
    readonly world: World,
    readonly seed: number,
    readonly maxPieces: number,
    readonly warn: (message: string) => void,
  ) {}

  get camera(): number {
    return this.viewports[0].entity;
  }
}

export function stateOf(world: ParallaxWorld): State {
  const state = world?.parallax;
  if (state instanceof State) return state;
  throw badArgument('world', world, 'a world from createParallaxWorld or installParallax');
}
