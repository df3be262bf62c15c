import type { ImportResult } from 'bitecs-parallax/formats';
import { fileNameOf, imageNamesIn, pathOfName, stemOf } from '../../common/image-names.js';
import { sceneText } from '../../common/pretty-json.js';
import { sheetNamesIn } from '../../common/sheet-files.js';
import { type Format, formatOf, importerOf } from '../../src/formats/load/detect.js';
import { gather } from '../../src/formats/load/gather.js';
import { besideFile } from '../../src/formats/reading/paths.js';
import { LOCATE } from '../../src/formats/reading/texels.js';
import { withImagesRenamed, withSheetsRenamed } from '../editing/text-edits.js';
import { withoutMarks, withResolutionOf } from '../images/resolution.js';
import { addImage, type ImageStore } from '../images/store.js';
import { type DroppedFiles, pathFinderFor } from './dropped-files.js';
import { readDroppedSheet, storeSheet } from './dropped-sheets.js';

const SCENE_FILE = /\.([te]scn|tm[xj]|xml|jsonc?|[cm]?js|txt|cfg)$/i;
const PARALLAX_PATTERNS: Record<Format, RegExp> = {
  godot: /type="Parallax|follow_viewport_scale/,
  tiled: /<map\b|"layers"\s*:/,
  devkit: /pieceOptions/i,
  list: /^\W*count\s*:/i,
  scene: /^\W*(\[|\{)[\s\S]*\b(image|pieces|gradient|noise)["']?\s*:/,
};
const MAX_SEARCHED_BYTES = 8 * 1024 * 1024;

export interface Imported {
  title: string;
  text: string;
  warnings: string[];
  /** Whether some layers or nodes were left out because they have no parallax. */
  hasMore: boolean;
}

/**
 * The paths of the files that can be imported. Prefers files whose contents look like a scene with parallax, and falls
 * back on file extensions.
 * @param sheets the paths of the sprite sheets among the files
 */
export async function sceneFilesAmong(files: DroppedFiles, sheets: readonly string[]): Promise<string[]> {
  const paths = [...files.keys()].filter((path) => SCENE_FILE.test(path) && !sheets.includes(path)).sort();
  const likely: string[] = [];
  for (const path of paths) {
    const bytes = new Uint8Array(await (files.get(path) as Blob).slice(0, MAX_SEARCHED_BYTES).arrayBuffer());
    const format = formatOf(path, bytes);
    const text = new TextDecoder().decode(bytes.filter(Boolean));
    // Not every JSON file is a scene: it may be a package.json.
    const isOurs = format !== 'scene' || /\blayers["']?\s*:|^[^{]*\[/.test(text);
    if (PARALLAX_PATTERNS[format].test(text) && isOurs) likely.push(path);
  }
  if (likely.length > 0) return likely;
  return files.size === 1 ? paths : paths.filter((path) => /\.(tscn|tm[xj])$/i.test(path));
}

/** Imports the file `main` with the files that it refers to, and adds its images and sheets to the store. */
export async function importScene(
  files: DroppedFiles,
  main: string,
  store: ImageStore,
  all: boolean,
): Promise<Imported> {
  const bytesOfInput = async (path: string): Promise<Uint8Array> =>
    new Uint8Array(await (files.get(path) as Blob).arrayBuffer());
  const bytes = await bytesOfInput(main);
  const format = formatOf(main, bytes);
  const importer = await importerOf(format);
  const find = pathFinderFor(files);
  const isItsProject = (path: string): boolean =>
    /(^|\/)project\.godot$/.test(path) && main.startsWith(path.slice(0, -'project.godot'.length));
  const project = [...files.keys()].filter(isItsProject).sort((a, b) => b.length - a.length)[0];
  const locate = (path: string): string | undefined => find(besideFile((format === 'godot' && project) || main, path));
  // Browsers cannot decode .tga, so look for a .png of the same name.
  const mapImage = (path: string): string => path.replace(/\.tga$/i, '.png');
  // In Godot and Tiled, an "@2x" means nothing. A dropped image is stored without its folders, so the importer need
  // cancel only one in the file's name.
  const sizedAs = (name: string): string =>
    (format === 'godot' || format === 'tiled') && locate(mapImage(name)) ? fileNameOf(name) : name;
  // Given `read`, the importer would refuse a scene for a missing sheet, which the user can still drop later.
  const hasSheets = format === 'scene' && sheetNamesIn(new TextDecoder().decode(bytes)).length > 0;
  const run = (encoding?: string): Promise<ImportResult> =>
    gather(
      (read) => importer(bytes, hasSheets ? { encoding } : { read, all, encoding, mapImage, [LOCATE]: sizedAs }),
      async (path) => {
        const found = locate(path);
        return found === undefined ? undefined : bytesOfInput(found);
      },
    );
  const title = fileNameOf(main);
  const { scene, warnings } = await run().catch(async (error: Error) => {
    if (!error.message.includes('code page')) throw new Error(`${title}: ${error.message}`);
    const result = await run('windows-1252');
    return {
      ...result,
      warnings: [`${title} is not UTF-8 and was read as Windows-1252; check its accents.`, ...result.warnings],
    };
  });
  const hasMore = warnings.some((warning) => warning.includes('all: true'));
  if (scene.layers.length === 0 && hasMore) return importScene(files, main, store, true);
  const text = sceneText(scene);
  const names = new Map<string, string>();
  const sheetNames = new Map<string, string>();
  const frames = new Set<string>();
  for (const name of sheetNamesIn(text)) {
    const found = locate(name) ?? locate(pathOfName(name));
    const sheet =
      found && (await readDroppedSheet(files, found).catch((error: Error) => void warnings.push(error.message)));
    if (!sheet) continue;
    sheetNames.set(name, await storeSheet(store, files, sheet));
    for (const frame of sheet.frames.keys()) frames.add(frame);
  }
  for (const name of imageNamesIn(text).filter((name) => !frames.has(name))) {
    const found = locate(name) ?? locate(pathOfName(name));
    if (!found) continue;
    const path = withResolutionOf(sizedAs(name), `${withoutMarks(stemOf(title))}/${fileNameOf(found)}`);
    names.set(name, await addImage(store, path, files.get(found) as Blob));
  }
  const forEditor = (warning: string): string =>
    warning.replace(/; pass all: true.*/, '.').replace('put it where the scene looks for it', 'drop the whole folder');
  return {
    title,
    text: withSheetsRenamed(
      withImagesRenamed(text, (name) => names.get(name) ?? name),
      (name) => sheetNames.get(name) ?? name,
    ),
    warnings: warnings.map(forEditor),
    hasMore,
  };
}
