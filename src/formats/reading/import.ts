import * as v from 'valibot';
import { badArgument, quote } from '../../config/errors.js';
import { parseArgument } from '../../config/parse.js';
import { MAX_LAYERS, requireAtMost } from '../../config/scene-options.js';
import { callback, flag, name, object } from '../../config/values.js';
import type { LayerConfig } from '../../kinds/index.js';
import { checkScene, type SceneConfig, type SceneSettings } from '../../scene/config/scene.js';
import { decode, type SceneFile } from './decode.js';
import { Neighbours } from './neighbours.js';
import { densityOf, fromTexels, type Located } from './texels.js';
import { Warnings } from './warnings.js';

/** The options of every importer. */
export interface ImportOptions {
  /** Turns an image's or a sheet's path, with forward slashes and without `res://`, into the name to load. Default unchanged. */
  mapImage?: (path: string) => string;
  /** The code page, such as 'windows-1252', of a file that is not UTF-8 and declares no encoding. Default none. */
  encoding?: string;
  /**
   * Synchronously returns a neighbouring file's bytes or text, or undefined if there is none. Godot's paths are
   * relative to the project's root, Tiled's to the map's folder, and a scene's `sheets` are as it names them. Default none: each file that is needed gives a
   * warning.
   */
  read?: (path: string) => SceneFile | null | undefined;
  /** For Tiled and Godot: also imports the layers and nodes that have no parallax. Default false. */
  all?: boolean;
}

/** What an importer makes of a file. */
export interface ImportResult {
  /** Back to front, ready for `spawnLayers` or `mountParallax`. */
  layers: LayerConfig[];
  /** The same layers with the `screen` and `seed` that the file implies: ready to mount or save. */
  scene: SceneConfig;
  /** What is missing from the picture. */
  warnings: string[];
}

const MAX_FILES_NAMED = 40;

export const importEntries = {
  mapImage: v.optional(callback),
  encoding: v.optional(name),
  all: v.optional(flag),
};

const optionsSchema = object({ ...importEntries, read: v.optional(callback) });

/**
 * One import's state, and the steps that all importers share: decoding, image paths, unique ids, warnings and
 * validation.
 */
export class ImportJob {
  readonly neighbours: Neighbours;
  readonly all: boolean;
  private readonly layers: LayerConfig[] = [];
  private readonly warnings = new Warnings();
  /** For each id in use, the next number to try as a suffix. */
  private readonly ids = new Map<string, number>();
  /** The file's px per px of ours, for each image where they differ. */
  private readonly densities = new Map<string, number>();

  /** @param unit the unit of the file's image sizes */
  constructor(
    private readonly options: ImportOptions & Located,
    private readonly unit: 'px' | 'texels' = 'px',
  ) {
    parseArgument(optionsSchema, options, 'options');
    this.neighbours = new Neighbours(options.read, options.encoding);
    this.all = options.all ?? false;
  }

  decode(file: SceneFile): string {
    return decode(file, this.options.encoding);
  }

  warn(place: string, problem: string): void {
    this.warnings.add(place, problem);
  }

  /** @param loss what the picture lacks without the file */
  warnOfFile(path: string, loss: string): void {
    const advice = this.options.read ? 'put it where the scene looks for it' : 'pass the read option, or use loadScene';
    this.warnings.add(`file ${quote(path)}`, `not read, so ${loss}; ${advice}.`, MAX_FILES_NAMED);
  }

  /** @param scale the size at which the file's tool shows the image, as a multiple of the image's own */
  image(path: string, place: string, scale = 1): string {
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
    const density = scale * (this.unit === 'texels' ? densityOf(plain, image, this.options) : 1);
    if (density !== 1) this.densities.set(image, density);
    const ending = /\.(tga|tiff?|psd|exr|hdr|xcf|ase|aseprite|kra)$/i.exec(image)?.[0];
    if (ending)
      this.warn(
        place,
        `browsers cannot decode ${ending.toLowerCase()} ("${image}"); convert it and map its path with mapImage.`,
      );
    return image;
  }

  /** Adds a layer. A duplicate id gets a number appended. */
  add(layer: LayerConfig): void {
    requireAtMost(this.layers.length + 1, MAX_LAYERS, 'layers', 'layers');
    if (layer.id !== undefined) {
      const wanted = layer.id;
      let n = this.ids.get(wanted) ?? 2;
      while (this.ids.has(layer.id)) layer.id = `${wanted}-${n++}`;
      this.ids.set(layer.id, 2).set(wanted, n);
    }
    if (this.densities.size > 0) fromTexels(layer, this.densities);
    this.layers.push(layer);
  }

  /**
   * @param lacking for the "no parallax" warning: what the file has none of. Undefined if the file may have parallax
   */
  finish(lacking: string | undefined, settings: SceneSettings = {}): ImportResult {
    const { layers } = this;
    checkScene(layers);
    if (layers.length === 0 && lacking) this.warn('file', `no parallax in it: it has no ${lacking}.`);
    else if (layers.length === 0 && this.warnings.empty) this.warn('file', 'its parallax layers show nothing.');
    const warnings = this.warnings.list();
    if (layers.length === 0 && !lacking) warnings[warnings.length - 1] += ' So nothing came through.';
    return { layers, scene: { version: 1, ...settings, layers }, warnings };
  }
}
