import { unzipSync } from 'fflate';
import { fileNameOf, IMAGE_FILE } from '../../common/image-names.js';
import { besideFile } from '../../src/formats/reading/paths.js';

const MAX_FILES = 50_000;
const MAX_FILE_BYTES = 64 * 1024 * 1024;
const MAX_TOTAL_BYTES = 512 * 1024 * 1024;
const IGNORED_PATH = /(^|\/)(\.[^/]*|node_modules|__MACOSX|Thumbs\.db|desktop\.ini)(\/|$)/i;
const IMPORTABLE_FILE = /\.(tscn|escn|tres|gd|godot|import|tm[xj]|ts[xj]|t[xj]|xml|jsonc?|[cm]?js|txt|cfg)$/i;
/** Code page 850 from 0x80 on. */
const DOS_LETTERS = 'ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜø£Ø×ƒáíóúñÑ';

/** The files that the user dropped, pasted or picked, by path. */
export class DroppedFiles extends Map<string, Blob> {
  /** A message for each zip that could not be opened. */
  readonly problems: string[] = [];
}

/** Must be called during the drop event, because the browser discards the entries afterwards. */
export async function filesOfDrop({ items, files }: DataTransfer): Promise<DroppedFiles> {
  const loose = [...files];
  const entries = [...items].flatMap((item) => item.webkitGetAsEntry() ?? []);
  if (!entries.some(({ isDirectory }) => isDirectory)) return filesOfList(loose);
  const found = new DroppedFiles();
  for (const entry of entries) {
    if (IGNORED_PATH.test(entry.name)) continue;
    if (entries.length > MAX_FILES) throw new Error(`There are over ${MAX_FILES} files; drop a smaller folder.`);
    if (entry.isFile)
      found.set(entry.fullPath.slice(1), await new Promise<File>((entry as FileSystemFileEntry).file.bind(entry)));
    else {
      const reader = (entry as FileSystemDirectoryEntry).createReader();
      const next = (): Promise<FileSystemEntry[]> => new Promise(reader.readEntries.bind(reader));
      for (let batch = await next(); batch.length > 0; batch = await next()) entries.push(...batch);
    }
  }
  return found;
}

export async function filesOfList(files: readonly File[]): Promise<DroppedFiles> {
  const found = new DroppedFiles();
  for (const file of files) {
    const path = file.webkitRelativePath || file.name;
    if (/\.zip$/i.test(path) && !file.webkitRelativePath)
      try {
        for (const [inner, blob] of await unzipped(file)) found.set(inner, blob);
      } catch (error) {
        found.problems.push((error as Error).message);
      }
    else if (!IGNORED_PATH.test(path)) found.set(path, file);
  }
  return found;
}

async function unzipped(zip: File): Promise<[string, Blob][]> {
  let [count, bytes] = [0, 0];
  const filter = ({ name, originalSize }: { name: string; originalSize: number }): boolean => {
    if (IGNORED_PATH.test(name.replace(/^(\.+\/)+/, '')) || !(IMPORTABLE_FILE.test(name) || IMAGE_FILE.test(name)))
      return false;
    bytes += originalSize;
    if (++count > MAX_FILES || originalSize > MAX_FILE_BYTES || bytes > MAX_TOTAL_BYTES)
      throw new Error('it unpacks to too much');
    return true;
  };
  try {
    const files = unzipSync(new Uint8Array(await zip.arrayBuffer()), { filter });
    return Object.entries(files).map(([path, data]) => [
      besideFile('', zippedName(path).replace(/^[\\/]+/, '')),
      new Blob([data]),
    ]);
  } catch (error) {
    throw new Error(`${zip.name} cannot be opened, as ${(error as Error).message}; unpack it and drop the folder.`);
  }
}

/**
 * Repairs a file name from a zip. Unless the zip marks a name as UTF-8, fflate decodes it as Latin-1. Such names are
 * really UTF-8 in zips from macOS and Linux, and in a DOS code page in zips from Windows.
 */
function zippedName(name: string): string {
  if (/[\u0100-\uffff]/.test(name)) return name;
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(Uint8Array.from(name, (char) => char.charCodeAt(0)));
  } catch {
    return name.replace(/[\x80-\xa5]/g, (char) => DOS_LETTERS[char.charCodeAt(0) - 0x80]);
  }
}

/**
 * Returns a function that finds which input file a scene means by a path. The match ignores letter case, and also
 * ignores the folders if only one input file has that name.
 */
export function pathFinderFor(files: DroppedFiles): (path: string) => string | undefined {
  const folded = (path: string): string => path.normalize().toLowerCase();
  const byName = new Map<string, string[]>();
  const nameOf = (path: string): string => folded(fileNameOf(path));
  for (const path of files.keys()) if (!byName.get(nameOf(path))?.push(path)) byName.set(nameOf(path), [path]);
  return (wanted) => {
    if (files.has(wanted)) return wanted;
    const alike = byName.get(nameOf(wanted)) ?? [];
    return alike.find((path) => folded(path) === folded(wanted)) ?? (alike.length === 1 ? alike[0] : undefined);
  };
}
