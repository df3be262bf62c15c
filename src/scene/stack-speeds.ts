import * as v from 'valibot';
import { parseArgument } from '../config/parse.js';
import { engineOf, type ParallaxWorld } from '../ecs/engine.js';
import { type StackSpeeds, stackVelocities } from '../kinds/tile/image-stack.js';
import { type LayerRef, Layers } from '../layers/layers.js';
import { writeOptions } from './live-options.js';

/**
 * Changes the speeds of an `imageStack` while it runs, with no jump.
 * @param layers the stack's layers, back to front; by default all of the world's
 */
export function setStackSpeeds(world: ParallaxWorld, speeds: StackSpeeds, layers?: readonly LayerRef[]): void {
  const engine = engineOf(world);
  const all = engine.use(Layers);
  parseArgument(v.optional(v.array(v.unknown(), 'a list of layers')), layers, 'layers');
  const records = layers?.map((layer) => all.require(layer)) ?? all.sorted;
  stackVelocities(records.length, speeds).forEach((velocity, n) => {
    writeOptions(engine, records[n], { velocity });
  });
}
