import * as v from 'valibot';
import type { LayerConfig } from '../../config/layer-options.js';
import { parseArgument } from '../../config/parse.js';
import { checkScene, MAX_LAYERS, requireAtMost, type SceneConfig, type SceneSettings } from '../../config/scene.js';
import { callback, HUGE, name, object } from '../../config/values.js';
import { badArgument } from '../../errors.js';
import { decode, type SceneFile } from './decode.js';

export interface ImportOptions {
  /** Turns an image's path, with forward slashes and without `res://`, into the name to load. Default unchanged. */
  mapImage?: (path: string) => string;
  /** The code page, such as 'windows-1252', of bytes that are neither UTF-8 nor marked as something else. Default none. */
  encoding?: string;
}

export interface ImportResult {
  /** Back to front, ready for `spawnLayers` or `mountParallax`. */
  layers: LayerConfig[];
  /** The same layers with the file's `seed` and `screen`, if it has them: ready to mount or save. */
  scene: SceneConfig;
  /** What could not be carried over. */
  warnings: string[];
}

const optionsSchema = object({ mapImage: v.optional(callback), encoding: v.optional(name) });

/** What every importer does alike: decoding, image paths, distinct ids, warnings and the final check. */
export class Import {
  private readonly layers: LayerConfig[] = [];
  private readonly warnings = new Set<string>();
  /** For each id in use, the next number to try after it. */
  private readonly ids = new Map<string, number>();

  constructor(private readonly options: ImportOptions) {
    parseArgument(optionsSchema, options, 'options');
  }

  decode(file: SceneFile): string {
    return decode(file, this.options.encoding);
  }

  warn(place: string, problem: string): void {
    this.warnings.add(`${place}: ${problem}`);
  }

  image(path: string, place: string): string {
    const plain = path.startsWith('data:')
      ? path
      : path
          .trim()
          .replaceAll('\\', '/')
          .replace(/^res:\/\//i, '');
    const image = this.options.mapImage ? this.options.mapImage(plain) : plain;
    if (this.options.mapImage && (typeof image !== 'string' || image === '')) {
      throw badArgument('options.mapImage', image, 'a function that returns an image name');
    }
    const ending = /\.(tga|tiff?|psd|exr|hdr|xcf|ase|aseprite)$/i.exec(image)?.[0];
    if (ending)
      this.warn(
        place,
        `browsers cannot decode ${ending.toLowerCase()} ("${image}"); convert it and map its path with mapImage.`,
      );
    return image;
  }

  /** Adds a layer, numbering its id if another has it. */
  add(layer: LayerConfig): void {
    requireAtMost(this.layers.length + 1, MAX_LAYERS, 'layers', 'layers');
    if (layer.id !== undefined) {
      const wanted = layer.id;
      let n = this.ids.get(wanted) ?? 2;
      while (this.ids.has(layer.id)) layer.id = `${wanted}-${n++}`;
      this.ids.set(layer.id, 2).set(wanted, n);
    }
    this.layers.push(layer);
  }

  /** @param lacking what a file that gave no layers has none of */
  finish(lacking: string, settings: SceneSettings = {}): ImportResult {
    checkScene(this.layers);
    if (this.layers.length === 0) this.warn('file', `no parallax in it: it has no ${lacking}.`);
    const { layers } = this;
    return { layers, scene: { version: 1, ...settings, layers }, warnings: [...this.warnings] };
  }
}

/** The config without the keys that are undefined or equal to their default, so that it reads as if written by hand. */
export function lean<T extends object>(config: T, defaults: Partial<Record<keyof T, unknown>> = {}): T {
  const isDefault = (key: keyof T): boolean =>
    config[key] === undefined || (key in defaults && JSON.stringify(config[key]) === JSON.stringify(defaults[key]));
  // Adding 0 turns -0, which JSON cannot hold, into 0.
  return Object.fromEntries(
    Object.entries(config).flatMap(([key, value]) =>
      isDefault(key as keyof T) ? [] : [[key, typeof value === 'number' ? value + 0 : value]],
    ),
  ) as T;
}

const ZERO = { x: 0, y: 0 };
const SHARED_DEFAULTS = { zIndex: 0, opacity: 1, tint: '#ffffff' };
export const LAYER_DEFAULTS = {
  ...SHARED_DEFAULTS,
  offset: ZERO,
  velocity: ZERO,
  limits: {},
  zoomFactor: 1,
  rotationFactor: 1,
  blend: 'normal',
  visible: true,
  pixelArt: false,
};
export const PIECE_DEFAULTS = {
  ...SHARED_DEFAULTS,
  x: 0,
  y: 0,
  scale: 1,
  scaleX: 1,
  scaleY: 1,
  anchor: ZERO,
  rotation: 0,
  flipX: false,
  flipY: false,
};

/** Red, green, blue and alpha, 0 to 1. */
export type Rgba = readonly [number, number, number, number];

export const WHITE: Rgba = [1, 1, 1, 1];

export function multiply(a: Rgba, b: Rgba): Rgba {
  return [a[0] * b[0], a[1] * b[1], a[2] * b[2], a[3] * b[3]];
}

export function clamp01(value: number): number {
  return Math.max(0, Math.min(value, 1));
}

export function hexOf(color: Rgba): string {
  return `#${color
    .slice(0, 3)
    .map((channel) =>
      Math.round(255 * clamp01(channel))
        .toString(16)
        .padStart(2, '0'),
    )
    .join('')}`;
}

/** A plain decimal number within the range that layers take, or undefined. `Number` alone would take '', '0x1f' and 'Infinity'. */
export function decimal(text: string): number | undefined {
  const isPlain = text.length < 100 && /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i.test(text);
  return isPlain && Math.abs(Number(text)) <= HUGE ? Number(text) : undefined;
}
