import * as v from 'valibot';
import { ParallaxError, quote } from '../../config/errors.js';
import { gradientName } from '../../config/gradient-options.js';
import { type Checked, type Kind, type LayerConfig, layerSchemas } from '../../config/layer-options.js';
import { parse } from '../../config/parse.js';
import { type ScreenConfig, screenSchema } from '../../config/screen-options.js';
import { finite, object, oneOf } from '../../config/values.js';
import { emittedEntries } from '../../kinds/emitter/options.js';
import { type Picture, pieceEntries } from '../../kinds/piece-options.js';

const SCENE_VERSION = 1;
export const MAX_LAYERS = 1024;
export const MAX_LIST = 65_536;

/** What a scene may say beside its layers. */
export interface SceneSettings {
  /** Decides its scenery, unless the world was given a seed. Default 0. */
  seed?: number;
  screen?: ScreenConfig;
}

/** A scene as a file holds it. */
export interface SceneConfig extends SceneSettings {
  $schema?: string;
  version: 1;
  /** Back to front. */
  layers: readonly LayerConfig[];
}

/** Layers back to front, bare or as a scene file holds them. */
export type Scene = readonly LayerConfig[] | SceneConfig;

/**
 * A scene whose words TypeScript has widened to `string`, as it does in a .json file or a variable with no type. It is
 * checked as it is spawned. A scene written in the call is `never` here, so it keeps the checks of `Scene`.
 */
export type ImportedScene<J> = J & (J extends object[] | { version: number; layers: object[] } ? unknown : never);

export const sceneEntries = {
  /** Where editors find the JSON Schema. Ignored otherwise. */
  $schema: v.optional(v.string('a string')),
  /** The version of the scene format. */
  version: v.literal(SCENE_VERSION, `${SCENE_VERSION}`),
  /** Decides its scenery, unless the world was given a seed. Default 0. */
  seed: v.optional(finite),
  /** The size that it was designed for. The view is scaled to it on any canvas. Default none: a px is a CSS px. */
  screen: v.optional(screenSchema),
  /** Layers, back to front. */
  layers: v.array(v.unknown(), 'a list of layers'),
};

const sceneSchema = object(sceneEntries);
const kindSchema = v.object(
  { kind: v.optional(oneOf(Object.keys(layerSchemas) as Kind[]), 'tile') },
  'a layer such as { image }',
);

export function requireAtMost(length: number, limit: number, path: string, what: string): void {
  if (length > limit) throw new ParallaxError('limit', path, `${length} ${what} are too many; use at most ${limit}.`);
}

/** A scene's settings, and its layers as yet unchecked. */
export function partsOf(scene: unknown): SceneSettings & { layers: unknown[] } {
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
  const { layers, seed, screen } = Array.isArray(scene) ? { layers: scene } : parse(sceneSchema, scene, '');
  requireAtMost(layers.length, MAX_LAYERS, 'layers', 'layers');
  return { layers, ...(seed !== undefined && { seed }), ...(screen && { screen }) };
}

