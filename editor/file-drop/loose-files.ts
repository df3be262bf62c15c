import { fileNameOf, IMAGE_FILE, imageNamesIn, pathOfName } from '../../common/image-names.js';
import { sheetNamesIn } from '../../common/sheet-files.js';
import type { Art } from '../art-packs/add-art.js';
import type { Session } from '../editing/session.js';
import { withImagesRenamed, withSheetsRenamed } from '../editing/text-edits.js';
import { decodeImage } from '../images/decode.js';
import { listSheet } from '../images/picked.js';
import { withResolutionOf } from '../images/resolution.js';
import type { StoredSheet } from '../images/sheets.js';
import { addImage, type ImageStore, typed } from '../images/store.js';
import type { Preview } from '../preview/preview.js';
import { type DroppedFiles, pathFinderFor } from './dropped-files.js';
import { type DroppedSheet, prefixFor, readDroppedSheet, storeSheet } from './dropped-sheets.js';
import { addArtWithSheets, artOfSheet, type SheetArt } from './sheet-art.js';

const MAX_LOOSE_IMAGES = 200;
/** A sheet with more animations and stills than this, or with more frames than loose images may be, makes no layers. */
const MAX_SHEET_ART = 40;
const MAX_NAMED_IN_NOTE = 5;
/** Formats that browsers cannot decode, which still get a note of their own. */
const OTHER_IMAGE_FILE = /\.(tga|tiff?|psd)$/i;

type Note = (message: string) => void;

/** Adds an image to the store and returns its name, or notes why it cannot be used. */
export async function storeImage(store: ImageStore, path: string, file: Blob, note: Note): Promise<string | undefined> {
  const name = fileNameOf(path);
  if (IMAGE_FILE.test(name) && (await decodeImage(typed(name, file)).catch(() => false)))
    return addImage(store, name, file);
  note(`${name} is not an image that this browser can decode.`);
  return undefined;
}

/** A sheet's art, unless there is too much of it to make a scene from. */
export function artWithinLimit(sheet: StoredSheet, note: Note): SheetArt[] {
  const art = artOfSheet(sheet);
  if (art.length <= MAX_SHEET_ART && sheet.frames.size <= MAX_LOOSE_IMAGES) return art;
  note(
    `${fileNameOf(sheet.name)} has ${sheet.frames.size} frames, which are too many to place; choose from them in the image picker.`,
  );
  return [];
}

/** One drop of images and sprite sheets with no scene file. They fill in what the scene is missing, or become layers. */
export class LooseFiles {
  private readonly store: ImageStore;
  private readonly find: (path: string) => string | undefined;
  /** The images that are not the image of a sheet, and that the scene was not missing. */
  private readonly images: Set<string>;
  /** The stored name of each image or sheet that the scene was missing. */
  private readonly found = new Map<string, string | undefined>();
  /** The sheets that have frames which the scene was missing. */
  private readonly wanted: string[] = [];
  private readonly art = new Map<string, Art | SheetArt>();

  constructor(
    private readonly files: DroppedFiles,
    private readonly session: Session,
    private readonly preview: Preview,
    private readonly note: Note,
  ) {
    this.store = session.storage.images;
    this.find = pathFinderFor(files);
    this.images = new Set([...files.keys()].filter((path) => IMAGE_FILE.test(path) || OTHER_IMAGE_FILE.test(path)));
  }

  /** @param sheets the paths of the files that are meant as sprite sheets */
  async add(sheets: readonly string[]): Promise<void> {
    const { session, images, note } = this;
    if (images.size > MAX_LOOSE_IMAGES)
      throw new Error(`${images.size} images are too many for one scene; drop those that it needs.`);
    this.noteUnknown([...this.files.keys()].filter((path) => !images.has(path) && !sheets.includes(path)));
    const listed = await this.preview.images.sheets.readAll(sheetNamesIn(session.sketch.value.text));
    const inUse = [...listed];
    for (const path of sheets)
      await readDroppedSheet(this.files, path)
        .then((sheet) => this.takeSheet(sheet, inUse))
        .catch((error: Error) => note(error.message));
    await this.takeMissingImages(listed);
    for (const path of images) {
      const name = await storeImage(this.store, path, this.files.get(path) as Blob, note);
      if (name) this.art.set(name, { name, path });
    }
    this.useFound();
    if (this.art.size > 0) await addArtWithSheets([...this.art.values()], session, this.preview, note);
  }

