import * as v from 'valibot';
import { type StackSpeeds, stackVelocities } from '../config/image-stack.js';
import { parseArgument } from '../config/parse.js';
import { type LayerRef, requireLayer } from '../layers/layers.js';
import { applyOptions } from '../layers/live-options.js';
import { type ParallaxWorld, stateOf } from '../world/engine.js';

/**
 * Changes the speeds of an `imageStack` while it runs, with no jump.
 * @param layers the stack's layers, back to front; by default all of the world's
 */
export function setStackSpeeds(world: ParallaxWorld, speeds: StackSpeeds, layers?: readonly LayerRef[]): void {
  const state = stateOf(world);
  parseArgument(v.optional(v.array(v.unknown(), 'a list of layers')), layers, 'layers');
  const records =
    layers?.map((layer) => requireLayer(state, layer)) ??
    state.panes.slice(0, state.layers.size).map(({ layer }) => layer);
  stackVelocities(records.length, speeds).forEach((velocity, n) => {
    applyOptions(state, records[n], { velocity });
  });
}
