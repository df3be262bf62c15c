import type { LiveOptions } from '../config/layer-options.js';
import type { Engine } from '../ecs/engine.js';
import { Layer } from '../layers/layer.js';
import { Layers } from '../layers/layers.js';
import { buildLayers } from './build-layer.js';
import type { AcceptedScene } from './config/given.js';
import { idsOf, MAX_LAYERS, requireAtMost, requireDistinctIds } from './config/scene.js';
import { Equipment, kitOf } from './equipment.js';
import { fillLayer } from './fill-layer.js';
import { writeOptions } from './live-options.js';

/**
 * Builds every layer, which may throw, and only then puts them in the world.
 * @param scene its seed becomes that of an empty world that was given none. Where layers are there already, it is for the new ones alone.
 */
export function spawnAccepted(engine: Engine, scene: AcceptedScene): Layer[] {
  const layers = engine.use(Layers);
  const seed = engine.hasOwnSeed ? engine.seed : (scene.seed ?? engine.seed);
  const seedsWorld = layers.byId.size === 0;
  const configs = scene.layers.map((config) =>
    seedsWorld || seed === engine.seed || config.seed !== undefined
      ? config
      : { ...config, seed, given: { ...config.given, seed } },
  );
  requireAtMost(layers.byId.size + configs.length, MAX_LAYERS, 'layers', 'layers in one world');
  requireDistinctIds(configs, new Set(layers.byId.keys()));
  const requests = idsOf(configs, [...layers.byId.keys()]).map((id, index) => {
    const config = configs[index];
    return { layer: new Layer(id, config.kind, config.given), config, path: `layers[${index}]` };
  });
  const contents = buildLayers(engine, requests, seed);
  if (seedsWorld) engine.seed = seed;
  for (const [index, { layer, config }] of requests.entries()) {
    const content = contents[index];
    const { templates } = content;
    layers.add(layer, () => {
      const pool = engine.use(Equipment).pieceLayers?.addPool(layer);
      fillLayer(engine, layer, content);
      if (pool && config.kind === 'emitter') layer.effect = kitOf(engine).addEmitter(pool, config, templates);
      writeOptions(engine, layer, config as LiveOptions);
    });
  }
  layers.arrange();
  return requests.map(({ layer }) => layer);
}
