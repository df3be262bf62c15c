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

/** Lets an emitter layer emit, from where it stopped. One that has used up its `count` gets it anew. */
export function startEmitter(world: ParallaxWorld, layer: LayerRef): void {
  requireEmitter(world, layer).start();
}

/** Stops an emitter layer from emitting. Its pieces live on. */
export function stopEmitter(world: ParallaxWorld, layer: LayerRef): void {
  requireEmitter(world, layer).emitting = false;
}
