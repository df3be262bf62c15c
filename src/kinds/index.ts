import type * as v from 'valibot';
import { emitter } from './emitter/index.js';
import { grid } from './grid/index.js';
import { group } from './group/index.js';
import type { LayerKind } from './kind.js';
import { scatter } from './scatter/index.js';
import { strip } from './strip/index.js';
import { terrain } from './terrain/index.js';
import { tile } from './tile/index.js';
import { water } from './water/index.js';
import { weather } from './weather/index.js';

/** Every kind of layer. The first is the default. */
export const KINDS = [tile, strip, scatter, group, grid, emitter, weather, terrain, water] as const;

/** A layer, as plain JSON. @useDeclaredType */
export type LayerConfig = v.InferInput<(typeof KINDS)[number]['options']>;

/** A layer's config, checked and with its defaults. */
export type Checked = v.InferOutput<(typeof KINDS)[number]['options']>;

export type AnyKind = LayerKind<LayerConfig, Checked>;

/** The kind that a checked config names. */
export function kindOf(config: { kind: string }): AnyKind {
  return KINDS.find((kind) => kind.name === config.kind) as AnyKind;
}
