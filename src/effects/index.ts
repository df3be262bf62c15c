import type { Input } from '../config/values.js';
import { animation } from './animation/index.js';
import type { Effect } from './effect.js';
import { wave } from './wave/index.js';

const LIST = [animation, wave] as const;

/** Every effect, in the order in which their shader code runs. */
export const EFFECTS: readonly Effect[] = LIST;

type EntriesOf<List> = List extends readonly [Effect<infer Entries>, ...infer Rest]
  ? Entries & EntriesOf<Rest>
  : unknown;

export const effectEntries = Object.assign({}, ...LIST.map(({ options }) => options)) as EntriesOf<typeof LIST>;

/** The options that effects add to a piece. */
export type EffectOptions = Input<typeof effectEntries>;
