import { ParallaxError, quote } from '../../config/errors.js';
import type { Neighbours } from '../reading/neighbours.js';
import { readSheetFile } from '../reading/sheet-file.js';

const MEND = 'check its path. It must be on the same disk or origin as the scene.';

/** Reads a scene's sheets, and returns the names of their frames. */
export function frameNamesIn(sheets: readonly string[], neighbours: Neighbours): Set<string> {
  // All files are asked for before any is missed, so that `loadScene` fetches them together.
  const files = sheets.map((name) => neighbours.file(name));
  return new Set(
    files.flatMap((file, index) => {
      const [name, path] = [sheets[index], `sheets[${index}]`];
      if (file === undefined)
        throw new ParallaxError('load-failed', path, `the sheet ${quote(name)} was not found; ${MEND}`);
      return [...readSheetFile(file, name, path).frames.keys()];
    }),
  );
}
