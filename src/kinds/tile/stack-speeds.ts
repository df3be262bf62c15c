import * as v from 'valibot';
import { parseArgument } from '../../config/parse.js';
import { engineOf } from '../../ecs/engine.js';
import type { LayerRef } from '../../layers/layers.js';
import { writeOptions } from '../../layers/live-options.js';
import type { ParallaxWorld } from '../../world.js';
import { type StackSpeeds, stackVelocities } from './image-stack.js';

/**
 * Changes the speeds of an `imageStack` while it runs, with no jump.
 * @param layers the stack's layers, back to front; by default all of the world's
 */
export function setStackSpeeds(world: ParallaxWorld, speeds: StackSpeeds, layers?: readonly LayerRef[]): void {
  const engine = engineOf(world);
  const all = engine.layers;
  parseArgument(v.optional(v.array(v.unknown(), 'a list of layers')), layers, 'layers');
  const records = layers?.map((layer) => all.require(layer)) ?? all.sorted;
  stackVelocities(records.length, speeds).forEach((velocity, n) => {
    writeOptions(records[n], { velocity });
  });
}
