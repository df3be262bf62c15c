import type { SceneConfig } from 'bitecs-parallax';
import stringify from 'json-stringify-pretty-compact';
import { visit } from 'jsonc-parser';

/* What the command and the editor both know of a scene file's text. Nothing here needs Node. */

export const IMAGE_FILE = /\.(png|jpe?g|webp|avif|gif|bmp|svg)$/i;

/** A value as JSON for people to read. A grid's rows stay on one line each. */
export function prettyJson(value: unknown): string {
  const rows: string[] = [];
  const mark = `row ${Math.random()} `;
  const replacer = (key: string, item: unknown): unknown => {
    if (key === 'cells' && Array.isArray(item)) return item.map((row) => mark + (rows.push(JSON.stringify(row)) - 1));
    return typeof item === 'number' && !Number.isInteger(item) ? Number(item.toPrecision(12)) : item;
  };
  const plain = JSON.parse(JSON.stringify(value, replacer));
  return stringify(plain, { maxLength: 90 }).replace(
    new RegExp(`"${mark}(\\d+)"`, 'g'),
    (_, index: string) => rows[Number(index)],
  );
}

export function sceneText(scene: SceneConfig): string {
  return `${prettyJson(scene)}\n`;
}

/** A scene's image names are URLs, in which these characters of a file's name would mean something else. */
export function nameOfPath(path: string): string {
  return path.replace(/[%#?:]/g, encodeURIComponent);
}

export function pathOfName(name: string): string {
  const path = name.replace(/[?#].*/s, '');
  try {
    return decodeURIComponent(path);
  } catch {
    return path;
  }
}

export interface NamedAt {
  name: string;
  offset: number;
  length: number;
}

/** Each place in a scene's text that names an image file, even if the text has faults. */
export function imageNamesIn(text: string): NamedAt[] {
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

/** The comments of one text that another does not have. */
export function lostComments(before: string, after: string): string[] {
  const commentsIn = (text: string): string[] => {
    const comments: string[] = [];
    visit(text, { onComment: (offset, length) => void comments.push(text.slice(offset, offset + length).trim()) });
    return comments;
  };
  const kept = new Set(commentsIn(after));
  return commentsIn(before).filter((comment) => !kept.has(comment));
}
