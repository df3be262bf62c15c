import { existsSync, readdirSync, readFileSync, realpathSync, statSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import type { ImportResult } from 'bitecs-parallax/formats';
import { IMAGE_FILE, pathOfName } from '../common/image-names.js';
import { quote } from '../src/config/errors.js';
import { firstImageIn, formatOf, importerOf } from '../src/formats/load/detect.js';
import { decode, MAX_BYTES, tooLarge } from '../src/formats/reading/decode.js';
import { isAbsolutePath } from '../src/formats/reading/paths.js';
import { LOCATE } from '../src/formats/reading/texels.js';
import { lostComments } from './comments.js';
import { isPlainFile } from './files.js';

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
}

/**
 * Imports a file from disk, together with the files that it refers to.
 * @param nameOf turns an image's absolute path into its name in the scene
 */
export async function importFile(
  file: string,
  { root, ...options }: FileOptions,
  nameOf: (path: string) => string,
): Promise<ImportResult> {
  if (statSync(file).isDirectory()) throw new Error(`${file}: it is a folder; name a file.`);
  const wrongFile = WRONG_FILE_ADVICE.find(([ending]) => ending.test(file));
  if (wrongFile) throw new Error(`${file}: ${wrongFile[1]}`);
  if (statSync(file).size > MAX_BYTES) throw tooLarge(file);
  const bytes = readFileSync(file);
  const format = formatOf(file, bytes);
  const folder = dirname(resolve(file));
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
    return nameOf(found ?? resolve(base, path)) + query;
  };
  const read = (path: string): Uint8Array | undefined => {
    const found = locate(path);
    if (found && statSync(found).size > MAX_BYTES) throw tooLarge(`file ${quote(path)}`);
    return found === undefined ? undefined : readFileSync(found);
  };
  try {
    const result = (await importerOf(format))(bytes, { ...options, read, mapImage, [LOCATE]: mapImage });
    if (absent.size > 0)
      result.warnings.push(
        `image ${[...absent].slice(0, 40).join(', ')}: there is no such file; put it where the scene looks for it.`,
      );
    if (format === 'scene' && lostComments(decode(bytes, options.encoding), '').length > 0)
      result.warnings.push('file: its comments are not carried over.');
    return result;
  } catch (error) {
    throw new Error(`${file}: ${(error as Error).message}`);
  }
}

function godotRoot(folder: string, scene: Uint8Array): string {
  const folders = [folder];
  while (dirname(folders[0]) !== folders[0]) folders.unshift(dirname(folders[0]));
  const holding = (path: string | undefined): string | undefined =>
    folders.findLast((each) => path && isPlainFile(join(each, path)));
  return holding('project.godot') ?? holding(firstImageIn(scene)) ?? folder;
}

/** Finds a file even if the path has the wrong letter case, which is common in projects made on Windows. */
function findIgnoringCase(path: string): string | undefined {
  const match = (wanted: string): string | undefined => {
    if (existsSync(wanted)) return wanted;
    const folder = dirname(wanted) === wanted ? undefined : match(dirname(wanted));
    const folded = (name: string): string => name.normalize().toLowerCase();
    try {
      const name = folder && readdirSync(folder).find((each) => folded(each) === folded(basename(wanted)));
      return name && join(folder, name);
    } catch {
      return undefined;
    }
  };
  const found = match(path);
  return found && isPlainFile(found) ? found : undefined;
}
