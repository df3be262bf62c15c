import { badArgument } from '../../errors.js';
import { type LayerRef, requireLayer } from '../../layers/layers.js';
import { type ParallaxWorld, stateOf } from '../../world/engine.js';
import { findFeature } from '../../world/phases.js';
import { type Emitter, EmitterSystem } from './emitter.js';

function requireEmitter(world: ParallaxWorld, ref: LayerRef): Emitter {
  const state = stateOf(world);
  const layer = requireLayer(state, ref);
  const emitter = findFeature(state, EmitterSystem)?.emitters.find((candidate) => candidate.layer === layer);
  if (!emitter) throw badArgument('layer', ref, "a layer of kind 'emitter'");
  return emitter;
}

/** Lets an emitter layer emit, from where it stopped. One that has used up its `count` gets it anew. */
export function startEmitter(world: ParallaxWorld, layer: LayerRef): void {
  requireEmitter(world, layer).start();
}

/** Stops an emitter layer from emitting. Its pieces live on. */
export function stopEmitter(world: ParallaxWorld, layer: LayerRef): void {
  requireEmitter(world, layer).emitting = false;
}
