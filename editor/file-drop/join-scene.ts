import type { SceneConfig } from 'bitecs-parallax';
import { imageNamesIn } from '../../common/image-names.js';
import { sheetNamesIn } from '../../common/sheet-files.js';
import type { Draft } from '../editing/draft.js';
import { drawOrderOf, freeId, groundIdOf, idsOf, insertLayer } from '../editing/layers.js';
import { listSheet } from '../images/picked.js';
import { rivalOf, type StoredSheet } from '../images/sheets.js';

/* Adds an imported scene's layers to the open scene, and says what will not look as it did. */

/** Two screens whose heights differ by more than this ratio get a warning. */
const MAX_SCREEN_RATIO = 1.35;

export function appendScene(draft: Draft, other: Draft): void {
  const { layers } = other;
  const [given, taken] = [idsOf(layers), idsOf(draft.layers)];
  if (taken.length === 0 && !draft.get(['screen'])) draft.set(['screen'], other.get(['screen']));
  for (const sheet of sheetNamesIn(other.text).reverse()) listSheet(draft, sheet);
  const ids = new Map(given.map((id) => [id, taken[taken.push(freeId(id, taken)) - 1]]));
  for (const index of drawOrderOf(layers)) {
    const on = ids.get(groundIdOf(layers[index]) ?? '');
    insertLayer(
      draft,
      { ...layers[index], id: ids.get(given[index]), ...(on && { on }) },
      drawOrderOf(draft.layers).at(-1) ?? -1,
    );
  }
}

/** Warnings about the settings of an imported scene, which give way to those of the scene that it joins. */
export function joinWarnings(title: string, other: Draft, own: SceneConfig): string[] {
  const [theirs, ours] = [other.get(['screen', 'height']), own.screen?.height];
  const warnings: string[] = [];
  if (typeof theirs === 'number' && ours !== undefined && Math.max(theirs / ours, ours / theirs) > MAX_SCREEN_RATIO)
    warnings.push(
      `${title} suits a screen ${theirs} px high and this scene has ${ours}, so it looks ${theirs < ours ? 'small' : 'large'}; change Screen in the Scene tab, or give it a file of its own.`,
    );
  if (other.get(['atmosphere']) || other.get(['moods']))
    warnings.push(
      `Only the layers of ${title} were added. To keep its haze, light and moods, open it as a scene of its own.`,
    );
  return warnings;
}

/** Warnings about the frames in an imported scene's text that the sheets of the open scene also have. */
export function sheetClashes(text: string, sheets: readonly StoredSheet[], listed: readonly StoredSheet[]): string[] {
  return sheets.flatMap((sheet) => {
    const used = imageNamesIn(text).filter((name) => sheet.frames.has(name));
    const rival = rivalOf(sheet, used, listed);
    return rival ? `${sheet.name} has frames with the same names as those of ${rival.name}, which show instead.` : [];
  });
}
