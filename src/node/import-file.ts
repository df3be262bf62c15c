import { existsSync, readFileSync, realpathSync, statSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { ParallaxError, quote } from '../config/errors.js';
import { firstImageIn, formatOf, importerOf } from '../formats/load/detect.js';
import { decode, MAX_BYTES, tooLarge } from '../formats/reading/decode.js';
import { IMAGE_FILE, pathOfName } from '../formats/reading/image-names.js';
import type { ImportResult } from '../formats/reading/import.js';
import { isAbsolutePath } from '../formats/reading/paths.js';
import { LOCATE } from '../formats/reading/texels.js';
import { dataOf, findIgnoringCase, findNamed, isPlainFile, spelledAsOnDisk } from './named-files.js';

export { isPlainFile };

/** Files that users often pass by mistake for a scene, each with advice on what to pass instead. */
const WRONG_FILE_ADVICE: [RegExp, string][] = [
  [/\.(zip|7z|rar|tar|t?gz)$/i, 'it is an archive; unpack it, and name a scene or map in it.'],
  [/\.godot$/i, "it holds a project's settings; name one of its scenes (.tscn)."],
  [/\.(tiled-project|ts[xj])$/i, 'it is not a map; name one that uses it (.tmx or .tmj).'],
];

export interface FileOptions {
  all?: boolean;
  root?: string;
  encoding?: string;
  /** For our own format: the folder that image names count from, if it is not the file's. */
  imageFolder?: string;
}

/** An import from disk. */
export interface ImportedFile extends ImportResult {
  /** The quoted names of the images that are not on the disk. */
  absent: string[];
  /** The file's text, if it is one of our own scenes. */
  text?: string;
}

/**
 * Imports a file from disk, together with the files that it refers to.
 * @param nameOf turns an image's absolute path into its name in the scene. For our own format it is also given the name as written.
 */
export async function importFile(
  file: string,
  { root, imageFolder, ...options }: FileOptions,
  nameOf: (path: string, written: string | undefined) => string,
): Promise<ImportedFile> {
  const bytes = readSceneFile(file);
  const format = formatOf(file, bytes);
  const folder = spelledAsOnDisk(resolve((format === 'scene' && imageFolder) || dirname(file)));
  const base = format !== 'godot' ? folder : root === undefined ? godotRoot(folder, bytes) : realpathSync(root);
  const locate = (path: string): string | undefined => findIgnoringCase(resolve(base, path));
  const absent = new Set<string>();
  const mapImage = (image: string): string => {
    if (/^(https?|data|blob):|^\/\//i.test(image)) return image;
    const [path, query] = format === 'scene' ? [pathOfName(image), /[?#].*/s.exec(image)?.[0] ?? ''] : [image, ''];
    const found = locate(path);
    // In our own format, a name may be relative to the site's root, or be a pixi alias. Those names are left unchanged.
    if (format === 'scene' && (isAbsolutePath(image) || !(found || IMAGE_FILE.test(path)))) return image;
    if (!found) absent.add(quote(image));
    const name = nameOf(found ?? resolve(base, path), format === 'scene' ? image : undefined);
    return name === image ? name : name + query;
  };
  const read = (path: string): Uint8Array | undefined => {
    const found = format === 'scene' ? findNamed(base, path) : locate(path);
    if (found && statSync(found).size > MAX_BYTES) throw tooLarge(`file ${quote(path)}`);
    return found === undefined ? dataOf(path) : readFileSync(found);
  };
  try {
    const result = (await importerOf(format))(bytes, { ...options, read, mapImage, [LOCATE]: mapImage });
    return { ...result, absent: [...absent], ...(format === 'scene' && { text: decode(bytes, options.encoding) }) };
  } catch (error) {
    throw inFile(file, error);
  }
}

/** An error with the file's name put before its message. One that the host's own code threw stays as it is. */
export function inFile(file: string, error: unknown): unknown {
  if (!(error instanceof ParallaxError)) return error;
  return new ParallaxError(error.code, file, error.message, { line: error.line, cause: error });
}

function readSceneFile(file: string): Uint8Array {
  const refuse = (problem: string): ParallaxError => new ParallaxError('load-failed', file, problem);
  if (!existsSync(file)) throw refuse('there is no such file or folder; check its path.');
  const stats = statSync(file);
  if (stats.isDirectory()) throw refuse('it is a folder; name a file.');
  const wrongFile = WRONG_FILE_ADVICE.find(([ending]) => ending.test(file));
  if (wrongFile) throw refuse(wrongFile[1]);
  if (stats.size > MAX_BYTES) throw tooLarge(file);
  return readFileSync(file);
}

function godotRoot(folder: string, scene: Uint8Array): string {
  const folders = [folder];
  while (dirname(folders[0]) !== folders[0]) folders.unshift(dirname(folders[0]));
  const holding = (path: string | undefined): string | undefined =>
    folders.findLast((each) => path && isPlainFile(join(each, path)));
  return holding('project.godot') ?? holding(firstImageIn(scene)) ?? folder;
}
