import type * as v from 'valibot';
import { type LiveOptions, liveEntries } from '../config/common-options.js';
import { parse } from '../config/parse.js';
import { object } from '../config/values.js';
import type { AnyKind } from '../kinds/index.js';

/* Configs as users gave them, with no defaults filled in: kept for `getLayer`, `updateLayer` and saved states. */

export type GivenConfig = Readonly<Record<string, unknown>>;

/** The schema of a kind's live options, which change without the layer being rebuilt. */
export function liveSchemaOf(kind: AnyKind): v.GenericSchema<unknown, LiveOptions> {
  return object({ ...liveEntries, ...kind.liveOptions });
}

/** Splits a config or a patch into its live options and the rest, leaving out `id` and `kind`. */
export function splitOptions(kind: AnyKind, config: GivenConfig): { live: GivenConfig; built: GivenConfig } {
  const entries = Object.entries(config).filter(
    ([key, value]) => value !== undefined && key !== 'id' && key !== 'kind',
  );
  const live = { ...liveEntries, ...kind.liveOptions };
  const part = (isLive: boolean): GivenConfig =>
    Object.fromEntries(entries.filter(([key]) => Object.hasOwn(live, key) === isLive));
  return { live: part(true), built: part(false) };
}

/** The live options of a config that has been checked, with their defaults. */
export function liveOptionsOf(kind: AnyKind, config: GivenConfig): LiveOptions {
  return parse(liveSchemaOf(kind), splitOptions(kind, config).live, 'layer');
}

/** Applies changes to a config. An option set to null goes back to its default. */
export function merged(config: GivenConfig, changes: GivenConfig): GivenConfig {
  return Object.fromEntries(Object.entries({ ...config, ...changes }).filter(([, value]) => value !== null));
}

/** For each option, the options that a patch removes automatically by setting it. */
export const REPLACES: Record<string, string[]> = {
  spacing: ['gap'],
  gap: ['spacing'],
  image: ['frames', 'regions', 'gradient', 'noise'],
  gradient: ['image', 'frames', 'regions', 'noise'],
  noise: ['image', 'frames', 'regions', 'gradient'],
  frames: ['regions', 'gradient', 'noise'],
};

export function patched(config: GivenConfig, patch: GivenConfig): GivenConfig {
  const takesBoth = merged(config, patch).overlap === false ? ['spacing', 'gap'] : [];
  const dropped = Object.keys(REPLACES).flatMap((key) =>
    (patch[key] ?? null) === null || takesBoth.includes(key) ? [] : REPLACES[key],
  );
  return merged(merged(config, Object.fromEntries(dropped.map((key) => [key, null]))), patch);
}
