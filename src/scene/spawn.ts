import { addComponent, entityExists } from 'bitecs';
import { ParallaxError } from '../config/errors.js';
import { liveOptionsOf } from '../config/given.js';
import { MAX_LAYERS, requireAtMost } from '../config/scene-options.js';
import { engineOf } from '../ecs/engine.js';
import { type Checked, kindOf } from '../kinds/index.js';
import { Layer } from '../layers/layer.js';
import { writeOptions } from '../layers/live-options.js';
import type { Engine, ParallaxWorld } from '../world.js';
import { buildLayers } from './build-layer.js';
import { type AcceptedScene, acceptScene } from './config/accept.js';
import { absentLayers, checkCycle, checkMoods } from './config/air.js';
import { checkLayer } from './config/layer.js';
import { type ImportedScene, idsOf, requireDistinctIds, type Scene } from './config/scene.js';
import { fillLayer } from './fill-layer.js';

/**
 * Adds layers, back to front, and returns their entities. If one fails, none is added. Pieces appear at the next step.
 */
export function spawnLayers<const J = never>(world: ParallaxWorld, layers: Scene | ImportedScene<J>): number[] {
  const engine = engineOf(world);
  const scene = acceptScene(layers);
  try {
    return spawnAccepted(engine, scene).map(({ entity }) => entity);
  } catch (error) {
    if (!scene.sheets?.length || !(error instanceof ParallaxError) || error.code !== 'unknown-image') throw error;
    const problem = error.message.slice(error.path.length + 2);
    const note = 'If it is a frame: spawnLayers reads no "sheets", whereas mountParallax, view.load and openScene do.';
    throw new ParallaxError(error.code, error.path, `${problem} ${note}`);
  }
}

/**
 * Builds every layer, which may throw, and only then puts them in the world. A scene's seed becomes the world's if the
 * world is empty and was given none. If the world has layers already, the seed is for the new layers alone.
 */
export function spawnAccepted(engine: Engine, scene: AcceptedScene): Layer[] {
  const { layers, seed: oldSeed } = engine;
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
    return { layer: new Layer(engine, id, kindOf(config), config.given), config, path: `layers[${index}]` };
  });
  const configOf = (id: string): Checked | undefined => {
    const present = layers.byId.get(id);
    return present ? checkLayer(present.config, 'layer') : requests.find(({ layer }) => layer.id === id)?.config;
  };
  checkMoods(scene.air, configOf);
  checkCycle(scene.air, engine.moods);
  const built = buildLayers(engine, requests, seed);
  const added = requests.map(({ layer }) => layer);
  if (seedsWorld) engine.seed = seed;
  try {
    for (const [index, layer] of added.entries()) {
      layers.add(layer);
      fillLayer(layer, built[index]);
      writeOptions(layer, liveOptionsOf(layer.kind, layer.config));
    }
    layers.arrange();
    // The components are added last, so that the host's observers find every layer complete.
    for (const layer of added) giveComponents(layer);
  } catch (error) {
    engine.seed = oldSeed;
    engine.host.defer(error);
    layers.remove(added.filter(({ entity, removed }) => entity !== 0 && !removed));
    throw error;
  }
  engine.moods.add(scene.air);
  for (const warning of absentLayers(scene.air, [...layers.byId.keys()])) engine.warn(warning);
  return added;
}

function giveComponents(layer: Layer): void {
  const { world, components, layers } = layer.engine;
  const { ParallaxFactor, Layer, Spawner, Repeat } = components;
  const repeats = layer.surface?.hasRepeat || Repeat.x[layer.entity] > 0 || Repeat.y[layer.entity] > 0;
  for (const component of [
    ParallaxFactor,
    Layer,
    'density' in layer.kind.options.entries && Spawner,
    repeats && Repeat,
  ]) {
    // An observer may have removed the entity before it had the component whose removal we observe.
    if (!layer.removed && !entityExists(world, layer.entity)) layers.remove([layer]);
    if (component && !layer.removed) addComponent(world, layer.entity, component);
  }
}
