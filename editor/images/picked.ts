import type { Draft } from '../editing/draft.js';
import { setOption } from '../editing/options.js';
import type { Path } from '../editing/text-edits.js';

/** What the user chose in the image picker: an image file, or a sheet's frame or animation. */
export interface Picked {
  options: { image: string } | { frames: string[]; fps: number };
  /** The sprite sheet that the scene must list for those names to work. */
  sheet?: string;
}

/**
 * Adds a sheet to the scene's `sheets`, unless it is there already. Does nothing for undefined. A later sheet's frame
 * beats an earlier one's of the same name, so the new sheet goes first, where it changes no picture in the scene.
 */
export function listSheet(draft: Draft, sheet: string | undefined): void {
  const listed = draft.get(['sheets']) as string[] | undefined;
  if (sheet === undefined || listed?.includes(sheet)) return;
  if (listed) draft.insert(['sheets', 0], sheet);
  else draft.set(['sheets'], [sheet]);
}

/** Makes the layer or the piece at a path show what was picked. */
export function showPicked(draft: Draft, path: Path, { options, sheet }: Picked): void {
  // Setting an image first clears the options that a picture replaces, such as a gradient and its size.
  setOption(draft, [...path, 'image'], 'image' in options ? options.image : options.frames[0]);
  if ('frames' in options) {
    draft.set([...path, 'frames'], options.frames);
    draft.set([...path, 'fps'], options.fps);
    draft.set([...path, 'image'], undefined);
  }
  listSheet(draft, sheet);
}
