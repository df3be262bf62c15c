import * as v from 'valibot';
import type { Cameras } from '../cameras/cameras.js';
import { acceptLayer, type GivenConfig, liveOptionsOf, patched, splitOptions } from '../config/given.js';
import { liveSchemas } from '../config/layer-options.js';
import { parseArgument } from '../config/parse.js';
import { flag, object } from '../config/values.js';
import { badArgument, ParallaxError, quote } from '../errors.js';
import type { Layer } from '../layers/layer.js';
import { writeOptions } from '../layers/live-options.js';
import { Pieces } from '../pieces/pieces.js';
import { PlaceSet } from '../pieces/place-set.js';
import { buildContent, type Content } from '../scene/build-layer.js';
import { refillLayer } from '../scene/fill-layer.js';
import { type Engine, engineOf, type ParallaxWorld } from '../world/engine.js';
import {
  ALWAYS_SAVED,
  fingerprintOf,
  type SavedCamera,
  type SavedLayer,
  type SavedState,
  STATE_VERSION,
  savedStateSchema,
} from './format.js';

export interface RestoreOptions {
  /**
   * For a scene that has been edited since the save. Each layer whose id and kind match gets what had changed in play,
   * on top of its config as edited; other layers stay as they are. Default false.
   */
  partial?: boolean;
}

const optionsSchema = object({ partial: v.optional(flag, false) });

/**
 * Puts a world that has the same scene back to where `saveState` found it; the next step shows it. A state that is
 * damaged, newer or from another scene is refused, and nothing changes.
 */
export function restoreState(world: ParallaxWorld, saved: SavedState, options: RestoreOptions = {}): void {
  const engine = engineOf(world);
  const pieces = engine.use(Pieces);
  const { layers } = pieces;
  const { partial } = parseArgument(optionsSchema, options, 'options');
  const state = checkState(saved);
  const byId = new Map(state.layers.map((layer, index) => [layer.id, index]));
  const twice = state.layers.findIndex(({ id }, index) => byId.get(id) !== index);
  if (twice >= 0) throw badArgument(`saved.layers[${twice}].id`, state.layers[twice].id, 'each id once');
  const missing = state.layers.findIndex(({ id }) => !layers.byId.has(id));
  if (missing >= 0 && !partial)
    throw otherScene(`saved.layers[${missing}].id`, `this world has no layer ${quote(state.layers[missing].id)}`);

  const steps = layers.sorted.map((layer) => {
    const index = byId.get(layer.id) ?? -1;
    const savedLayer: SavedLayer | undefined = state.layers[index];
    if (savedLayer?.kind === layer.kind)
      return prepareLayer(engine, layer, savedLayer, state.seed, partial, `saved.layers[${index}]`);
    if (!partial) throw otherScene('saved.layers', `it has no ${layer.kind} layer ${quote(layer.id)}`);
    const content = buildFrom(engine, layer, layer.config, state.seed, `layer ${quote(layer.id)}`);
    return () => refillLayer(engine, layer, content);
  });

  engine.seed = state.seed;
  engine.clock.time = state.time;
  engine.clock.pending = 0;
  state.cameras.forEach((camera, index) => {
    restoreCamera(engine, layers.cameras, camera, index);
  });
  for (const restore of steps) restore();
  layers.keepSorted();
  pieces.finish();
}

function checkState(saved: unknown): v.InferOutput<typeof savedStateSchema> {
  if (typeof saved === 'string') throw badArgument('saved', saved, 'what saveState gave; parse its JSON text first');
  const { version } = (saved ?? {}) as { version?: unknown };
  if (typeof version === 'number' && version > STATE_VERSION) {
    throw new ParallaxError(
      'unsupported-version',
      'saved.version',
      `the state has version ${version}, newer than this release's ${STATE_VERSION}; upgrade bitecs-parallax.`,
    );
  }
  return parseArgument(savedStateSchema, saved, 'saved');
}

function otherScene(path: string, cause: string): ParallaxError {
  return new ParallaxError(
    'invalid-argument',
    path,
    `the state is from another scene: ${cause}. Spawn that scene first, or pass { partial: true } to restore what still matches.`,
  );
}

function buildFrom(engine: Engine, layer: Layer, config: GivenConfig, seed: number, path: string): Content {
  return buildContent(engine, layer, acceptLayer(config, path), seed, path);
}

/** Checks and builds all that a layer needs, and returns a function that puts it in place. */
function prepareLayer(
  engine: Engine,
  layer: Layer,
  saved: SavedLayer,
  seed: number,
  partial: boolean,
  path: string,
): () => void {
  const { kind, config, firstConfig } = layer;
  const candidates = [config, firstConfig, patched(firstConfig, saved.changes)];
  const match = candidates.find((given) => fingerprintOf(kind, given) === saved.current);
  if (!match && !partial) throw otherScene(path, `its layer ${quote(layer.id)} has another config`);
  // Live options, the id and the kind are no part of a fingerprint, so they must not come from `changes`.
  const given = { ...splitOptions(kind, config).live, ...splitOptions(kind, match ?? config).built, kind };
  const content = buildFrom(engine, layer, given, seed, `${path}.changes`);
  const all = parseArgument(liveSchemas[kind], saved.live, `${path}.live`);
  const kept = Object.entries(all).filter(([key]) => (partial ? saved.changed.includes(key) : key in saved.live));
  const live = { ...liveOptionsOf(kind, firstConfig), ...Object.fromEntries(kept) };
  const lacking = ALWAYS_SAVED.find((key) => key in all && !(key in saved.live));
  if (lacking) throw new ParallaxError('invalid-argument', `${path}.live.${lacking}`, 'missing; the state is damaged.');
  const restoreEffect = layer.effect?.prepareRestore(saved.effect, `${path}.effect`);
  return () => {
    refillLayer(engine, layer, content);
    if (layer.removed) return;
    writeOptions(engine, layer, live);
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
