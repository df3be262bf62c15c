import { ParallaxError, quote } from '../../config/errors.js';
import { EXPORT_AGAIN, readSheet, type Sheet } from '../../sheets/read-sheet.js';
import { decode, type SceneFile } from './decode.js';
import { IMAGE_FILE, pathOfName } from './image-names.js';
import { parseJson } from './json.js';

/**
 * Reads a sprite sheet's file, as it was saved.
 * @param name the sheet's name in the scene
 * @param path the place that errors name, such as `sheets[0]`
 */
export function readSheetFile(file: SceneFile, name: string, path: string): Sheet {
  const refuse = (problem: string): ParallaxError =>
    new ParallaxError('invalid-file', path, `${quote(name)} ${problem}`);
  if (IMAGE_FILE.test(pathOfName(name))) throw refuse('is an image; name the JSON file that was exported with it.');
  if (/\.(ase(prite)?|tps|xml|plist|atlas)$/i.test(pathOfName(name))) throw refuse(`is not JSON; ${EXPORT_AGAIN}`);
  let json: unknown;
  try {
    json = parseJson(decode(file, null));
  } catch (cause) {
    if (!(cause instanceof ParallaxError)) throw cause;
    throw new ParallaxError(cause.code, path, `in ${quote(name)}, ${cause.message}`, { cause });
  }
  return readSheet(json, path, pathOfName(name));
}
