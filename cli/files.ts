import { randomUUID } from 'node:crypto';
import {
  accessSync,
  chmodSync,
  closeSync,
  constants,
  fsyncSync,
  lstatSync,
  openSync,
  realpathSync,
  renameSync,
  rmSync,
  type Stats,
  statSync,
  writeFileSync,
} from 'node:fs';
import nodePath, { basename, dirname, isAbsolute, join, relative, sep } from 'node:path';
import { nameOfPath } from '../src/formats/reading/paths.js';

export function withForwardSlashes(path: string): string {
  return path.split(sep).join('/');
}

/**
 * The name by which a scene in `folder` refers to a file. On Windows no relative path leads to another drive, so a file
 * there gets a `file:` URL.
 * @param paths the system's rules for paths
 */
export function nameFrom(folder: string, file: string, paths = nodePath): string {
  const path = paths.relative(folder, file);
  const name = nameOfPath(path.split(paths.sep).join('/'));
  if (!paths.isAbsolute(path)) return name;
  return name.startsWith('//') ? `file:${name}` : `file:///${name.replace('%3A', ':')}`;
}

export function isInside(folder: string, path: string): boolean {
  const relativePath = relative(folder, path);
  return relativePath !== '..' && !relativePath.startsWith(`..${sep}`) && !isAbsolute(relativePath);
}

/** A string that changes when a file does. */
export function stampOf({ mtimeMs, ctimeMs, size }: Stats): string {
  return `${mtimeMs}-${ctimeMs}-${size}`;
}

export { isPlainFile } from '../src/node/import-file.js';

/**
 * Resolves the symbolic links in a path. Unlike `realpath`, it also works if the end of the path does not exist yet.
 */
export function realPathOf(path: string): string {
  try {
    return realpathSync.native(path);
  } catch (error) {
    const isAbsent = (error as NodeJS.ErrnoException).code === 'ENOENT' && !lstatSync(path, { throwIfNoEntry: false });
    if (!isAbsent || dirname(path) === path) throw error;
    return join(realPathOf(dirname(path)), basename(path));
  }
}

/**
 * Writes a file through a temporary file, so that a failure never leaves it half written. The file keeps its
 * permissions. If the path is a symbolic link, the link's target is written.
 */
export function writeAtomically(path: string, contents: string | Uint8Array): void {
  const target = realPathOf(path);
  const old = statSync(target, { throwIfNoEntry: false });
  if (old?.isDirectory()) throw Object.assign(new Error(path), { code: 'EISDIR', path });
  if (old) accessSync(target, constants.W_OK);
  // A device or a pipe cannot be replaced by a rename, so write to it directly.
  if (old && !old.isFile()) {
    writeFileSync(target, contents);
    return;
  }
  const temporary = join(dirname(target), `.${randomUUID()}.tmp`);
  try {
    const handle = openSync(temporary, 'wx');
    try {
      writeFileSync(handle, contents);
      fsyncSync(handle);
    } finally {
      closeSync(handle);
    }
    if (old) chmodSync(temporary, old.mode);
    renameSync(temporary, target);
  } catch (error) {
    rmSync(temporary, { force: true });
    throw Object.assign(error as Error, { path });
  }
}
