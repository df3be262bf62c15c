import type { AirOptions, AtmosphereConfig, CycleConfig, MoodConfig } from '../../config/air-options.js';
import { invalid, ParallaxError, quote } from '../../config/errors.js';
import { parse } from '../../config/parse.js';
import { MAX_LAYERS, requireAtMost, SCENE_VERSION, sceneEntries } from '../../config/scene-options.js';
import type { ScreenConfig } from '../../config/screen-options.js';
import { object } from '../../config/values.js';
import { type Checked, kindOf, type LayerConfig } from '../../kinds/index.js';
import { checkMoods, requireNamedMoods } from './air.js';
import { baseIdOf, checkLayer, requireKindWithGround } from './layer.js';

/** What a scene may say beside its layers. */
export interface SceneSettings {
  /** A title for people to read. The engine ignores it. Default none. */
  name?: string;
  /** A note for people to read. The engine ignores it. Default none. */
  description?: string;
  /** Decides the random scenery, unless the world was given a seed. Default 0. */
  seed?: number;
  /** The size that the scene was designed for. The view is scaled to it on any canvas. Default none: a px is a CSS px. */
  screen?: ScreenConfig;
  /** The JSON files of sprite sheets, from TexturePacker or Aseprite. Their frames' names then work as images. Default none. */
  sheets?: readonly string[];
  /** The haze and the light, which act on each layer by its depth. Default none. */
  atmosphere?: AtmosphereConfig;
  /** Other looks for the scene by name, such as night or a storm; see `setMood`. Default none. */
  moods?: Readonly<Record<string, MoodConfig>>;
  /** Cross-fades through some moods as time passes, and comes round. Default none. */
  cycle?: CycleConfig;
}

/** A scene as a file holds it. */
export interface SceneConfig extends SceneSettings {
  /** Where editors find the JSON Schema. The engine ignores it. Default none. */
  $schema?: string;
  /** The version of the scene format. Required. */
  version: 1;
  /** The layers, back to front. Required. */
  layers: readonly LayerConfig[];
}

/** Layers back to front, bare or as a scene file holds them. */
export type Scene = readonly LayerConfig[] | SceneConfig;

/**
 * A scene whose string literals TypeScript has widened to `string`, as it does in a .json file or a variable with no
 * type. It is checked as it is spawned. A scene written in the call is `never` here, so it keeps the checks of `Scene`.
 */
export type ImportedScene<J> = J & (J extends object[] | { version: number; layers: object[] } ? unknown : never);

const sceneSchema = object(sceneEntries);

interface SceneParts {
  /** The settings that the scene has, with its atmosphere, moods and cycle as it gives them. */
  settings: SceneSettings;
  /** The atmosphere, moods and cycle, checked and copied. */
  air: AirOptions;
  /** The layers as the scene gives them. */
  given: unknown[];
}

export interface CheckedScene extends SceneParts {
  layers: Checked[];
}

/** Splits a scene into its settings and its layers, without validating the layers. */
function partsOf(scene: unknown): SceneParts {
  if (typeof scene === 'function')
    throw invalid(
      'layers',
      'got a function; if it is a preset, call it, as in landscapes.valley() or [layers.rain()].',
    );
  if (typeof scene !== 'object' || scene === null) {
    throw new ParallaxError(
      'invalid-config',
      'layers',
      `got ${quote(scene)}; use a list of layers or { version, layers }.`,
    );
  }
  if ('version' in scene && typeof scene.version === 'number' && scene.version > SCENE_VERSION) {
    throw new ParallaxError(
      'unsupported-version',
      'version',
      `the scene has version ${scene.version}, newer than this release's ${SCENE_VERSION}; upgrade bitecs-parallax.`,
    );
  }
  if (!Array.isArray(scene) && 'layers' in scene && !('version' in scene))
    throw invalid('version', `missing; add "version": ${SCENE_VERSION}.`);
  if ('moods' in scene) requireNamedMoods(scene.moods);
  const parsed = parse(sceneSchema, Array.isArray(scene) ? { version: SCENE_VERSION, layers: scene } : scene, '');
  const { layers, name, description, seed, screen, sheets } = parsed;
  requireAtMost(layers.length, MAX_LAYERS, 'layers', 'layers');
  const { atmosphere, moods, cycle } = scene as SceneSettings;
  const settings = {
    ...(name && { name }),
    ...(description && { description }),
    ...(seed !== undefined && { seed }),
    ...(screen && { screen }),
    ...(sheets && { sheets }),
    ...(atmosphere && { atmosphere }),
    ...(moods && { moods }),
    ...(cycle && { cycle }),
  };
  return { settings, air: { atmosphere: parsed.atmosphere, moods: parsed.moods, cycle: parsed.cycle }, given: layers };
}

/** Checks everything about a scene that does not depend on image sizes or on a world. */
export function checkScene(scene: unknown): CheckedScene {
  const parts = partsOf(scene);
  const layers = Array.from(parts.given, (layer, index) => checkLayer(layer, `layers[${index}]`));
  requireDistinctIds(layers, new Set());
  checkMoods(parts.air, (id) => layers.find((layer) => layer.id === id));
  layers.forEach((layer, index) => {
    const on = baseIdOf(layer);
    const base = on === undefined ? undefined : layers.find(({ id }) => id === on);
    if (base) requireKindWithGround(kindOf(base), base.id, `layers[${index}]`);
  });
  return { ...parts, layers };
}

/**
 * Each layer's own id, or its default one.
 * @param present the ids of the layers that the world has already
 */
export function idsOf(layers: readonly { id?: string }[], present: readonly string[] = []): string[] {
  const taken = new Set([...present, ...layers.map(({ id }) => id)]);
  return layers.map(({ id }, index) => {
    for (let n = present.length + index; id === undefined; n++) if (!taken.has(`layer${n}`)) id = `layer${n}`;
    taken.add(id);
    return id;
  });
}

/** Adds the layers' ids to `taken`, and throws if an id is already there. */
export function requireDistinctIds(layers: readonly Checked[], taken: Set<string>): void {
  layers.forEach(({ id }, index) => {
    if (id === undefined) return;
    if (taken.has(id)) {
      throw new ParallaxError(
        'duplicate-id',
        `layers[${index}].id`,
        `${quote(id)} is taken; give each layer its own id.`,
      );
    }
    taken.add(id);
  });
}
