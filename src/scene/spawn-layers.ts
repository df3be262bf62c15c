import { acceptScene } from '../config/given.js';
import type { Scene } from '../config/scene.js';
import { addEmitter } from '../effects/emitter/system.js';
import { engineOf, type ParallaxWorld } from '../world/engine.js';
import { spawnAccepted } from './spawn.js';

/** Adds layers, back to front, and returns their entities. All or nothing. Their pieces appear at the next step. */
export function spawnLayers(world: ParallaxWorld, layers: Scene): number[] {
  return spawnAccepted(engineOf(world), acceptScene(layers), addEmitter).map(({ entity }) => entity);
}
