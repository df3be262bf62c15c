import type { SceneConfig } from 'bitecs-parallax';
import { imageNamesIn } from '../../common/image-names.js';
import { requireFramesInside } from '../../src/sheets/sheet-image.js';
import { withImagesRenamed } from '../editing/text-edits.js';
import { type LoadedImages, PLACEHOLDER } from './loaded-images.js';
import { sheetWith } from './sheets.js';

/**
 * Loads the images that a scene names. Throws if one of its sprite sheets has a fault.
 * @returns the scene as the preview shows it, with an alias in place of each name and with no `sheets`, and the names
 * of the files that were not found
 */
export async function loadImagesOf(
  { sheets: listed = [], ...scene }: SceneConfig,
  images: LoadedImages,
  onProgress: (progress: number) => void,
): Promise<{ shown: SceneConfig; missing: string[] }> {
  if (listed.join('\n') !== images.listedSheets.peek().join('\n')) images.listedSheets.value = listed;
  const read = await Promise.all(listed.map((name) => images.sheets.read(name)));
  const sheets = read.filter((sheet) => sheet !== undefined);
  const missing = listed.filter((_, n) => !read[n]);
  for (const sheet of sheets) {
    const atlas = await images.atlasOf(sheet);
    if (atlas) requireFramesInside(sheet, atlas.image, sheet.name);
    else missing.push(sheet.imageName);
  }
  const text = JSON.stringify(scene);
  const names = imageNamesIn(text);
  const aliases = new Map<string, string | undefined>();
  const load = async (name: string): Promise<void> => {
    aliases.set(name, (await images.loadFrom(sheetWith(name, sheets), name))?.alias);
    onProgress(aliases.size / names.length);
  };
  await Promise.all(names.map(load));
  missing.push(...names.filter((name) => !aliases.get(name) && !sheetWith(name, sheets)));
  return {
    shown: JSON.parse(withImagesRenamed(text, (name) => aliases.get(name) ?? PLACEHOLDER)),
    missing: [...new Set(missing)],
  };
}
