import { type Checked, type Kind, type LiveOptions, liveSchemas } from '../../config/layer-options.js';
import { parse } from '../../config/parse.js';
import { checkLayer, checkScene, partsOf, type SceneSettings } from './scene.js';

/* Configs as users gave them, with no defaults filled in: kept for `getLayer`, `updateLayer` and saved states. */

export type GivenConfig = Readonly<Record<string, unknown>>;

/** A checked layer, with a copy of what was given that the host cannot change any more. */
export type AcceptedLayer = Checked & { given: GivenConfig };

export interface AcceptedScene extends SceneSettings {
  layers: AcceptedLayer[];
}

export function acceptScene(scene: unknown): AcceptedScene {
  const checked = checkScene(scene);
  const { layers, ...settings } = partsOf(scene);
  return { ...settings, layers: layers.map((given, index) => accept(checked[index], given)) };
}

export function acceptLayer(given: unknown, path: string): AcceptedLayer {
  return accept(checkLayer(given, path), given);
}

function accept(checked: Checked, given: unknown): AcceptedLayer {
  return { ...checked, given: copyKnown(given, checked) as GivenConfig };
}

/** Goes by the keys that the check let through, so that a point with more to it, such as pixi's, becomes plain data. */
function copyKnown(given: unknown, checked: unknown): unknown {
  if (typeof given !== 'object' || given === null) return given;
  const [from, known] = [given, checked] as Record<string, unknown>[];
  if (Array.isArray(given)) return given.map((item, index) => copyKnown(item, known[index]));
  const copy: Record<string, unknown> = {};
  for (const key in known) if (from[key] !== undefined) copy[key] = copyKnown(from[key], known[key]);
  return copy;
}

/** Parts a config or a patch into its live options and the rest, less `id` and `kind`. */
export function splitOptions(kind: Kind, config: GivenConfig): { live: GivenConfig; built: GivenConfig } {
  const entries = Object.entries(config).filter(
    ([key, value]) => value !== undefined && key !== 'id' && key !== 'kind',
  );
  const part = (isLive: boolean): GivenConfig =>
    Object.fromEntries(entries.filter(([key]) => Object.hasOwn(liveSchemas[kind].entries, key) === isLive));
  return { live: part(true), built: part(false) };
}

/** The live options of a config that has been checked, with their defaults. */
export function liveOptionsOf(kind: Kind, config: GivenConfig): LiveOptions {
  return parse(liveSchemas[kind], splitOptions(kind, config).live, 'layer');
}

/** A config with changes laid over it. An option set to null goes back to its default. */
export function merged(config: GivenConfig, changes: GivenConfig): GivenConfig {
  return Object.fromEntries(Object.entries({ ...config, ...changes }).filter(([, value]) => value !== null));
}

/** Options that take the place of others, which a patch need not remove by hand. */
export const REPLACES: Record<string, string[]> = {
  spacing: ['gap'],
  gap: ['spacing'],
  image: ['frames', 'regions', 'gradient'],
  gradient: ['image', 'frames', 'regions'],
  frames: ['regions', 'gradient'],
};

export function patched(config: GivenConfig, patch: GivenConfig): GivenConfig {
  const takesBoth = merged(config, patch).overlap === false ? ['spacing', 'gap'] : [];
  const dropped = Object.keys(REPLACES).flatMap((key) =>
    (patch[key] ?? null) === null || takesBoth.includes(key) ? [] : REPLACES[key],
  );
  return merged(merged(config, Object.fromEntries(dropped.map((key) => [key, null]))), patch);
}

/** The same text for equal data, whatever the order of its keys. Saved states depend on it. */
export function canonicalJson(value: unknown): string {
  return JSON.stringify(value, (_, item: unknown) =>
    typeof item === 'object' && item !== null && !Array.isArray(item)
      ? Object.fromEntries(Object.entries(item).sort(([a], [b]) => (a < b ? -1 : 1)))
      : item,
  );
}
