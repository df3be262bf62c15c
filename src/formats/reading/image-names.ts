export const IMAGE_FILE = /\.(png|jpe?g|webp|avif|gif|bmp|svg)$/i;

/** An image's name is a URL. This converts it to a file path, by removing the query and decoding escapes. */
export function pathOfName(name: string): string {
  const path = name.replace(/[?#].*/s, '');
  try {
    return decodeURIComponent(path);
  } catch {
    return path;
  }
}
