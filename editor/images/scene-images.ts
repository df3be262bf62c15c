import type { SceneConfig } from 'bitecs-parallax';
import { imageNamesIn } from '../../common/image-names.js';
import { withImagesRenamed } from '../editing/text-edits.js';
import { type LoadedImages, PLACEHOLDER } from './loaded-images.js';

/**
 * Loads the images that a scene names.
 * @returns the scene as the preview shows it, with an alias in place of each name, and the names that were not found
 */
export async function loadImagesOf(
  scene: SceneConfig,
  images: LoadedImages,
  onProgress: (progress: number) => void,
): Promise<{ shown: SceneConfig; missing: string[] }> {
  const text = JSON.stringify(scene);
  const names = imageNamesIn(text);
  const aliases = new Map<string, string | undefined>();
  const load = async (name: string): Promise<void> => {
    aliases.set(name, (await images.load(name))?.alias);
    onProgress(aliases.size / names.length);
  };
  await Promise.all(names.map(load));
  return {
    shown: JSON.parse(withImagesRenamed(text, (name) => aliases.get(name) ?? PLACEHOLDER)),
    missing: names.filter((name) => !aliases.get(name)),
  };
}
