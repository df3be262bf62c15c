import type { Viewport } from '../../cameras/viewport.js';
import { type Engine, engineOf, type ParallaxWorld } from '../../ecs/engine.js';
import type { Layer } from '../../layers/layer.js';
import { Pieces } from '../../pieces/pieces.js';
import type { Pool } from '../../pieces/pool.js';
import { canonicalJson, splitOptions } from '../config/given.js';
import { optionsChangedFrom, readOptions } from '../live-options.js';
import { fingerprintOf, type SavedCamera, type SavedLayer, type SavedState, STATE_VERSION } from './format.js';

/**
 * The world's progress as plain JSON: its seed, clock and cameras, what has changed in each layer, emitters' progress,
 * and the places removed for ever. Tweens, follows and the host's own pieces are the host's to restart.
 */
export function saveState(world: ParallaxWorld): SavedState {
  const engine = engineOf(world);
  const { layers, pools } = engine.use(Pieces);
  const saved: SavedState = {
    version: STATE_VERSION,
    seed: engine.seed,
    time: engine.time,
    cameras: layers.cameras.viewports.map((viewport) => saveCamera(engine, viewport)),
    layers: Array.from(layers.byEntity.values(), (layer) => saveLayer(engine, layer, pools.get(layer.entity))),
  };
  // A NaN that the host wrote into a store must not make the save unreadable.
  return JSON.parse(
    JSON.stringify(saved, (_, value) => (typeof value === 'number' && !Number.isFinite(value) ? 0 : value)),
  );
}

function saveCamera(
  { components: { Camera } }: Engine,
  { entity: eid, shakes, x, y, width, height }: Viewport,
): SavedCamera {
  return {
    x: Camera.x[eid],
    y: Camera.y[eid],
    zoom: Camera.zoom[eid] > 0 && Camera.zoom[eid] < Infinity ? Camera.zoom[eid] : 1,
    rotation: Camera.rotation[eid],
    velocityX: Camera.velocityX[eid],
    velocityY: Camera.velocityY[eid],
    shakes,
    viewport: { x, y, width, height },
  };
}

function saveLayer(engine: Engine, layer: Layer, pool: Pool | undefined): SavedLayer {
  const { id, kind, firstConfig, config } = layer;
  const [first, now] = [firstConfig, config].map((given) => splitOptions(kind, given).built);
  const changed = Object.keys({ ...first, ...now }).filter(
    (key) => first[key] !== now[key] && canonicalJson(first[key]) !== canonicalJson(now[key]),
  );

  return {
    id,
    kind,
    current: fingerprintOf(kind, config),
    changes: Object.fromEntries(changed.map((key) => [key, now[key] ?? null])),
    live: readOptions(engine, layer),
    changed: Object.keys(optionsChangedFrom(firstConfig, engine, layer)),
    removed: pool?.removed?.names() ?? [],
    effect: layer.effect?.save(),
  };
}
