import type { LayerConfig, SceneConfig } from 'bitecs-parallax';
import { isHexColor } from '../../src/config/values.js';
import { isRecord } from '../../src/formats/reading/json.js';
import { MOOD_LAYER_FIELDS } from '../options/value-specs.js';
import { type Draft, valueAt } from './draft.js';
import { idsOf, kindOf, pinIds } from './layers.js';
import { moodNamesIn } from './moods.js';
import type { Path } from './text-edits.js';

/* Reads and writes one option. While a mood is chosen, an option that moods can change is read and written there. */

const stopsOf = (gradient: unknown): unknown => (isRecord(gradient) ? gradient.stops : gradient);
const axesOf = (value: unknown): unknown => (typeof value === 'number' ? { x: value, y: value } : value);

/** Where a mood keeps its value for the option at `path`. Undefined if the option is the same in all moods. */
function pathInMood(layers: readonly LayerConfig[], path: Path, mood: string | undefined): Path | undefined {
  if (mood === undefined) return undefined;
  if (path[0] === 'atmosphere') return ['moods', mood, ...path];
  const [root, index, key, ...rest] = path;
  const layer = root === 'layers' ? layers[index as number] : undefined;
  if (!layer || !MOOD_LAYER_FIELDS.some((field) => field.key === key)) return undefined;
  if (key === 'ripple' && kindOf(layer) !== 'water') return undefined;
  // A mood has only a gradient's stops, and only if the layer has a gradient of its own.
  const isStops = rest.length === 0 || rest[0] === 'stops' || typeof rest[0] === 'number';
  if (key === 'gradient' && !(isStops && 'gradient' in layer)) return undefined;
  return ['moods', mood, 'layers', idsOf(layers)[index as number], key, ...rest.slice(Number(rest[0] === 'stops'))];
}

/** A value with a mood's on top. The keys and axes that the mood leaves out keep their own values. */
function overlaid(own: unknown, other: unknown): unknown {
  const below = axesOf(own);
  if (!isRecord(other) || !isRecord(below)) return other ?? own;
  return {
    ...below,
    ...Object.fromEntries(Object.entries(other).map(([key, value]) => [key, overlaid(below[key], value)])),
  };
}

export interface OptionState {
  /** The value that shows. Undefined stands for the default. */
  value: unknown;
  /** Whether an edit goes to the chosen mood. */
  isInMood: boolean;
  /** Whether there is a value in the place that an edit goes to, which a reset would remove. */
  isGiven: boolean;
}

export function optionOf(scene: SceneConfig, path: Path, mood: string | undefined): OptionState {
  const holder = valueAt(scene, path.slice(0, -1));
  // A piece may be just its image's name.
  const own = typeof holder === 'string' && path.at(-1) === 'image' ? holder : valueAt(scene, path);
  const inMood = pathInMood(scene.layers, path, mood);
  if (!inMood) return { value: own, isInMood: false, isGiven: own !== undefined };
  if (path[2] !== 'gradient') {
    const given = valueAt(scene, inMood);
    return { value: overlaid(own, given), isInMood: true, isGiven: given !== undefined };
  }
  const [gradient, stops] = [valueAt(scene, path.slice(0, 3)), stopsOf(valueAt(scene, inMood.slice(0, 5)))];
  const shown = stops ? overlaid(gradient, isRecord(gradient) ? { stops } : stops) : gradient;
  const value = valueAt(shown, path.slice(3));
  return { value, isInMood: true, isGiven: stops !== undefined && value !== undefined };
}

/** Sets an option, or resets it if `value` is undefined. */
export function setOption(draft: Draft, path: Path, value: unknown, mood?: string): void {
  const inMood = pathInMood(draft.layers, path, mood);
  if (!inMood) {
    const before = draft.get(path);
    draft.set(path, value);
    if (path[0] === 'layers' && path.length === 3) followPicture(draft, path[1] as number, path[2], before);
    return;
  }
  pinIds(draft);
  if (path[2] !== 'gradient') draft.set(inMood, value);
  else if (inMood.length === 5) draft.set(inMood, stopsOf(value));
  else {
    // To change one stop, the mood needs them all.
    draft.set(inMood.slice(0, 5), stopsOf(draft.get(inMood.slice(0, 5)) ?? draft.get(path.slice(0, 3))));
    draft.set(inMood, value);
  }
}

/** Adjusts what depends on a layer's picture, after the option `key` has changed from `before`. */
function followPicture(draft: Draft, index: number, key: Path[number], before: unknown): void {
  const layer = draft.layers[index];
  if (!('gradient' in layer))
    for (const mood of moodNamesIn(draft))
      draft.set(['moods', mood, 'layers', idsOf(draft.layers)[index], 'gradient'], undefined);
  if (kindOf(layer) !== 'tile' || key !== 'image') return;
  const isColor = (image: unknown): boolean => typeof image === 'string' && isHexColor(image);
  const [fit, image] = ['fit', 'image'].map((option) => draft.get(['layers', index, option]));
  // A colour is an image of one px, so it needs stretching. A picture that replaces it does not.
  if (isColor(image) && !isColor(before)) {
    draft.set(['layers', index, 'fit'], 'stretch');
    draft.set(['layers', index, 'scale'], undefined);
  } else if (!isColor(image) && isColor(before) && fit === 'stretch') draft.set(['layers', index, 'fit'], undefined);
}
