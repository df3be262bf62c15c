import { ParallaxError, quote } from '../../config/errors.js';
import type { ImportResult } from '../reading/import.js';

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
  for (;;) {
    const missing = new Set<string>();
    try {
      const result = run((path) => {
        if (!files.has(path)) missing.add(path);
        return files.get(path);
      });
      if (missing.size === 0) return result;
    } catch (error) {
      // A run may give up for want of a file that has not been fetched yet.
      if (missing.size === 0 || !(error instanceof ParallaxError) || error.code !== 'load-failed') throw error;
    }
    const queue = [...missing];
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
    };
    await Promise.all(Array.from({ length: CONCURRENCY }, work)).finally(() => queue.splice(0));
  }
}
