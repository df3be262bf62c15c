import { Texture } from 'pixi.js';
import * as v from 'valibot';
import { callback } from '../../config/values.js';

/** What `mountParallax` and `view.load` both take. */
export interface LoadOptions {
  /** Textures by image name, for those that are not in pixi's `Assets`. They stay the host's to destroy. */
  textures?: Readonly<Record<string, Texture>>;
  /** Told what share of the images has loaded, from 0 to 1. */
  onProgress?: (progress: number) => void;
  /** Aborting it makes the call reject at once with its reason, having added nothing. Once the call is done it has no effect. */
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
