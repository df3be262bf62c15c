import * as v from 'valibot';
import { badArgument } from '../../config/errors.js';
import { parseArgument } from '../../config/parse.js';
import { callback, name, object } from '../../config/values.js';
import { type ImportOptions, type ImportResult, importEntries } from '../reading/import.js';
import { nameOfPath } from '../reading/paths.js';
import { LOCATE } from '../reading/texels.js';
import { firstImageIn, formatOf, importerOf } from './detect.js';
import { gather } from './gather.js';
import { SameOriginFetcher } from './origin.js';
import { parseUrl } from './parse-url.js';

/** The options of `loadScene`. */
export interface LoadSceneOptions extends Omit<ImportOptions, 'read' | 'mapImage'> {
  /** Turns an image's or a sheet's full URL into the name to load. Default unchanged. */
  mapImage?: (url: string) => string;
  /** For a Godot scene: the URL of the project's folder. Default the nearest above the scene that has a project.godot. */
  root?: string | URL;
  /** Called with the loading progress, from 0 to 1. The value never decreases. Default none. */
  onProgress?: (progress: number) => void;
  /** Aborting it makes the call reject with its reason. Default none. */
  signal?: AbortSignal;
}

const address = v.union([name, v.instance(URL)], 'a URL');
const optionsSchema = object({
  ...importEntries,
  root: v.optional(address),
  onProgress: v.optional(callback),
  signal: v.optional(v.instance(AbortSignal, 'an AbortSignal')),
});

/**
 * Fetches and imports a file in any supported format, with the files that it refers to. The names of images and
 * sheets become full URLs, and those of the sheets' frames stay as they are.
 */
export async function loadScene(url: string | URL, options: LoadSceneOptions = {}): Promise<ImportResult> {
  parseArgument(optionsSchema, options, 'options');
  const { mapImage = (image) => image, root, onProgress, signal, ...rest } = options;
  signal?.throwIfAborted();
  const origin = new SameOriginFetcher(urlOf(parseArgument(address, url, 'url'), 'url'), signal);
  const { bytes, url: found } = await origin.main();
  const format = formatOf(found.pathname, bytes);
  const importer = await importerOf(format);
  const [base, project] = format === 'godot' ? await findRoot(origin, found, bytes, root) : [found];
  // Our own scenes name URLs. Other tools name files, in which "#" or "%" is a character like any other.
  const locate = (path: string): URL | undefined => {
    const reference = format === 'scene' || /^(https?|data|blob):|^\/\//i.test(path) ? path : nameOfPath(path);
    return parseUrl(reference, base);
  };
  const hrefOf = (path: string): string => locate(path)?.href ?? path;
  let progress = 0;
  const report = (done: number, wanted: number): void => {
    // More files may turn out to be needed, so stay below 1 until the end.
    progress = Math.max(progress, (done + 1) / (wanted + 2));
    onProgress?.(progress);
  };
  report(0, 8);
  const result = await gather(
    (read) => importer(bytes, { ...rest, read, [LOCATE]: hrefOf, mapImage: (path) => mapImage(hrefOf(path)) }),
    async (path) => {
      const neighbour = locate(path);
      return path === 'project.godot' ? project : neighbour && origin.neighbour(neighbour);
    },
    report,
  );
  signal?.throwIfAborted();
  onProgress?.(1);
  return result;
}

function urlOf(given: string | URL, path: string): URL {
  const page = globalThis.document?.baseURI ?? globalThis.location?.href;
  const url = parseUrl(given, page);
  if (!url) throw badArgument(path, given, 'a full URL, such as "https://example.com/level.tmx"');
  return url;
}

/**
 * Finds a Godot project's folder and its project.godot. Falls back on the nearest folder that has the scene's first
 * image.
 */
async function findRoot(
  origin: SameOriginFetcher,
  scene: URL,
  bytes: Uint8Array,
  given: string | URL | undefined,
): Promise<[URL, Uint8Array?]> {
  const folders: URL[] = [];
  if (given !== undefined) folders.push(urlOf(String(given).replace(/\/?$/, '/'), 'options.root'));
  else if (!parseUrl('.', scene)) return [scene];
  else
    for (let n = 0; n < Math.min(scene.pathname.split('/').length - 1, 16); n++)
      folders.push(new URL(`./${'../'.repeat(n)}`, scene));
  for (const folder of folders) {
    const project = await origin.neighbour(new URL('project.godot', folder));
    if (project) return [folder, project];
  }
  const named = firstImageIn(bytes);
  for (const folder of named && folders.length > 1 ? folders : []) {
    if (await origin.neighbour(new URL(nameOfPath(named as string), folder))) return [folder];
  }
  return [folders[0]];
}
