import { quote } from '../config/errors.js';
import { parseArgument } from '../config/parse.js';
import { finite } from '../config/values.js';
import { engineOf } from '../ecs/engine.js';
import type { ParallaxWorld } from '../world.js';
import { buildLayers } from './build-layer.js';
import { acceptLayer } from './config/accept.js';
import { placeSceneryNow, refillLayer } from './fill-layer.js';

/** Changes the world's seed, and rebuilds the scenery of every layer that has no `seed` of its own. */
export function setSeed(world: ParallaxWorld, seed: number): void {
  const engine = engineOf(world);
  parseArgument(finite, seed, 'seed');
  const { sorted } = engine.layers;
  const layers = sorted.filter(
    ({ kind, config }) =>
      seed !== engine.seed && (!kind.ignoresSeed || config.noise !== undefined) && config.seed === undefined,
  );
  const requests = layers.map((layer) => {
    const path = `layer ${quote(layer.id)}`;
    return { layer, config: acceptLayer(layer.config, path), path };
  });
  const contents = buildLayers(engine, requests, seed);
  engine.seed = seed;
  engine.hasOwnSeed = true;
  for (const [index, layer] of layers.entries()) refillLayer(layer, contents[index]);
  if (layers.some(({ panes }) => panes[0]?.isAimed)) placeSceneryNow(engine);
  engine.finish();
}
