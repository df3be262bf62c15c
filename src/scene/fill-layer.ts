import { EFFECTS } from '../effects/index.js';
import type { Layer } from '../layers/layer.js';
import { fillPool } from '../pieces/fill-pool.js';
import { PlaceSet } from '../pieces/place-set.js';
import { Pool } from '../pieces/pool.js';
import { recycleScenery } from '../systems/recycle.js';
import { aimPanes, findWantedCells } from '../systems/scroll.js';
import { spawnScenery } from '../systems/spawn.js';
import type { Engine } from '../world.js';
import type { BuiltLayer } from './build-layer.js';

/** Installs built content in a layer. The layer must already have its entity. */
export function fillLayer(layer: Layer, built: BuiltLayer): void {
  const { pieces, images } = layer.engine;
  const { frames, surface = null, templates = [] } = built;
  const oldFrames = layer.frames;
  layer.config = built.config.given;
  layer.seed = built.seed;
  layer.frames = frames;
  layer.surface = surface;
  layer.base = built.base?.removed ? null : (built.base ?? null);
  layer.framing.ends.set(built.ends);
  layer.isAnimated = surface?.isAnimated ?? EFFECTS.some(({ isUsedBy }) => templates.some(isUsedBy));
  for (const pane of layer.panes) pane.surface = surface?.showIn(pane, pane.surface) ?? null;
  if (surface) pieces.pools.delete(layer.entity);
  else {
    layer.pool ??= new Pool(pieces, layer);
    pieces.pools.set(layer.entity, layer.pool);
    fillPool(layer.pool, built, oldFrames);
  }
  layer.engine.moods.bind(layer);
  images.backend?.bind(frames);
  // `build` saw the live options as they were first given, so a new controller takes the current ones from the old.
  const live = layer.controller?.readOptions?.();
  layer.controller = built.control?.(layer.controller) ?? null;
  if (live) layer.controller?.writeOptions?.(live);
}

/** Swaps the content of a layer that is in use. Its scenery is recycled, and its free pieces stay. */
export function refillLayer(layer: Layer, built: BuiltLayer): void {
  const { pool, engine } = layer;
  if (layer.removed) return;
  pool?.clearPlaces();
  // The recycle hooks run while the old images and keys can still be read. A hook may even remove the layer.
  engine.pieces.events.flush();
  if (layer.removed) return;
  if (pool) {
    // Places that were removed for ever are kept only if the seed is the same.
    const names = built.seed === layer.seed ? pool.removed.names : [];
    const keys = names.map((name) => pool.placement?.keyOf(name) ?? '');
    pool.removed = PlaceSet.find(built.placement ?? null, names, keys);
  }
  fillLayer(layer, built);
  engine.layers.rebuilds++;
}

/**
 * Puts the scenery in place without letting time pass. This follows a rebuild, so that a host's system that runs before
 * the next SpawnSystem does not find the layer empty.
 */
export function placeSceneryNow(engine: Engine): void {
  const { pieces } = engine;
  // A spawn hook that rebuilds its layer would otherwise never end.
  if (pieces.events.piece !== 0 || !engine.entities.intact) return;
  aimPanes(engine);
  findWantedCells(pieces);
  recycleScenery(pieces);
  pieces.events.flush();
  spawnScenery(engine);
}
