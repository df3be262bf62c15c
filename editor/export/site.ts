import { parseScene } from 'bitecs-parallax/formats';
import { strToU8, type Zippable, zipSync } from 'fflate';
import { fileNameOf, imageNamesIn, pathOfName } from '../../common/image-names.js';
import { sheetNamesIn } from '../../common/sheet-files.js';
import { Draft } from '../editing/draft.js';
import { type Sketch, screenOf } from '../editing/sketch.js';
import { withImagesRenamed, withSheetsRenamed } from '../editing/text-edits.js';
import type { LoadedImages } from '../images/loaded-images.js';
import { withResolutionOf } from '../images/resolution.js';
import { type StoredSheet, sheetTextWith, sheetWith } from '../images/sheets.js';
import { numbered, safePath } from '../images/store.js';
import { elementCode } from './element-code.js';
import { posterOf } from './poster.js';
import { ELEMENT_FILE, POSTER_FILE, pageOf } from './snippets.js';

/**
 * The scene's text for use outside the editor: `$schema` points into node_modules, and the preview's `screen` is filled
 * in.
 */
export function portableText(sketch: Sketch): string {
  const draft = new Draft(
    sketch.text.replace('"../../scene.schema.json"', '"./node_modules/bitecs-parallax/scene.schema.json"'),
  );
  if (!draft.get(['screen']) && screenOf(sketch)) draft.set(['screen'], screenOf(sketch));
  return draft.text;
}

const isRemote = (name: string): boolean => /^(https?:)?\/\//i.test(name);

/** A zip that runs as it is on any static host: the page, the scene, its images and sheets, a poster and the code. The page holds `mood`, if one is given. */
export async function zipSite(sketch: Sketch, images: LoadedImages, mood?: string): Promise<Blob> {
  const listed = sheetNamesIn(sketch.text);
  const sheets: StoredSheet[] = [];
  for (const name of listed.filter((name) => !isRemote(name))) {
    const sheet = await images.sheets.read(name);
    if (!sheet) throw new Error(`The sprite sheet ${name} is missing; drop it here with its image.`);
    sheets.push(sheet);
  }
  const files: Zippable = {};
  // A frame beats a file of its name, so no file may get a frame's name.
  const taken = new Set(sheets.flatMap(({ frames }) => Array.from(frames.keys(), (name) => name.toLowerCase())));
  const freePath = (name: string): string => {
    const wanted = withResolutionOf(name, `images/${safePath(pathOfName(name).split(/[\\/]/).at(-1) ?? '')}`);
    let path = wanted;
    for (let n = 2; taken.has(path.toLowerCase()); n++) path = numbered(wanted, n);
    taken.add(path.toLowerCase());
    return path;
  };
  const copyImage = async (name: string): Promise<string> => {
    const file = await images.files.read(name);
    if (!file) throw new Error(`The image ${name} is missing; drop it here, or pick another.`);
    const path = freePath(name);
    files[path] = [new Uint8Array(await file.arrayBuffer()), { level: 0 }];
    return path;
  };
  const paths = new Map<string, string>();
  for (const sheet of sheets) {
    const [path, image] = [freePath(sheet.name), await copyImage(sheet.imageName)];
    files[path] = strToU8(sheetTextWith(fileNameOf(image), sheet));
    paths.set(sheet.name, path);
  }
  for (const name of imageNamesIn(sketch.text)) {
    const mayBeRemoteFrame = listed.some(isRemote) && !images.files.store.urlOf(name);
    if (!isRemote(name) && !sheetWith(name, sheets) && !mayBeRemoteFrame) paths.set(name, await copyImage(name));
  }
  const rename = (name: string): string => paths.get(name) ?? name;
  files['index.html'] = strToU8(pageOf(sketch.title, sketch.travel, mood));
  files[POSTER_FILE] = await posterOf(parseScene(portableText(sketch)).scene, images, mood);
  files['scene.json'] = strToU8(withSheetsRenamed(withImagesRenamed(portableText(sketch), rename), rename));
  files[ELEMENT_FILE] = strToU8(await elementCode());
  return new Blob([zipSync(files)], { type: 'application/zip' });
}
