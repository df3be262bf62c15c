import * as v from 'valibot';
import { canonicalJson } from '../../config/canonical-json.js';
import { type GivenConfig, splitOptions } from '../../config/given.js';
import { count, finite, flag, list, name, object, pointSchema, viewportSchema } from '../../config/values.js';
import type { AnyKind } from '../../kinds/index.js';
import { seedOf } from '../../math/random.js';
import { savedAirSchema } from './air.js';

/* The saved state. This is a stored format: what one release wrote, every later one must read. */

export const STATE_VERSION = 1;

/** A world's progress as plain JSON, for `restoreState`. All but `version` is the engine's own business. */
export interface SavedState {
  version: 1;
  seed: number;
  time: number;
  cameras: unknown[];
  layers: unknown[];
}

const whole = v.pipe(finite, v.integer('a whole number'));
const options = v.pipe(
  v.unknown(),
  v.check((given) => typeof given === 'object' && given !== null && !Array.isArray(given), 'an object'),
) as v.GenericSchema<GivenConfig>;

const cameraSchema = object({
  x: finite,
  y: finite,
  zoom: v.pipe(finite, v.gtValue(0, 'a number above 0')),
  rotation: finite,
  velocityX: finite,
  velocityY: finite,
  shakes: count,
  viewport: viewportSchema,
  // For restoring into a viewport of another size. Saved only if they cannot be derived from the fields above.
  fixedPoint: v.optional(pointSchema),
  lastSize: v.optional(viewportSchema),
});

const savedLayerSchema = object({
  id: name,
  kind: name,
  // The fingerprint of the layer's current config, and the patch from its first config to the current one.
  current: count,
  changes: options,
  // All the layer's live options, and the names of those that have changed since it was spawned.
  live: options,
  changed: v.array(name, 'a list'),
  removed: v.array(v.strictTuple([whole, whole, whole], 'a list of 3 numbers'), 'a list'),
  // For each of those places, its `Placement.keyOf`.
  removedKeys: v.optional(v.array(v.string('a string'), 'a list')),
  // What the layer's controller saved.
  effect: v.optional(v.unknown()),
});

export const savedStateSchema = object({
  version: v.literal(STATE_VERSION, `${STATE_VERSION}`),
  seed: finite,
  ownSeed: v.optional(flag),
  time: v.pipe(finite, v.minValue(0, 'a number, 0 or more')),
  cameras: list(cameraSchema),
  layers: v.array(savedLayerSchema, 'a list'),
  air: v.optional(savedAirSchema),
});

/**
 * The live options that every state must have, if the layer's kind has them. Newer options fall back to the scene's
 * value.
 */
export const ALWAYS_SAVED = (
  'factor offset velocity drift age origin limits zoomFactor rotationFactor zIndex opacity tint blend visible ' +
  'pixelArt blur grayscale wash tileVelocity tileDrift density emitting'
).split(' ');

export type CheckedState = v.InferOutput<typeof savedStateSchema>;
export type SavedCamera = v.InferOutput<typeof cameraSchema>;
export type SavedLayer = v.InferOutput<typeof savedLayerSchema>;

/** A hash of a layer's config without its live options. */
export function fingerprintOf(kind: AnyKind, config: GivenConfig): number {
  const { name: _name, description: _description, ...built } = splitOptions(kind, config).built;
  return seedOf(canonicalJson(built));
}
