import { engineOf, type ParallaxWorld } from '../ecs/engine.js';

/** Gives a piece to each place that has come into view, then moves the pieces that move by themselves. */
export function SpawnSystem<W extends ParallaxWorld>(world: W): W {
  const engine = engineOf(world);
  engine.passes?.spawn();
  engine.afterSpawn.run();
  engine.finish();
  return world;
}
