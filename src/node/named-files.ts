import { existsSync, readdirSync, statSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { pathOfName } from '../formats/reading/image-names.js';

/** The bytes of a data URL. Undefined for any other name. */
export function dataOf(name: string): Buffer | undefined {
  const [, isBase64, data] = /^data:[^,]*?(;base64)?,(.*)$/is.exec(name) ?? [];
  if (data === undefined) return undefined;
  return isBase64 ? Buffer.from(data, 'base64') : Buffer.from(pathOfName(data));
}

/** The file that a scene means by the name of an image or a sheet, which is a URL that counts from `base`. */
export function findNamed(base: string, name: string): string | undefined {
  const path = pathOfName(name);
  const candidates = [resolve(base, path)];
  // A name such as "/art/sky.png" counts from the site's root, which is the scene's folder or one above it.
  for (let folder = base; path.startsWith('/') && folder !== dirname(folder); folder = dirname(folder))
    candidates.splice(-1, 0, join(folder, path));
  return candidates.map(findIgnoringCase).find(Boolean);
}

/** Finds a file even if the path has the wrong letter case, which is common in projects made on Windows. */
export function findIgnoringCase(path: string): string | undefined {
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

export function isPlainFile(path: string): boolean {
  try {
    return statSync(path).isFile();
  } catch {
    return false;
  }
}
