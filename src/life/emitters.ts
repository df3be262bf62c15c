import { badArgument } from '../errors.js';
import { findFeature } from '../state/features.js';
import { type LayerRef, requireLayer } from '../state/membership.js';
import { type ParallaxWorld, stateOf } from '../state/state.js';
import { type Emitter, EmitterSystem } from '../systems/emitter.js';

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
