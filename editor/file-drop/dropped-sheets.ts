import { fileNameOf, pathOfName, stemOf } from '../../common/image-names.js';
import { MAX_SHEET_BYTES, SHEET_FILE, sheetJsonOf } from '../../common/sheet-files.js';
import { besideFile } from '../../src/formats/reading/paths.js';
import { readSheet, type Sheet } from '../../src/sheets/read-sheet.js';
import { requireFramesInside } from '../../src/sheets/sheet-image.js';
import { decodeImage } from '../images/decode.js';
import { withoutMarks } from '../images/resolution.js';
import { sheetTextWith } from '../images/sheets.js';
import { addImage, addSheet, type ImageStore, pathFrom, STORED_FOLDER, typed } from '../images/store.js';
import { type DroppedFiles, pathFinderFor } from './dropped-files.js';

/** A sprite sheet among the dropped files. */
export interface DroppedSheet extends Sheet {
  /** The paths of its JSON file and of its image among those files. */
  path: string;
  imagePath: string;
  json: object;
}

async function jsonOf(path: string, file: Blob): Promise<object | undefined> {
  if (!SHEET_FILE.test(path) || file.size > MAX_SHEET_BYTES) return undefined;
  return sheetJsonOf(new Uint8Array(await file.arrayBuffer()));
}

/** The paths of the files that are meant as sprite sheets. */
export async function sheetFilesAmong(files: DroppedFiles): Promise<string[]> {
  const paths: string[] = [];
  for (const [path, file] of files) if (await jsonOf(path, file)) paths.push(path);
  return paths;
}

/** Reads a sheet and finds its image. Throws if the sheet has a fault, or its image was not dropped with it. */
export async function readDroppedSheet(files: DroppedFiles, path: string): Promise<DroppedSheet> {
  const name = fileNameOf(path);
  const json = (await jsonOf(path, files.get(path) as Blob)) ?? {};
  const sheet = readSheet(json, name);
  const find = pathFinderFor(files);
  // The two files are often renamed together, which leaves the old name inside the JSON.
  const imagePath = [sheet.image, pathOfName(sheet.image), name.replace(SHEET_FILE, '.png')]
    .map((image) => find(besideFile(path, image)))
    .find(Boolean);
  if (!imagePath) throw new Error(`${name} is a sprite sheet for ${sheet.image}; drop the two together.`);
  const image = await decodeImage(typed(imagePath, files.get(imagePath) as Blob)).catch(() => undefined);
  if (!image) throw new Error(`${name} is a sprite sheet for ${sheet.image}, which this browser cannot decode.`);
  requireFramesInside(sheet, image, name);
  return { ...sheet, path, imagePath, json };
}

/**
 * Adds a sheet and its image to the store, and returns the sheet's name. The file stays as it is if it can.
 * @param prefix goes before the name of each frame
 */
export async function storeSheet(
  store: ImageStore,
  files: DroppedFiles,
  sheet: DroppedSheet,
  prefix = '',
): Promise<string> {
  const imageName = await addImage(store, fileNameOf(sheet.imagePath), files.get(sheet.imagePath) as Blob);
  const image = pathFrom(STORED_FOLDER, imageName);
  const file =
    image === sheet.image && !prefix
      ? (files.get(sheet.path) as Blob)
      : new Blob([sheetTextWith(image, { json: withPrefix(sheet.json, prefix), scale: sheet.scale })]);
  return addSheet(store, fileNameOf(sheet.path), file);
}

/** A prefix that makes the names of a sheet's frames differ from names that are taken. Empty if they do already. */
export function prefixFor({ path, frames }: DroppedSheet, taken: ReadonlySet<string>): string {
  const clashes = (prefix: string): boolean => [...frames.keys()].some((name) => taken.has(prefix + name));
  let prefix = '';
  for (let n = 1; clashes(prefix); n++) prefix = `${withoutMarks(stemOf(path))}${n > 1 ? `-${n}` : ''}/`;
  return prefix;
}

function withPrefix(json: object, prefix: string): object {
  const { frames, animations } = json as {
    frames: { filename: string }[] | object;
    animations?: Record<string, string[]>;
  };
  return {
    ...json,
    frames: Array.isArray(frames)
      ? frames.map((frame) => ({ ...frame, filename: prefix + frame.filename }))
      : Object.fromEntries(Object.entries(frames).map(([name, frame]) => [prefix + name, frame])),
    animations:
      animations &&
      Object.fromEntries(Object.entries(animations).map(([name, list]) => [name, list.map((each) => prefix + each)])),
  };
}
