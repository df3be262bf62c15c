import { badArgument } from '../config/errors.js';
import type { Engine, ParallaxWorld } from '../world.js';
import { Entities } from './entities.js';

/** The engine of a world. Every public function starts here, so this also refuses a world that bitecs has reset. */
export function engineOf(world: ParallaxWorld): Engine {
  const engine = world?.parallax as Engine | undefined;
  if (!(engine?.entities instanceof Entities)) {
    const hint =
      world === undefined
        ? ', and return it from each system in a pipe'
        : world instanceof Promise
          ? ', or await this promise'
          : '';
    throw badArgument('world', world, `a world from createParallaxWorld or installParallax${hint}`);
  }
  engine.entities.requireIntact();
  return engine;
}
