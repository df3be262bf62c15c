import { visit } from 'jsonc-parser';
import { IMAGE_FILE, pathOfName } from '../src/formats/reading/image-names.js';
import { asJson } from '../src/formats/scene/as-json.js';

export { IMAGE_FILE, pathOfName };

export const fileNameOf = (path: string): string => path.slice(path.lastIndexOf('/') + 1);

/** An image's name without its folder, "@2x", extension and URL escapes. */
export function stemOf(name: string): string {
  const path = pathOfName(name.replace(/[?#]/g, encodeURIComponent));
  return fileNameOf(path).replace(/(@[\d.]+x)?\.\w+$/, '');
}

export interface NamedAt {
  name: string;
  offset: number;
  length: number;
}

/** Finds every place in a scene's text that names an image file. Works on text with errors too. */
export function imagePlacesIn(text: string): NamedAt[] {
  const found: NamedAt[] = [];
  visit(text, {
    onLiteralValue(name: unknown, offset, length, _line, _column, pathOf) {
      if (typeof name !== 'string' || /^(#|data:|$)/.test(name)) return;
      const path = pathOf();
      const isImage =
        path.at(-1) === 'image' ||
        (typeof path.at(-1) === 'number' && ['frames', 'pieces'].includes(String(path.at(-2))));
      if (isImage) found.push({ name, offset, length });
    },
  });
  return found;
}

/** The image files that a scene's text names, each once. */
export function imageNamesIn(text: string): string[] {
  return [...new Set(imagePlacesIn(asJson(text)).map(({ name }) => name))];
}
