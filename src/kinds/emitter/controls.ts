import { badArgument } from '../../config/errors.js';
import { engineOf } from '../../ecs/engine.js';
import type { LayerRef } from '../../layers/layers.js';
import type { ParallaxWorld } from '../../world.js';
import { Emitter } from './emitter.js';

function requireEmitter(world: ParallaxWorld, ref: LayerRef): Emitter {
  const { controller } = engineOf(world).layers.require(ref);
  if (!(controller instanceof Emitter)) throw badArgument('layer', ref, "a layer of kind 'emitter'");
  return controller;
}

/** Starts or resumes an emitter layer. If it has used up its `count`, the count starts again. */
export function startEmitter(world: ParallaxWorld, layer: LayerRef): void {
  requireEmitter(world, layer).start();
}

/** Stops an emitter layer from emitting. Its existing pieces stay alive. */
export function stopEmitter(world: ParallaxWorld, layer: LayerRef): void {
  requireEmitter(world, layer).emitting = false;
}
