import { engineOf, type ParallaxWorld } from '../ecs/engine.js';
import { acceptScene } from './config/given.js';
import type { ImportedScene, Scene } from './config/scene.js';
import { equip } from './equip.js';
import { spawnAccepted } from './spawn.js';

/** Adds layers, back to front, and returns their entities. All or nothing. Their pieces appear at the next step. */
export function spawnLayers<const J = never>(world: ParallaxWorld, layers: Scene | ImportedScene<J>): number[] {
  return spawnAccepted(equip(engineOf(world)), acceptScene(layers)).map(({ entity }) => entity);
}