/** Checks everything about a scene that does not depend on image sizes or on a world. */
export function checkScene(scene: unknown): Checked[] {
  const layers = Array.from(partsOf(scene).layers, (layer, index) => checkLayer(layer, `layers[${index}]`));
  requireDistinctIds(layers, new Set());
  layers.forEach((layer, index) => {
    const on = baseIdOf(layer);
    const base = on === undefined ? undefined : layers.find(({ id }) => id === on);
    if (base) requireTile(base.kind, base.id, `layers[${index}]`);
  });
  return layers;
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

/** Adds the layers' ids to `taken`, refusing any that is there. */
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

export function checkLayer(config: unknown, path: string): Checked {
  const { kind } = parse(kindSchema, config, path);
  const { pieces } = config as { pieces?: unknown };
  if (Array.isArray(pieces)) requireAtMost(pieces.length, MAX_LIST, `${path}.pieces`, 'pieces');
  if (kind === 'tile' && pieces !== undefined) {
    throw invalid(
      `${path}.pieces`,
      "a tile layer has none; set kind to 'strip', 'scatter', 'group', 'grid' or 'emitter'.",
    );
  }
  requireOwnKeys(config as object, kind, path);
  const layer = parse(layerSchemas[kind], config, path);
  for (const [picture, where] of picturesOf(layer, path)) checkPicture(picture, where);
  if (layer.kind === 'scatter' && layer.overlap && !layer.spacing === !layer.gap) {
    throw invalid(`${path}.spacing`, 'a scatter needs the size of its cells; give either "spacing" or "gap".');
  }
  if (layer.kind === 'strip' && layer.on !== undefined && layer.axis === 'y') {
    throw invalid(`${path}.on`, 'the ground runs sideways and this strip runs down; remove "on" or "axis".');
  }
  if (layer.kind === 'emitter' && layer.area) {
    const { width, height, radius, points } = layer.area;
    if ([width ?? height, radius, points].filter((given) => given !== undefined).length > 1) {
      throw invalid(`${path}.area`, 'it is several shapes at once; give a width and height, a radius, or points.');
    }
  }
  if (layer.kind === 'grid') checkCells(layer, path);
  const picksByWeight =
    layer.kind === 'scatter' || layer.kind === 'emitter' || (layer.kind === 'strip' && layer.order !== 'sequence');
  if (picksByWeight && layer.pieces.every(({ weight }) => weight === 0)) {
    throw invalid(`${path}.pieces`, 'every weight is 0; give at least one piece a weight.');
  }
  return layer;
}

function checkCells({ cells, pieces: { length } }: Checked<'grid'>, path: string): void {
  cells.forEach((row, y) => {
    const x = row.findIndex((cell) => !Number.isInteger(cell) || cell < 0 || cell > length);
    if (x >= 0)
      throw invalid(`${path}.cells[${y}][${x}]`, `got ${row[x]}; use 0 for none, or 1 to ${length} for a piece.`);
  });
}

/** A real option in the wrong place is no misspelling, so the nearest word would be no mend. */
function requireOwnKeys(config: object, kind: Kind, path: string): void {
  const key = Object.keys(config).find((given) => !Object.hasOwn(layerSchemas[kind].entries, given));
  if (key === undefined) return;
  const kinds = Object.entries(layerSchemas).flatMap(([other, { entries }]) =>
    Object.hasOwn(entries, key) ? other : [],
  );
  if (Object.hasOwn(kind === 'emitter' ? emittedEntries : pieceEntries, key) && kind !== 'tile')
    throw invalid(`${path}.${key}`, 'it is an option of a piece; move it into an entry of "pieces".');
  if (kinds.length > 0)
    throw invalid(
      `${path}.${key}`,
      `only ${kinds.join(', ').replace(/, (\w+)$/, ' and $1')} layers have it, and this is of kind '${kind}'; remove it or change "kind".`,
    );
  if (kind === 'tile' && ['x', 'y', 'anchor'].includes(key))
    throw invalid(`${path}.${key}`, 'it is an option of a piece; place a tile with "offset" or "align".');
  if (Object.hasOwn(sceneEntries, key))
    throw invalid(`${path}.${key}`, 'it is an option of the scene; move it beside "layers".');
}

/** The id of the tile that a layer stands on. */
export function baseIdOf(layer: Checked): string | undefined {
  return 'on' in layer ? layer.on : undefined;
}

export function requireTile(kind: Kind, id: string | undefined, path: string): void {
  if (kind !== 'tile')
    throw invalid(`${path}.on`, `${quote(id)} is a ${kind} layer, which has no ground; name a tile layer.`);
}

export function checkPicture({ image, frames, regions, gradient, region, cell }: Picture, path: string): void {
  if (regions && (region || cell || (frames && frames.length !== regions.length)))
    throw invalid(
      `${path}.regions`,
      'it cuts out the frames; give one for each of any "frames", and no "region" or "cell".',
    );
  if (image === undefined && !frames && !gradient) throw invalid(`${path}.image`, 'missing; add "image".');
  if (gradient && (image !== undefined || frames))
    throw invalid(`${path}.gradient`, `it takes the place of "${frames ? 'frames' : 'image'}"; give one of them.`);
  if (cell && cell.index >= cell.columns * cell.rows) {
    throw invalid(`${path}.cell.index`, `got ${cell.index}; use less than columns * rows.`);
  }
}

/** Everything in a layer that shows an image, with its path. */
export function picturesOf(layer: Checked, path: string): [Picture, string][] {
  return layer.kind === 'tile'
    ? [[layer, path]]
    : layer.pieces.map((piece, index) => [piece, `${path}.pieces[${index}]`]);
}

/** The images that a picture shows, with their paths. The first sets its size. */
export function imagesOf({ image, frames = [], gradient }: Picture, path: string): [string, string][] {
  if (gradient) return [[gradientName(gradient), `${path}.gradient`]];
  const rest = frames.map((frame, index): [string, string] => [frame, `${path}.frames[${index}]`]);
  return image === undefined ? rest : [[image, `${path}.image`], ...rest];
}

export function invalid(path: string, problem: string): ParallaxError {
  return new ParallaxError('invalid-config', path, problem);
}
