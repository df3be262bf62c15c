import type { ReadonlySignal } from '@preact/signals';
import { getResolutionOfUrl } from 'pixi.js';
import { fileNameOf, pathOfName } from '../../common/image-names.js';
import { bytesAt } from './bytes.js';

/** Where the images that a scene may name are. Nothing else is ever fetched. */
export interface ImageStore {
  /** The names to pick from. */
  readonly names: ReadonlySignal<readonly string[]>;
  /** Where to load an image from, which changes when its file does. Reading it subscribes to that. */
  urlOf(name: string): string | undefined;
  /** Whether a build of the game would leave an image out. */
  isUnshipped?(name: string): boolean;
  /** Keeps a new image under a name that is not in use. */
  put(name: string, file: Blob): Promise<void>;
}

/** An image's name as a word for it: with no folder, ending or escapes. */
export function stemOf(name: string): string {
  const path = pathOfName(name.replace(/[?#]/g, encodeURIComponent));
  return fileNameOf(path).replace(/(@[\d.]+x)?\.\w+$/, '');
}

/** A file's path as one that any disk and any host takes. */
export function safePath(path: string): string {
  const steps = path
    .normalize()
    .split(/[\\/]/)
    .filter((step) => !/^\.*$/.test(step));
  return steps.map((step) => step.replace(/[<>:"|?*#%\p{Cc}]|^\./gu, '_')).join('/');
}

/** The nth name to try for a file. The number goes before any "@2x", which pixi reads. */
export function numbered(path: string, n: number): string {
  return n === 1 ? path : path.replace(/(@[\d.]+x)?\.\w+$|$/, `-${n}$&`);
}

/** Adds an image and gives its name. One that is there already is used again, and none is ever replaced. */
export async function addImage(store: ImageStore, path: string, file: Blob): Promise<string> {
  const bytes = new Uint8Array(await file.arrayBuffer());
  const isSame = async (name: string): Promise<boolean> => {
    const other = await bytesAt(store.urlOf(name) ?? '').catch(() => undefined);
    return other?.length === bytes.length && other.every((byte, n) => byte === bytes[n]);
  };
  const wanted = `images/${safePath(path)}`;
  const couldServe = (name: string): boolean =>
    fileNameOf(pathOfName(name)) === fileNameOf(wanted) &&
    getResolutionOfUrl(name) === getResolutionOfUrl(wanted) &&
    !store.isUnshipped?.(name);
  for (const name of store.names.value) if (couldServe(name) && (await isSame(name))) return name;
  for (let n = 1; ; n++) {
    const name = numbered(wanted, n);
    // Some disks take two names that differ only in case for one.
    const taken = store.names.value.find((other) => other.toLowerCase() === name.toLowerCase());
    if (taken && !(await isSame(taken))) continue;
    if (!taken) await store.put(name, new Blob([bytes], { type: /\.svg$/i.test(name) ? 'image/svg+xml' : file.type }));
    return taken ?? name;
  }
}
