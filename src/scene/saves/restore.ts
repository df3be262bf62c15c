import type { Cameras } from '../../cameras/cameras.js';
import { ParallaxError } from '../../config/errors.js';
import { liveSchemas } from '../../config/layer-options.js';
import { parseArgument } from '../../config/parse.js';
import { type Engine, engineOf, type ParallaxWorld } from '../../ecs/engine.js';
import type { Layer } from '../../layers/layer.js';
import { Layers } from '../../layers/layers.js';
import { Pieces } from '../../pieces/pieces.js';
import { PlaceSet } from '../../pieces/place-set.js';
import { buildLayers } from '../build-layer.js';
import { liveOptionsOf } from '../config/given.js';
import { equip } from '../equip.js';
import { refillLayer } from '../fill-layer.js';
import { writeOptions } from '../live-options.js';
import { ALWAYS_SAVED, type SavedCamera, type SavedLayer } from './format.js';
import { matchState, type RestoreOptions } from './match.js';

/**
 * Puts a world that has the same scene back to where `saveState` found it; the next step shows it. A state that is
 * damaged, newer or from another scene is refused, and nothing changes.
 */
export function restoreState(world: ParallaxWorld, saved: unknown, options: RestoreOptions = {}): void {
  const engine = equip(engineOf(world));
  const layers = engine.use(Layers);
  const [state, matches] = matchState(layers, saved, options);
  const contents = buildLayers(engine, matches, state.seed);
  const restorers = matches.map(({ layer, saved, path }) => saved && prepareLayer(engine, layer, saved, path));

  engine.seed = state.seed;
  engine.clock.time = state.time;
  engine.clock.pending = 0;
  for (const [index, camera] of state.cameras.entries()) restoreCamera(engine, layers.cameras, camera, index);
  for (const [index, { layer }] of matches.entries()) {
    refillLayer(engine, layer, contents[index]);
    if (!layer.removed) restorers[index]?.();
  }
  layers.keepSorted();
  engine.finish();
}

/** Checks the rest of a layer's part of the state, and returns a function that restores it. */
function prepareLayer(engine: Engine, layer: Layer, saved: SavedLayer, path: string): () => void {
  const all = parseArgument(liveSchemas[layer.kind], saved.live, `${path}.live`);
  const lacking = ALWAYS_SAVED.find((key) => key in all && !(key in saved.live));
  if (lacking) throw new ParallaxError('invalid-argument', `${path}.live.${lacking}`, 'missing; the state is damaged.');
  // What play had left alone comes from the scene, so that an edit there reaches players who have a save.
  const changed = Object.entries(all).filter(([key]) => saved.changed.includes(key));
  const restoreEffect = layer.effect?.prepareRestore(saved.effect, `${path}.effect`);
  return () => {
    writeOptions(engine, layer, { ...liveOptionsOf(layer.kind, layer.firstConfig), ...Object.fromEntries(changed) });
    const pool = engine.use(Pieces).pools.get(layer.entity);
    if (pool) pool.removed = saved.removed.length > 0 ? new PlaceSet(saved.removed) : null;
    restoreEffect?.();
  };
}

/** A camera that is there keeps its viewport, as the screen may be another. One that is not is added. */
function restoreCamera(engine: Engine, cameras: Cameras, saved: SavedCamera, index: number): void {
  const { shakes, viewport: rect, ...pose } = saved;
  const viewport = cameras.viewports[index] ?? cameras.add().place(rect);
  for (const key of Object.keys(pose) as (keyof typeof pose)[])
    engine.components.Camera[key][viewport.entity] = pose[key];
  viewport.shakes = shakes;
  viewport.confine?.();
}
