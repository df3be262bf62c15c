import { ParallaxError, quote } from '../../config/errors.js';
import type { ImportResult } from '../reading/import.js';
import { PEEK } from '../reading/neighbours.js';

const CONCURRENCY = 8;
const MAX_TOTAL_BYTES = 512 * 1024 * 1024;

/** Gives a file's bytes, or undefined if there is none. */
export type Fetcher = (path: string) => Promise<Uint8Array | undefined>;

/**
 * Runs a synchronous importer on files that load asynchronously. It runs the importer, fetches the files that the run
 * asked for, and repeats until a run asks for no new file.
 * @param onFile called with how many files have loaded, and how many are known to be needed
 */
export async function gather(
  run: (read: (path: string) => Uint8Array | undefined) => ImportResult,
  fetcher: Fetcher,
  onFile?: (done: number, wanted: number) => void,
): Promise<ImportResult> {
  const files = new Map<string, Uint8Array | undefined>();
  let bytes = 0;
  // Files that the import can do without never fail it, and are not part of its progress.
  const extras = new Map<string, Uint8Array | undefined>();
  let extraBytes = 0;
  const fetchExtra = async (path: string): Promise<void> => {
    extras.set(path, undefined);
    try {
      if (extraBytes < MAX_TOTAL_BYTES) extras.set(path, await fetcher(path));
    } catch (error) {
      if (!(error instanceof ParallaxError)) throw error;
    }
    extraBytes += extras.get(path)?.length ?? 0;
  };
  for (;;) {
    const missing = new Set<string>();
    const missingExtras = new Set<string>();
    const read = (path: string): Uint8Array | undefined => {
      if (!files.has(path)) missing.add(path);
      return files.get(path);
    };
    const peek = (path: string): Uint8Array | undefined => {
      if (!files.has(path) && !extras.has(path)) missingExtras.add(path);
      return files.get(path) ?? extras.get(path);
    };
    try {
      const result = run(Object.assign(read, { [PEEK]: peek }));
      if (missing.size + missingExtras.size === 0) return result;
    } catch (error) {
      // A run may give up for want of a file that has not been fetched yet.
      if (missing.size === 0 || !(error instanceof ParallaxError) || error.code !== 'load-failed') throw error;
    }
    const queue = [...missing];
    const extraQueue = [...missingExtras].filter((path) => !missing.has(path));
    const wanted = files.size + queue.length;
    const work = async (): Promise<void> => {
      for (let path = queue.pop(); path !== undefined; path = queue.pop()) {
        const file = await fetcher(path);
        files.set(path, file);
        bytes += file?.length ?? 0;
        if (bytes > MAX_TOTAL_BYTES)
          throw new ParallaxError(
            'limit',
            `file ${quote(path)}`,
            "the scene's files come to more than 512 MB; keep the parallax layers in a file of their own.",
          );
        onFile?.(files.size, wanted);
      }
      for (let path = extraQueue.pop(); path !== undefined; path = extraQueue.pop()) await fetchExtra(path);
    };
    await Promise.all(Array.from({ length: CONCURRENCY }, work)).finally(() => {
      queue.splice(0);
      extraQueue.splice(0);
    });
  }
}
