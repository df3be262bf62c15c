import { ParallaxError, quote } from '../config/errors.js';
import type { Size } from '../math/geometry.js';
import type { Sheet } from './read-sheet.js';

/**
 * A sheet's image as a URL, relative to the sheet's own. It takes over a query such as `?v=2`, as it does in pixi, so
 * that a cache never pairs a new sheet with an old image.
 * @param sheetName the sheet's name in the scene
 */
export function imageUrlOf({ image }: Sheet, sheetName: string): string {
  if (/^(https?|data|blob):/i.test(image)) return image;
  const query = image.includes('?') || sheetName.startsWith('data:') ? '' : /\?[^#]*/.exec(sheetName)?.[0];
  return image.replace(/#|%(?![\da-f]{2})/gi, encodeURIComponent) + (query ?? '');
}

/**
 * Refuses a sheet with a frame that its image does not hold.
 * @param size the image's size in texels
 */
export function requireFramesInside({ image, frames }: Sheet, size: Size, path: string): void {
  for (const [name, { rect }] of frames) {
    const [right, bottom] = [rect.x + rect.width, rect.y + rect.height];
    if (right <= size.width && bottom <= size.height) continue;
    const cause = `the frame ${quote(name)} reaches to ${right}, ${bottom}, outside the image ${quote(image)} of ${size.width} x ${size.height}`;
    throw new ParallaxError('invalid-file', path, `${cause}; export the sheet and its image again, together.`);
  }
}
