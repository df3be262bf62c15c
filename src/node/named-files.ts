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
    const name = folder && listedName(folder, basename(wanted));
    return name && join(folder, name);
  };
  const found = match(path);
  return found && isPlainFile(found) ? spelledAsOnDisk(found) : undefined;
}

/** An absolute path in the letter case that the disk has. A disk that ignores case opens it in any, but servers do not. */
export function spelledAsOnDisk(path: string): string {
  if (dirname(path) === path) return path;
  const [folder, name] = [spelledAsOnDisk(dirname(path)), basename(path)];
  // Listing a folder is slow, and is needless where the disk tells the cases apart.
  const ignoresCase = [name, name.toLowerCase(), name.toUpperCase()].every((each) => existsSync(join(folder, each)));
  return join(folder, (ignoresCase && listedName(folder, name)) || name);
}

/** The entry of a folder that has this name, or else one that differs from it only in letter case. */
function listedName(folder: string, name: string): string | undefined {
  const folded = (each: string): string => each.normalize().toLowerCase();
  try {
    const names = readdirSync(folder);
    return names.includes(name) ? name : names.find((each) => folded(each) === folded(name));
  } catch {
    return undefined;
  }
}

export function isPlainFile(path: string): boolean {
  try {
    return statSync(path).isFile();
  } catch {
    return false;
  }
}
