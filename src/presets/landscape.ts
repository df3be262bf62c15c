import type { MoodConfig } from '../config/air-options.js';
import { parseArgument } from '../config/parse.js';
import { sceneEntries } from '../config/scene-options.js';
import { object } from '../config/values.js';
import type { LayerConfig } from '../kinds/index.js';
import type { TerrainLayerConfig } from '../kinds/terrain/options.js';
import type { SceneConfig, SceneSettings } from '../scene/config/scene.js';
import { layers } from './layers.js';
import { disc, glow } from './shapes.js';

/* What the landscapes share. Each stands on the bottom of the view, so a taller screen only shows more sky. */

/** The settings to give a landscape in place of its own, such as `seed` or `cycle`. A mood replaces the one of its name. */
export interface LandscapeOptions extends SceneSettings {}

export type Landscape = (options?: LandscapeOptions) => SceneConfig;

interface Design extends Pick<SceneConfig, 'atmosphere' | 'layers'> {
  night: MoodConfig;
}

const { $schema: _schema, version: _version, layers: _layers, ...settingEntries } = sceneEntries;

export function landscape(design: () => Design): Landscape {
  return (options = {}) => {
    parseArgument(object(settingEntries), options, 'options');
    const { night, layers, ...own } = design();
    const given = Object.fromEntries(Object.entries(options).filter(([, value]) => value !== undefined));
    const moods = { day: {}, night, ...options.moods };
    return structuredClone({ version: 1, screen: { width: 360, height: 540 }, ...own, ...given, moods, layers });
  };
}

/** The factor of a layer at some depth. The camera's rise counts for less, so that the land stays in view. */
export const depth = (x: number): { x: number; y: number } => ({ x, y: x / 4 });

/** @param lift how far above the view's bottom the layer's y = 0 is, in px */
export const standing = (x: number, lift = 0): Pick<LayerConfig, 'factor' | 'align' | 'offset'> => ({
  factor: depth(x),
  align: { y: 1 },
  offset: { y: 0 - lift },
});

export function land(id: string, x: number, lift: number, options: Partial<TerrainLayerConfig>): TerrainLayerConfig {
  return { id, kind: 'terrain', ...standing(x, lift), ...options };
}

/** A sky whose last colour is at the horizon, which is `lift` px above the view's bottom. */
export function sky(gradient: string[], lift: number): LayerConfig {
  return { id: 'sky', gradient, fit: 'none', scale: (600 - lift) / 256, extend: true, lit: 0, ...standing(0, lift) };
}

/** A sun or a moon with its glow. */
export function orb(id: string, across: number, lift: number, size: number, color: string, halo: string): LayerConfig {
  const pieces = [{ ...glow(7 * size, halo), opacity: 0.75 }, disc(size, color)];
  return { id, kind: 'group', lit: 0, ...standing(0, lift), align: { x: across, y: 1 }, pieces };
}

/** Stars and a moon, which show by night. */
export function nightSky(across: number, lift: number): LayerConfig[] {
  return [
    layers.stars({ id: 'stars', opacity: 0 }),
    { ...orb('moon', across, lift, 44, '#f6f4e6', '#7f9fe8'), opacity: 0 },
  ];
}

/** What night does to the layers of `sky`, `nightSky` and an `orb` called 'sun'. */
export function nightfall(gradient: string[]): MoodConfig['layers'] {
  return { sky: { gradient }, stars: { opacity: 1 }, moon: { opacity: 1 }, sun: { opacity: 0, offset: { y: -120 } } };
}
