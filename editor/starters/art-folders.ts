import { pathOfName, stemOf } from '../../common/image-names.js';

/** The images that come with a web project's template, and are no scenery. */
const TEMPLATE_IMAGE = /^(favicon.*|apple-touch-icon.*|icons?|logo\d*|vite|typescript|javascript|react|vue)$/i;
const MAX_FOLDERS = 24;
const MAX_IMAGES = 200;

export interface ArtFolder {
  title: string;
  names: string[];
}

/**
 * Groups a project's images by folder. The folders beside and below the scene come first, and then the fullest.
 * @param names relative to the scene's folder
 */
export function artFoldersIn(names: readonly string[]): ArtFolder[] {
  const folders = new Map<string, string[]>();
  for (const name of names.filter((each) => !TEMPLATE_IMAGE.test(stemOf(each)))) {
    const folder = pathOfName(name).replace(/\/?[^/]*$/, '');
    if (!folders.get(folder)?.push(name)) folders.set(folder, [name]);
  }
  const isOutside = ({ title }: ArtFolder): number => Number(title.startsWith('..'));
  return Array.from(folders, ([folder, inside]) => ({ title: folder || 'this folder', names: inside }))
    .filter((folder) => folder.names.length <= MAX_IMAGES)
    .sort((a, b) => isOutside(a) - isOutside(b) || b.names.length - a.names.length)
    .slice(0, MAX_FOLDERS);
}
