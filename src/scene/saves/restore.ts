import { ParallaxError } from '../../config/errors.js';
import { liveOptionsOf, liveSchemaOf } from '../../config/given.js';
import { parseArgument } from '../../config/parse.js';
import { engineOf } from '../../ecs/engine.js';
import type { Layer } from '../../layers/layer.js';
import { changeOptions } from '../../layers/live-options.js';
import { PlaceSet } from '../../pieces/place-set.js';
import type { Engine, ParallaxWorld } from '../../world.js';
import { buildLayers } from '../build-layer.js';
import { placeSceneryNow, refillLayer } from '../fill-layer.js';
import { restoreAir } from './air.js';
import { ALWAYS_SAVED, fingerprintOf, type SavedCamera, type SavedLayer } from './format.js';
import { matchState, type RestoreOptions } from './match.js';

/**
 * Returns a world to the moment of `saveState`; the world must have the same scene. Ends the tweens, camera moves and
 * shakes that would end by themselves. A state that is damaged, newer or from another scene is refused, and nothing
 * changes.
 */
export function restoreState(world: ParallaxWorld, saved: unknown, options: RestoreOptions = {}): void {
  const engine = engineOf(world);
  const { layers, cameras } = engine;
  const [state, matches] = matchState(layers, saved, options);
  const contents = buildLayers(engine, matches, state.seed);
  const restorers = matches.map(({ layer, saved, path }) => saved && prepareLayer(layer, saved, path));

  engine.tweens.endFinite();
  cameras.motions.endFinite();
  engine.seed = state.seed;
  engine.hasOwnSeed = state.ownSeed ?? engine.hasOwnSeed;
  engine.clock.time = state.time;
  engine.clock.pending = 0;
  for (const [index, camera] of state.cameras.entries()) restoreCamera(engine, camera, index);
  restoreAir(engine.moods, state.air, state.time);
  for (const [index, { layer }] of matches.entries()) {
    refillLayer(layer, contents[index]);
    if (!layer.removed) restorers[index]?.();
  }
  // If a viewport's size differs from the saved size, the restored layers react as if it had just been resized.
  state.cameras.forEach(({ x, y, viewport, lastSize = viewport, fixedPoint = { x, y } }, index) => {
    for (const { layer, saved: part } of lastSize.width > 0 && lastSize.height > 0 ? matches : []) {
      if (part && layer.panes[index]) layer.controller?.resized?.(layer.panes[index], lastSize, fixedPoint);
    }
  });
  layers.keepSorted();
  placeSceneryNow(engine);
  engine.finish();
}

/** Checks the rest of a layer's part of the state, and returns a function that restores it. */
function prepareLayer(layer: Layer, saved: SavedLayer, path: string): () => void {
  const all = parseArgument(liveSchemaOf(layer.kind), saved.live, `${path}.live`);
  const lacking = ALWAYS_SAVED.find((key) => key in all && !(key in saved.live));
  if (lacking) throw new ParallaxError('invalid-argument', `${path}.live.${lacking}`, 'missing; the state is damaged.');
  // Options that did not change in play come from the scene, so that an edit there reaches players who have a save.
  const changed = Object.entries(all).filter(([key]) => saved.changed.includes(key));
  const restoreController = layer.controller?.prepareRestore?.(saved.effect, `${path}.effect`);
  return () => {
    const { pool, kind, firstConfig } = layer;
    changeOptions(layer, { ...liveOptionsOf(kind, firstConfig), ...Object.fromEntries(changed) });
    // The keys matter only if the layer has been edited since the save.
    const keys = fingerprintOf(kind, layer.config) === saved.current ? [] : saved.removedKeys;
    if (pool) pool.removed = PlaceSet.find(pool.placement, saved.removed, keys);
    restoreController?.();
  };
}

/**
 * An existing camera keeps its viewport, because the screen may differ from the saved one. A missing camera is added.
 */
function restoreCamera(engine: Engine, saved: SavedCamera, index: number): void {
  const { cameras } = engine;
  const { shakes, viewport: rect, fixedPoint: _point, lastSize, ...pose } = saved;
  const viewport = cameras.viewports[index] ?? cameras.add(rect);
  for (const key of Object.keys(pose) as (keyof typeof pose)[])
    engine.components.Camera[key][viewport.entity] = pose[key];
  viewport.shakes = shakes;
  // A viewport that has had no area yet will be resized from the saved size once it gets one.
  const size = lastSize ?? rect;
  if (size.width > 0 && size.height > 0) viewport.lastSize ??= { width: size.width, height: size.height };
  viewport.confine?.();
}
