import type { AirOptions } from '../../config/air-options.js';
import type { GivenConfig } from '../../config/given.js';
import type { Checked } from '../../kinds/index.js';
import { checkLayer } from './layer.js';
import { checkScene, type SceneSettings } from './scene.js';

/** A validated layer, with a private copy of the config as the host gave it. */
export type AcceptedLayer = Checked & { given: GivenConfig };

export interface AcceptedScene extends SceneSettings {
  layers: AcceptedLayer[];
  air: AirOptions;
}

export function acceptScene(scene: unknown): AcceptedScene {
  const { settings, air, layers, given } = checkScene(scene);
  return { ...settings, air, layers: layers.map((checked, index) => accept(checked, given[index])) };
}

export function acceptLayer(given: unknown, path: string): AcceptedLayer {
  return accept(checkLayer(given, path), given);
}

function accept(checked: Checked, given: unknown): AcceptedLayer {
  return { ...checked, given: copyKnown(given, checked) as GivenConfig };
}

/** Copies only the keys that validation accepted, so that an object such as a pixi Point becomes plain data. */
function copyKnown(given: unknown, checked: unknown): unknown {
  if (typeof given !== 'object' || given === null) return given;
  const [from, known] = [given, checked] as Record<string, unknown>[];
  if (Array.isArray(given)) return given.map((item, index) => copyKnown(item, known[index]));
  const copy: Record<string, unknown> = {};
  for (const key in known) if (from[key] !== undefined) copy[key] = copyKnown(from[key], known[key]);
  return copy;
}
