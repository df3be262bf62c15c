import { type AirOptions, kindMoodEntries, type MoodLayerOptions } from '../../config/air-options.js';
import { invalid, quote } from '../../config/errors.js';
import { type GradientOptions, gradientShape } from '../../config/gradient-options.js';
import { suggest } from '../../config/parse.js';
import { type Checked, kindOf } from '../../kinds/index.js';
import type { Moods } from '../../moods/moods.js';

/* Checks that a scene's moods and cycle fit its layers and each other. */

export function adviceOnMood(name: string, known: readonly string[]): string {
  if (known.length === 0) return 'add it to the scene\'s "moods".';
  return suggest(name, known) ?? `use one of ${known.slice(0, 12).map(quote).join(', ')}.`;
}

/** Refuses lists in place of objects. The schema would take them, with their indices as names. */
export function requireNamedMoods(moods: unknown): void {
  if (Array.isArray(moods))
    throw invalid('moods', 'got a list; use an object of moods by name, such as { night: {} }.');
  for (const [name, mood] of Object.entries(moods ?? {})) {
    if (Array.isArray(mood?.layers))
      throw invalid(
        `moods.${name}.layers`,
        'got a list; use an object by layer id, such as { stars: { opacity: 1 } }.',
      );
  }
}

/**
 * Refuses a mood that gives a layer an option which the layer does not have.
 * @param layerOf the config of the layer with an id, if there is one
 */
export function checkMoods({ moods = {} }: AirOptions, layerOf: (id: string) => Checked | undefined): void {
  for (const [name, { layers = {} }] of Object.entries(moods)) {
    for (const [id, options] of Object.entries(layers)) {
      const layer = layerOf(id);
      if (layer) checkMoodLayer(options, layer, `moods.${name}.layers.${id}`);
    }
  }
}

function checkMoodLayer(options: MoodLayerOptions, layer: Checked, path: string): void {
  const kind = kindOf(layer);
  for (const [key, value] of Object.entries(options)) {
    if (value === undefined) continue;
    if (!(key in kind.options.entries))
      throw invalid(
        `${path}.${key}`,
        `a ${kind.name} layer has no such option; remove it, or fade "opacity" or "tint".`,
      );
    if (key in kindMoodEntries && !kind.moodOptions?.includes(key))
      throw invalid(
        `${path}.${key}`,
        `a mood cannot change this option of a ${kind.name} layer; remove it, or fade between two layers by "opacity".`,
      );
  }
  const { gradient } = options;
  const own = (layer as { gradient?: GradientOptions }).gradient;
  if (gradient && !own)
    throw invalid(
      `${path}.gradient`,
      'the layer shows an image; give it a "gradient" of its own, or change its "tint".',
    );
  // A mood's gradient that names no direction comes out as 'down', and takes the layer's.
  if (gradient && own && ![gradientShape(own), gradientShape([])].includes(gradientShape(gradient)))
    throw invalid(`${path}.gradient`, "it runs another way than the layer's own; give only its list of colours.");
}

/** Refuses a cycle whose moods the world would not have once the scene is in it, or which follow a zone. */
export function checkCycle({ moods = {}, cycle }: AirOptions, present: Moods): void {
  const all = new Map([...present.all.map(({ name, options }) => [name, options] as const), ...Object.entries(moods)]);
  (cycle?.moods ?? present.cycle?.moods.map(({ name }) => name) ?? []).forEach((name, index) => {
    if (!all.has(name))
      throw invalid(`cycle.moods[${index}]`, `there is no mood ${quote(name)}; ${adviceOnMood(name, [...all.keys()])}`);
    if (all.get(name)?.zone)
      throw invalid(`moods.${name}.zone`, 'the mood is in the cycle, which decides its weight; use two moods.');
  });
}

/** A warning for each layer that a mood names and that is not among `ids`. */
export function absentLayers({ moods = {} }: AirOptions, ids: readonly string[]): string[] {
  return Object.entries(moods).flatMap(([name, { layers = {} }]) =>
    Object.keys(layers)
      .filter((id) => !ids.includes(id))
      .map((id) => {
        const advice = suggest(id, ids) ?? 'give a layer that "id", and the mood will act on it.';
        return `moods.${name}.layers.${id}: there is no layer ${quote(id)}; ${advice}`;
      }),
  );
}
