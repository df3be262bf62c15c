import type { Viewport } from '../../cameras/viewport.js';
import { canonicalJson } from '../../config/canonical-json.js';
import { splitOptions } from '../../config/given.js';
import { engineOf } from '../../ecs/engine.js';
import type { Layer } from '../../layers/layer.js';
import { optionsChangedFrom, readOptions } from '../../layers/live-options.js';
import type { Engine, ParallaxWorld } from '../../world.js';
import { saveAir } from './air.js';
import {
  type CheckedState,
  fingerprintOf,
  type SavedCamera,
  type SavedLayer,
  type SavedState,
  STATE_VERSION,
} from './format.js';

/**
 * The world's progress as plain JSON: its seed, clock, cameras, atmosphere and moods, what has changed in each layer,
 * emitters' progress, and the places removed for ever. Tweens, follows and the host's own pieces are not saved; the host
 * must restart them.
 */
export function saveState(world: ParallaxWorld): SavedState {
  const engine = engineOf(world);
  const saved: CheckedState = {
    version: STATE_VERSION,
    seed: engine.seed,
    ownSeed: engine.hasOwnSeed,
    time: engine.time,
    cameras: engine.cameras.viewports.map((viewport) => saveCamera(engine, viewport)),
    layers: Array.from(engine.layers.byEntity.values(), saveLayer),
    air: saveAir(engine.moods),
  };
  // A NaN that the host wrote into a store must not make the save unreadable.
  return JSON.parse(
    JSON.stringify(saved, (_, value) => (typeof value === 'number' && !Number.isFinite(value) ? 0 : value)),
  );
}

function saveCamera(
  { components: { Camera } }: Engine,
  { entity: eid, shakes, x, y, width, height, follower, fixedPoint, lastSize }: Viewport,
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
    ...(follower && { fixedPoint }),
    ...(lastSize && !(width > 0 && height > 0) && { lastSize }),
  };
}

function saveLayer(layer: Layer): SavedLayer {
  const { id, kind, firstConfig, config, pool } = layer;
  const removed = pool?.removed.names ?? [];
  const removedKeys = removed.map((name) => pool?.placement?.keyOf(name) ?? '');
  const [first, now] = [firstConfig, config].map((given) => splitOptions(kind, given).built);
  const changed = Object.keys({ ...first, ...now }).filter(
    (key) => first[key] !== now[key] && canonicalJson(first[key]) !== canonicalJson(now[key]),
  );

  return {
    id,
    kind: kind.name,
    current: fingerprintOf(kind, config),
    changes: Object.fromEntries(changed.map((key) => [key, now[key] ?? null])),
    live: readOptions(layer),
    changed: Object.keys(optionsChangedFrom(firstConfig, layer)),
    removed,
    ...(removedKeys.some(Boolean) && { removedKeys }),
    effect: layer.controller?.save?.(),
  };
}
