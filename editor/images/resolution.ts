import { getResolutionOfUrl } from 'pixi.js';

const MARKS = /@[\d.]+x/g;

export const withoutMarks = (path: string): string => path.replace(MARKS, '');

/**
 * Changes the path of an image's copy, if need be, so that it has the same size as the image under its old name. Pixi
 * takes the resolution from the first "@2x" anywhere in a URL, which may be in a folder that the copy leaves behind.
 */
export function withResolutionOf(name: string, path: string): string {
  const resolution = getResolutionOfUrl(name);
  if (getResolutionOfUrl(path) === resolution) return path;
  return withoutMarks(path).replace(/\.\w+$|$/, resolution === 1 ? '$&' : `@${resolution}x$&`);
}
