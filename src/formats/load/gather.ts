import { ParallaxError, quote } from '../../config/errors.js';
import type { ImportResult } from '../reading/import.js';

const AT_ONCE = 8;
const MOST_BYTES = 512 * 1024 * 1024;

/** Gives a file's bytes, or undefined if there is none. */
export type Fetcher = (path: string) => Promise<Uint8Array | undefined>;

/**
 * Runs an importer, which reads at once, on files that take time to get. Each run shows which files it wants next, until
 * one wants no more.
 * @param onFile told how many files have come, and how many are known to be wanted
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
    const result = run((path) => {
      if (!files.has(path)) missing.add(path);
      return files.get(path);
    });
    if (missing.size === 0) return result;
    const queue = [...missing];
    const wanted = files.size + queue.length;
    const work = async (): Promise<void> => {
      for (let path = queue.pop(); path !== undefined; path = queue.pop()) {
        const file = await fetcher(path);
        files.set(path, file);
        bytes += file?.length ?? 0;
        if (bytes > MOST_BYTES)
          throw new ParallaxError(
            'limit',
            `file ${quote(path)}`,
            "the scene's files come to more than 512 MB; keep the parallax layers in a file of their own.",
          );
        onFile?.(files.size, wanted);
      }
    };
    await Promise.all(Array.from({ length: AT_ONCE }, work)).finally(() => queue.splice(0));
  }
}
