import { readFileSync, statSync } from 'node:fs';
import { imageOfSheet, MAX_SHEET_BYTES, sheetJsonOf } from '../common/sheet-files.js';
import { readSheet } from '../src/sheets/read-sheet.js';
import { stampOf } from './files.js';

/** The name of the image that a sprite sheet is cut from. Undefined if the file is no sheet, or a faulty one. */
export function imageNameIn(name: string, bytes: Uint8Array | undefined): string | undefined {
  try {
    return bytes && imageOfSheet(name, readSheet(sheetJsonOf(bytes), name));
  } catch {
    return undefined;
  }
}

/** Tells sprite sheets from other JSON files. The editor asks all the time, so a file is read only when it changes. */
export class SheetFiles {
  private readonly known = new Map<string, { stamp: string; bytes: Buffer | undefined }>();

  /** The contents of the file at a real path, if it is a sprite sheet. */
  read(real: string): Buffer | undefined {
    try {
      const stats = statSync(real);
      if (!stats.isFile() || stats.size > MAX_SHEET_BYTES) return undefined;
      const stamp = stampOf(stats);
      if (this.known.get(real)?.stamp !== stamp) {
        const bytes = readFileSync(real);
        this.known.set(real, { stamp, bytes: bytes.includes('"frames"') && sheetJsonOf(bytes) ? bytes : undefined });
      }
      return this.known.get(real)?.bytes;
    } catch {
      return undefined;
    }
  }
}
