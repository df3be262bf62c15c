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

export interface ImportOptions {
  /** Turns an image's path, with forward slashes and without `res://`, into the name to load. Default unchanged. */
  mapImage?: (path: string) => string;
  /** The code page, such as 'windows-1252', of bytes that are neither UTF-8 nor marked as something else. Default none. */
  encoding?: string;
  /**
   * Gives a neighbouring file's bytes or text, or undefined if there is none. Godot's paths count from the project's
   * root, Tiled's from the map's folder. Default none: what needs another file is a warning.
   */
  read?: (path: string) => SceneFile | null | undefined;
  /** From Tiled and Godot, also takes what has no parallax. Default false. */
  all?: boolean;
}

export interface ImportResult {
  /** Back to front, ready for `spawnLayers` or `mountParallax`. */
  layers: LayerConfig[];
  /** The same layers with the `screen` and `seed` that the file implies: ready to mount or save. */
  scene: SceneConfig;
  /** What is missing from the picture. */
  warnings: string[];
}

const MOST_FILES_NAMED = 40;

export const importEntries = {
  mapImage: v.optional(callback),
  encoding: v.optional(name),
  all: v.optional(flag),
};

const optionsSchema = object({ ...importEntries, read: v.optional(callback) });

/** What every importer does alike: decoding, image paths, distinct ids, warnings and the final check. */
export class Import {
  readonly neighbours: Neighbours;
  readonly all: boolean;
  private readonly layers: LayerConfig[] = [];
  private readonly warnings = new Warnings();
  /** For each id in use, the next number to try after it. */
  private readonly ids = new Map<string, number>();
  /** Texels a px, for the images of which that is not 1. */
  private readonly densities = new Map<string, number>();

  /** @param unit what the file measures its images in */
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
    const mend = this.options.read ? 'put it where the scene looks for it' : 'pass the read option, or use loadScene';
    this.warnings.add(`file ${quote(path)}`, `not read, so ${loss}; ${mend}.`, MOST_FILES_NAMED);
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
    const density = this.unit === 'texels' ? densityOf(plain, image, this.options) : 1;
    if (density !== 1) this.densities.set(image, density);
    const ending = /\.(tga|tiff?|psd|exr|hdr|xcf|ase|aseprite|kra)$/i.exec(image)?.[0];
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
    if (this.densities.size > 0) fromTexels(layer, this.densities);
    this.layers.push(layer);
  }

  /** @param lacking what a file with no parallax has none of; undefined if it has some, or may have */
  finish(lacking: string | undefined, settings: SceneSettings = {}): ImportResult {
    const { layers } = this;
    checkScene(layers);
    if (layers.length === 0 && lacking) this.warn('file', `no parallax in it: it has no ${lacking}.`);
    else if (layers.length === 0 && this.warnings.empty) this.warn('file', 'its parallax layers show nothing.');
    return { layers, scene: { version: 1, ...settings, layers }, warnings: this.warnings.list() };
  }
}
