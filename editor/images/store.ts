import type { ReadonlySignal } from '@preact/signals';
import { getResolutionOfUrl } from 'pixi.js';
import { fileNameOf, pathOfName } from '../../common/image-names.js';
import { bytesAt } from './bytes.js';

/** The images and sprite sheets that a scene can use. The editor fetches none from anywhere else. */
export interface ImageStore {
  /** The image files that the image picker offers. It is a new list whenever any file changes, a sheet too. */
  readonly names: ReadonlySignal<readonly string[]>;
  /** The JSON files of the sprite sheets that the image picker offers. */
  readonly sheetNames: ReadonlySignal<readonly string[]>;
  /**
   * The URL to load a file from. The URL changes when the file does, and an effect that calls this runs again then.
   */
  urlOf(name: string): string | undefined;
  /** Whether the image is outside the public folder that holds the scene, so that a bundler would not ship it. */
  isOutsidePublic?(name: string): boolean;
  /** Stores a new image or sheet. The name must not be in use. */
  put(name: string, file: Blob): Promise<void>;
}

/** Removes or replaces the parts of a path that some file systems or web hosts do not accept. */
export function safePath(path: string): string {
  const steps = path
    .normalize()
    .split(/[\\/]/)
    .filter((step) => !/^\.*$/.test(step));
  return steps.map((step) => step.replace(/[<>:"|?*#%\p{Cc}]|^\./gu, '_')).join('/');
}

/** The nth name to try when a file's name is taken. The number goes before any "@2x", which pixi must still find. */
export function numbered(path: string, n: number): string {
  return n === 1 ? path : path.replace(/(@[\d.]+x)?\.\w+$|$/, `-${n}$&`);
}

/** The folder, beside the scene, that added files go into. */
export const STORED_FOLDER = 'images';

/** The relative path that leads from a folder to a file. Both start at the same place, and '' is that place itself. */
export function pathFrom(folder: string, path: string): string {
  const [from, to] = [folder.split('/').filter(Boolean), path.split('/')];
  const shared = from.findIndex((step, n) => step !== to[n]);
  const up = shared < 0 ? 0 : from.length - shared;
  return '../'.repeat(up) + to.slice(from.length - up).join('/');
}

/** A file with the type that a browser needs to show it. A file from a zip has none. */
export function typed(path: string, file: Blob): Blob {
  return new Blob([file], { type: /\.svg$/i.test(path) ? 'image/svg+xml' : file.type });
}

/** Adds an image to the store and returns its name. Reuses an identical stored image, and never overwrites another. */
export async function addImage(store: ImageStore, path: string, file: Blob): Promise<string> {
  const bytes = new Uint8Array(await file.arrayBuffer());
  const wanted = `${STORED_FOLDER}/${safePath(path)}`;
  const isCandidate = (name: string): boolean =>
    fileNameOf(pathOfName(name)) === fileNameOf(wanted) &&
    getResolutionOfUrl(name) === getResolutionOfUrl(wanted) &&
    !store.isOutsidePublic?.(name);
  for (const name of store.names.value) if (isCandidate(name) && (await holds(store, name, bytes))) return name;
  return addUnderFreeName(store, store.names.value, wanted, bytes, file.type);
}

/** Adds a sprite sheet's JSON to the store, directly in `STORED_FOLDER`, and returns its name. */
export async function addSheet(store: ImageStore, fileName: string, file: Blob): Promise<string> {
  const bytes = new Uint8Array(await file.arrayBuffer());
  const wanted = `${STORED_FOLDER}/${safePath(fileName).replaceAll('/', '_')}`;
  return addUnderFreeName(store, store.sheetNames.value, wanted, bytes, 'application/json');
}

async function holds(store: ImageStore, name: string, bytes: Uint8Array): Promise<boolean> {
  const other = await bytesAt(store.urlOf(name) ?? '').catch(() => undefined);
  return other?.length === bytes.length && other.every((byte, n) => byte === bytes[n]);
}

async function addUnderFreeName(
  store: ImageStore,
  names: readonly string[],
  wanted: string,
  bytes: Uint8Array<ArrayBuffer>,
  type: string,
): Promise<string> {
  for (let n = 1; ; n++) {
    const name = numbered(wanted, n);
    // Compare without case, because some file systems are case-insensitive.
    const taken = names.find((other) => other.toLowerCase() === name.toLowerCase());
    if (taken && !(await holds(store, taken, bytes))) continue;
    if (!taken) await store.put(name, typed(name, new Blob([bytes], { type })));
    return taken ?? name;
  }
}
