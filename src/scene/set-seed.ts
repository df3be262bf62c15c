import { quote } from '../config/errors.js';
import { parseArgument } from '../config/parse.js';
import { finite } from '../config/values.js';
import { engineOf, type ParallaxWorld } from '../ecs/engine.js';
import { Layers } from '../layers/layers.js';
import { buildLayers } from './build-layer.js';
import { acceptLayer } from './config/given.js';
import { refillLayer } from './fill-layer.js';

/** Gives every layer that has no `seed` of its own the scenery of another seed, from the next step on. */
export function setSeed(world: ParallaxWorld, seed: number): void {
  const engine = engineOf(world);
  parseArgument(finite, seed, 'seed');
  const { sorted } = engine.use(Layers);
  const layers = sorted.filter(({ tile, config }) => seed !== engine.seed && !tile && config.seed === undefined);
  const requests = layers.map((layer) => {
    const path = `layer ${quote(layer.id)}`;
    return { layer, config: acceptLayer(layer.config, path), path };
  });
  const contents = buildLayers(engine, requests, seed);
  engine.seed = seed;
  engine.hasOwnSeed = true;
  for (const [index, layer] of layers.entries()) refillLayer(engine, layer, contents[index]);
  engine.finish();
}
