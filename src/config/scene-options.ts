import * as v from 'valibot';
import { airEntries } from './air-options.js';
import { ParallaxError } from './errors.js';
import { screenSchema } from './screen-options.js';
import { finite, name } from './values.js';

export const SCENE_VERSION = 1;
export const MAX_LAYERS = 1024;
export const MAX_LIST = 65_536;

export const sceneEntries = {
  /** Where editors find the JSON Schema. The engine ignores it. Default none. */
  $schema: v.optional(v.string('a string')),
  /** The version of the scene format. Required. */
  version: v.literal(SCENE_VERSION, `${SCENE_VERSION}`),
  /** A title for people to read. The engine ignores it. Default none. */
  name: v.optional(v.string('a string')),
  /** A note for people to read. The engine ignores it. Default none. */
  description: v.optional(v.string('a string')),
  /** Decides the random scenery, unless the world was given a seed. Default 0. */
  seed: v.optional(finite),
  /** The size that the scene was designed for. The view is scaled to it on any canvas. Default none: a px is a CSS px. */
  screen: v.optional(screenSchema),
  /** The JSON files of sprite sheets, from TexturePacker or Aseprite. Their frames' names then work as images. Default none. */
  sheets: v.optional(v.array(name, 'a list of names of JSON files, such as ["art/sheet.json"]')),
  ...airEntries,
  /** The layers, back to front. Required. */
  layers: v.array(v.unknown(), 'a list of layers'),
};

export function requireAtMost(length: number, limit: number, path: string, what: string): void {
  if (length > limit) throw new ParallaxError('limit', path, `${length} ${what} are too many; use at most ${limit}.`);
}
