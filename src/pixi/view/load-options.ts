import { Texture } from 'pixi.js';
import * as v from 'valibot';
import { callback } from '../../config/values.js';

/** What `mountParallax` and `view.load` both take. */
export interface LoadOptions {
  /** Textures by image name, for images that are not in pixi's `Assets`. They stay yours to destroy. Default none. */
  textures?: Readonly<Record<string, Texture>>;
  /** Called with the share of the images that has loaded, from 0 to 1. Default none. */
  onProgress?: (progress: number) => void;
  /** Aborting it makes an unfinished call reject at once with its reason, having added nothing. Default none. */
  signal?: AbortSignal;
}

const TEXTURE = 'a pixi Texture that is not destroyed';

export const loadEntries = {
  textures: v.optional(
    v.pipe(
      v.custom<Record<string, unknown>>((given) => !(given instanceof Map), 'Object.fromEntries(map), not a Map'),
      v.record(
        v.string(),
        v.custom<Texture>((given) => given instanceof Texture && !given.destroyed, TEXTURE),
        'an object of textures by name',
      ),
    ),
  ),
  onProgress: v.optional(callback),
  signal: v.optional(v.instance(AbortSignal, 'an AbortSignal')),
};

/** Settles as `work` does, unless the signal is quicker. */
export function unlessAborted<T>(work: Promise<T>, signal: AbortSignal | undefined): Promise<T> {
  if (!signal) return work;
  return new Promise((resolve, reject) => {
    const abort = (): void => reject(signal.reason);
    if (signal.aborted) abort();
    signal.addEventListener('abort', abort);
    work.then(resolve, reject).finally(() => signal.removeEventListener('abort', abort));
  });
}
