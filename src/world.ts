import { createWorld, type World } from 'bitecs';
import * as v from 'valibot';
import { Cameras } from './cameras/cameras.js';
import { badArgument, ParallaxError } from './config/errors.js';
import { parseArgument } from './config/parse.js';
import { callback, count, finite, object, viewportSchema } from './config/values.js';
import { Engine, type ParallaxWorld } from './ecs/engine.js';
import { contextOf } from './ecs/entities.js';
import type { Size } from './math/geometry.js';

export interface ParallaxOptions {
  /** The main camera's size in px, and optionally where it is on the screen. */
  viewport: Size & { x?: number; y?: number };
  /** With each layer's id, decides everything random. Default the first scene's, or 0. */
  seed?: number;
  /** The most piece entities the world may have. Default 500,000. */
  maxPieces?: number;
  /** Told when the view needs more than `maxPieces`. Default `console.warn`. */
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
  const context = contextOf(world);
  if (!context) throw badArgument('world', world, "a world from bitecs's createWorld that is not deleted");
  if ('parallax' in world && !(world.parallax instanceof Engine && !world.parallax.entities.intact)) {
    throw new ParallaxError('invalid-argument', 'world', 'it has a "parallax" property already; install only once.');
  }
  if (context.entityIndex.versioning) {
    throw new ParallaxError(
      'invalid-argument',
      'world',
      'versioned entity ids are too large to index typed arrays; create the world without withVersioning.',
    );
  }
  const { viewport, seed, maxPieces, onWarning } = parseArgument(optionsSchema, options, 'options');
  const engine = new Engine(world, maxPieces, onWarning ?? ((message) => console.warn(message)));
  engine.seed = seed ?? 0;
  engine.hasOwnSeed = seed !== undefined;
  engine.use(Cameras).add().place(viewport);
  return Object.assign(world, { parallax: engine });
}