  private noteUnknown(paths: readonly string[]): void {
    if (paths.length === 0) return;
    const named = paths.slice(0, MAX_NAMED_IN_NOTE).map(fileNameOf).join(', ');
    const more = paths.length > MAX_NAMED_IN_NOTE ? ` and ${paths.length - MAX_NAMED_IN_NOTE} more` : '';
    this.note(`Left out, for being no image, sprite sheet or scene: ${named}${more}.`);
  }

  /** @param inUse the sheets whose frames' names are taken, which this one then joins */
  private async takeSheet(dropped: DroppedSheet, inUse: StoredSheet[]): Promise<void> {
    const { store, files, preview } = this;
    const missing = preview.missing.value;
    this.images.delete(dropped.imagePath);
    const text = this.session.sketch.value.text;
    const shown = imageNamesIn(text).filter((name) => !missing.includes(name));
    const taken = new Set([...shown, ...inUse.flatMap(({ frames }) => [...frames.keys()])]);
    const same = await this.sameAmong(inUse, dropped);
    const prefix = same ? '' : prefixFor(dropped, taken);
    const sheet = same ?? (await preview.images.sheets.read(await storeSheet(store, files, dropped, prefix)));
    if (!sheet) throw new Error(`${fileNameOf(dropped.path)} could not be stored.`);
    if (prefix)
      this.note(
        `The names of the frames in ${fileNameOf(dropped.path)} were taken, so they now start with "${prefix}".`,
      );
    inUse.push(sheet);
    const lost = sheetNamesIn(text).find(
      (name) => missing.includes(name) && this.find(pathOfName(name)) === dropped.path,
    );
    if (lost) this.found.set(lost, sheet.name);
    else if (missing.some((name) => sheet.frames.has(name))) this.wanted.push(sheet.name);
    else
      for (const art of artWithinLimit(sheet, this.note)) {
        // A frame counts as a file of its name in the sheet's folder.
        const path = dropped.path.replace(/[^/]*$/, '') + fileNameOf(art.name);
        this.art.set(art.name, { ...art, path });
      }
  }

  /** The sheet that has the same frames and the same image as a dropped one. */
  private async sameAmong(sheets: readonly StoredSheet[], dropped: DroppedSheet): Promise<StoredSheet | undefined> {
    const contentsOf = ({ frames, animations, scale }: StoredSheet | DroppedSheet): string =>
      JSON.stringify([[...frames], [...animations], scale]);
    const alike = sheets.filter((sheet) => contentsOf(sheet) === contentsOf(dropped));
    if (alike.length === 0) return undefined;
    const image = await addImage(this.store, fileNameOf(dropped.imagePath), this.files.get(dropped.imagePath) as Blob);
    return alike.find(({ imageName }) => imageName === image);
  }

  private async takeMissingImages(listed: readonly StoredSheet[]): Promise<void> {
    const loose = new Set(this.images);
    for (const name of this.preview.missing.value) {
      const path = this.find(pathOfName(name));
      if (path === undefined || !loose.has(path)) continue;
      const file = this.files.get(path) as Blob;
      this.images.delete(path);
      // A sheet names its image itself, so that image must go where the sheet looks for it.
      if (listed.some(({ imageName }) => imageName === name) && !this.store.urlOf(name))
        await this.store.put(name, file);
      else
        this.found.set(name, await storeImage(this.store, withResolutionOf(name, fileNameOf(path)), file, this.note));
    }
  }

  private useFound(): void {
    const { session } = this;
    const rename = (name: string): string => this.found.get(name) ?? name;
    session.change({ text: withSheetsRenamed(withImagesRenamed(session.sketch.value.text, rename), rename) });
    if (this.wanted.length > 0)
      session.edit((draft) => {
        for (const sheet of this.wanted) listSheet(draft, sheet);
      });
  }
}
