import { imageOfSheet, sheetJsonOf } from '../../common/sheet-files.js';
import type { SheetAnimation } from '../../src/sheets/animations.js';
import { readSheet, type Sheet } from '../../src/sheets/read-sheet.js';
import type { StoredFiles } from './stored-files.js';

/** A sprite sheet in the store. */
export interface StoredSheet extends Sheet {
  /** The names that a scene uses for its JSON file and for its image. */
  name: string;
  imageName: string;
  json: object;
}

/** Reads the store's sprite sheets, each once for as long as its file does not change. */
export class Sheets {
  private readonly byName = new Map<string, { file: Blob; sheet: Promise<StoredSheet> }>();

  constructor(private readonly files: StoredFiles) {}

  /** Gives undefined for a sheet that is missing, and throws for one that has a fault. */
  async read(name: string): Promise<StoredSheet | undefined> {
    const file = await this.files.read(name).catch(() => undefined);
    if (!file) return undefined;
    if (this.byName.get(name)?.file !== file) this.byName.set(name, { file, sheet: parse(name, file) });
    return this.byName.get(name)?.sheet;
  }

  /** The sheets that are there and have no fault. */
  async readAll(names: readonly string[]): Promise<StoredSheet[]> {
    const sheets = await Promise.all(names.map((name) => this.read(name).catch(() => undefined)));
    return sheets.filter((sheet) => sheet !== undefined);
  }
}

async function parse(name: string, file: Blob): Promise<StoredSheet> {
  const json = sheetJsonOf(new Uint8Array(await file.arrayBuffer())) ?? {};
  const sheet = readSheet(json, name);
  return { ...sheet, name, imageName: imageOfSheet(name, sheet), json };
}

/** Which of a scene's sheets a frame's name means. As in the engine, the last that has it wins. */
export function sheetWith(frame: string, sheets: readonly StoredSheet[]): StoredSheet | undefined {
  return sheets.findLast(({ frames }) => frames.has(frame));
}

/** The other sheet, if any, from which a scene that lists `listed` would take one of these frames of `sheet`. */
export function rivalOf(
  sheet: StoredSheet,
  frames: readonly string[],
  listed: readonly StoredSheet[],
): StoredSheet | undefined {
  return frames.map((frame) => sheetWith(frame, listed)).find((other) => other && other.name !== sheet.name);
}

/**
 * The text of a sheet's copy, whose image is somewhere else.
 * @param image the path of the image from the copy's folder
 */
export function sheetTextWith(image: string, { json, scale }: Pick<StoredSheet, 'json' | 'scale'>): string {
  const { meta } = json as { meta: { scale?: unknown } };
  // Without a scale, it would follow any "@2x" in the image's new name.
  return `${JSON.stringify({ ...json, meta: { ...meta, image, scale: meta.scale ?? String(scale) } }, null, 1)}\n`;
}

/** A sheet's animations by name, without those that need frames from another sheet. */
export function animationsOf({ animations, frames }: Sheet): [string, SheetAnimation][] {
  return [...animations].filter(([, animation]) => animation.frames.every((name) => frames.has(name)));
}
