import { badArgument } from '../config/errors.js';
import type { Engine, ParallaxWorld } from '../world.js';
import { Entities } from './entities.js';

/** The engine of a world. Every public function starts here, so this also refuses a world that bitecs has reset. */
export function engineOf(world: ParallaxWorld): Engine {
  const engine = world?.parallax as Engine | undefined;
  if (!(engine?.entities instanceof Entities))
    throw badArgument('world', world, 'a world from createParallaxWorld or installParallax');
  engine.entities.requireIntact();
  return engine;
}
