import type { ReadonlySignal } from '@preact/signals';
import { getResolutionOfUrl } from 'pixi.js';
import { fileNameOf, pathOfName } from '../../common/image-names.js';
import { bytesAt } from './bytes.js';

/** The images that a scene can use. The editor fetches no image from anywhere else. */
export interface ImageStore {
  /** The names that the image picker offers. */
  readonly names: ReadonlySignal<readonly string[]>;
  /**
   * The URL to load an image from. The URL changes when the file does, and an effect that calls this runs again then.
   */
  urlOf(name: string): string | undefined;
  /** Whether the image is outside the public folder that holds the scene, so that a bundler would not ship it. */
  isOutsidePublic?(name: string): boolean;
  /** Stores a new image. The name must not be in use. */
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

/** Adds an image to the store and returns its name. Reuses an identical stored image, and never overwrites another. */
export async function addImage(store: ImageStore, path: string, file: Blob): Promise<string> {
  const bytes = new Uint8Array(await file.arrayBuffer());
  const isSame = async (name: string): Promise<boolean> => {
    const other = await bytesAt(store.urlOf(name) ?? '').catch(() => undefined);
    return other?.length === bytes.length && other.every((byte, n) => byte === bytes[n]);
  };
  const wanted = `images/${safePath(path)}`;
  const isCandidate = (name: string): boolean =>
    fileNameOf(pathOfName(name)) === fileNameOf(wanted) &&
    getResolutionOfUrl(name) === getResolutionOfUrl(wanted) &&
    !store.isOutsidePublic?.(name);
  for (const name of store.names.value) if (isCandidate(name) && (await isSame(name))) return name;
  for (let n = 1; ; n++) {
    const name = numbered(wanted, n);
    // Compare without case, because some file systems are case-insensitive.
    const taken = store.names.value.find((other) => other.toLowerCase() === name.toLowerCase());
    if (taken && !(await isSame(taken))) continue;
    if (!taken) await store.put(name, new Blob([bytes], { type: /\.svg$/i.test(name) ? 'image/svg+xml' : file.type }));
    return taken ?? name;
  }
}
