import { visit } from 'jsonc-parser';
import { besideFile } from '../src/formats/reading/paths.js';
import { asJson } from '../src/formats/scene/as-json.js';
import { isSheet, type Sheet } from '../src/sheets/read-sheet.js';
import { imageUrlOf } from '../src/sheets/sheet-image.js';
import type { NamedAt } from './image-names.js';

export const SHEET_FILE = /\.json$/i;
/** A larger JSON file is not taken for a sprite sheet. */
export const MAX_SHEET_BYTES = 16 * 1024 * 1024;

/** The JSON in a file, if it is meant as a sprite sheet. */
export function sheetJsonOf(bytes: Uint8Array): object | undefined {
  try {
    const json = bytes.length > MAX_SHEET_BYTES ? undefined : JSON.parse(new TextDecoder().decode(bytes));
    return isSheet(json) ? json : undefined;
  } catch {
    return undefined;
  }
}

/** The name that a scene would use for the image of the sheet that it calls `name`. */
export function imageOfSheet(name: string, sheet: Sheet): string {
  return besideFile(name.replace(/[?#].*/s, ''), imageUrlOf(sheet, ''));
}

/** Finds the entries of `sheets` in a scene's text. Works on text with errors too. */
export function sheetPlacesIn(text: string): NamedAt[] {
  const found: NamedAt[] = [];
  visit(text, {
    onLiteralValue(name: unknown, offset, length, _line, _column, pathOf) {
      if (typeof name !== 'string') return;
      const path = pathOf();
      if (path.length === 2 && path[0] === 'sheets') found.push({ name, offset, length });
    },
  });
  return found;
}

/** The sprite sheets that a scene's text lists, each once. */
export function sheetNamesIn(text: string): string[] {
  return [...new Set(sheetPlacesIn(asJson(text)).map(({ name }) => name))];
}
