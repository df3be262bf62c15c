import type { LayerConfig } from 'bitecs-parallax';
import { type landscapes, layers } from 'bitecs-parallax/presets';
import type { Place } from './fit-layer.js';

/* What the editor adds to the package's presets. */

export type PresetName = keyof typeof layers;

/** The preset layers in the order in which "Add layer" offers them, each with its place in a scene. */
export const PRESET_PLACES: Record<PresetName, Place> = {
  mountains: 'far',
  hills: 'land',
  forest: 'land',
  lake: 'shore',
  clouds: 'far',
  stars: 'far',
  fog: 'land',
  rain: 'front',
  snow: 'front',
  leaves: 'front',
  embers: 'front',
  fireflies: 'front',
  dust: 'front',
};

export function presetLayer(name: PresetName): LayerConfig {
  // In front of a user's art a lake mirrors land and little sky, so it needs more of its own colour to look like water.
  return { id: name, ...(name === 'lake' ? layers.lake({ reflect: 0.5 }) : layers[name]()) };
}

/** The URL of the manual's picture of a preset. */
export function pictureOfPreset(name: PresetName | keyof typeof landscapes): string {
  return `manual/docs/pictures/presets/${name}.jpg`;
}
