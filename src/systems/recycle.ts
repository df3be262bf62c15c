import { engineOf, type ParallaxWorld } from '../ecs/engine.js';

/** Parks the pieces that no camera can see any more. Runs before SpawnSystem, which reuses them. */
export function RecycleSystem<W extends ParallaxWorld>(world: W): W {
  const engine = engineOf(world);
  engine.passes?.recycle();
  engine.finish();
  return world;
}
