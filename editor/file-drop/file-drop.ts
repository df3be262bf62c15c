import { signal } from '@preact/signals';
import type { Size } from 'bitecs-parallax';
import { pathOfName } from '../../common/image-names.js';
import { sheetNamesIn } from '../../common/sheet-files.js';
import type { Art } from '../art-packs/add-art.js';
import { Draft } from '../editing/draft.js';
import { ask } from '../editing/questions.js';
import type { Session } from '../editing/session.js';
import { EMPTY_SCENE, type Sketch, sketchOf } from '../editing/sketch.js';
import type { Picked } from '../images/picked.js';
import { rivalOf, sheetWith } from '../images/sheets.js';
import type { Preview } from '../preview/preview.js';
import { BrowserStorage } from '../storage/browser-storage.js';
import type { DroppedFiles } from './dropped-files.js';
import { sheetFilesAmong } from './dropped-sheets.js';
import { importScene, sceneFilesAmong } from './import-scene.js';
import { screenFor, travelFor } from './imported-camera.js';
import { appendScene, joinWarnings, sheetClashes } from './join-scene.js';
import { artWithinLimit, LooseFiles, storeImage } from './loose-files.js';
import { addArtWithSheets, artOfSheet } from './sheet-art.js';

/** Handles the files that the user drops or picks. It only adds to the user's work, and never replaces any. */
export class FileDrop {
  /** Messages about the most recent files. */
  readonly notes = signal<readonly string[]>([]);
  readonly isBusy = signal(false);
  /**
   * Repeats the last import, this time including what has no parallax. Offered only while the sketch is still `after`.
   */
  readonly reimport = signal<{ after: Sketch; run(): void } | undefined>(undefined);

  constructor(
    private readonly session: Session,
    private readonly preview: Preview,
  ) {
    session.key.subscribe(() => {
      this.notes.value = [];
    });
    // The notes may be about what has been undone.
    session.history.undone.subscribe((steps) => {
      if (steps.length > 0) this.notes.value = [];
    });
  }

  /** A file that cannot be used gets a note, and the others are still added. */
  addFiles(given: Promise<DroppedFiles>): Promise<void> {
    return this.attempt(async () => {
      const files = await given;
      for (const problem of files.problems) this.note(problem);
      if (files.size + files.problems.length === 0) this.note('There is no image or scene among these files.');
      const sheets = await sheetFilesAmong(files);
      const scenes = await sceneFilesAmong(files, sheets);
      const main = scenes.length > 1 ? await ask('Which scene?', '', scenes.slice(0, 200)) : scenes[0];
      if (!main && scenes.length > 0) return;
      try {
        if (main) return await this.import(files, main, false);
      } catch (error) {
        this.note((error as Error).message);
        for (const path of scenes) files.delete(path);
      }
      await new LooseFiles(files, this.session, this.preview, (message) => this.note(message)).add(sheets);
    });
  }

  /** Makes layers from images that are already in the store. The image of a sprite sheet stands for its frames. */
  addStoredImages(names: readonly string[]): Promise<void> {
    return this.attempt(async () => {
      const { images } = this.session.storage;
      const sheets = await this.preview.images.sheets.readAll(images.sheetNames.value);
      const inUse = await this.preview.images.sheets.readAll(this.session.parsed.value.scene.sheets ?? []);
      const artOf = (name: string): Art[] => {
        const sheet = [...inUse, ...sheets].find(({ imageName }) => images.urlOf(imageName) === images.urlOf(name));
        if (!sheet) return [{ name, path: pathOfName(name) }];
        const rival = rivalOf(sheet, [...sheet.frames.keys()], inUse);
        if (rival)
          this.note(`${sheet.name} was left out, as its frames have the same names as those of ${rival.name}.`);
        else inUse.push(sheet);
        return rival ? [] : artWithinLimit(sheet, (message) => this.note(message));
      };
      await this.addLayersFor(names.flatMap(artOf));
    });
  }

  /** Makes a layer from what the user chose in the image picker. */
  addPicked({ options, sheet: sheetName }: Picked): Promise<void> {
    return this.attempt(async () => {
      const sheet = sheetName === undefined ? undefined : await this.preview.images.sheets.read(sheetName);
      if ('image' in options) await this.addLayersFor([{ name: options.image, ...(sheet && { sheet, options }) }]);
      else if (sheet)
        await this.addLayersFor(
          artOfSheet(sheet)
            .filter((art) => JSON.stringify(art.options) === JSON.stringify(options))
            .slice(0, 1),
        );
    });
  }

  /** Adds an image to the store without making a layer, and returns its name. */
  storeImage(path: string, file: Blob): Promise<string | undefined> {
    return storeImage(this.session.storage.images, path, file, (message) => this.note(message));
  }

  private note(message: string): void {
    this.notes.value = [...this.notes.value, message];
  }

  private async attempt(work: () => Promise<void>): Promise<void> {
    this.notes.value = [];
    this.isBusy.value = true;
    await work().catch((error: Error) => this.note(error.message));
    this.isBusy.value = false;
  }

  private async addLayersFor(art: readonly Art[]): Promise<void> {
    if (art.length > 0) await addArtWithSheets(art, this.session, this.preview, (message) => this.note(message));
  }

  private async import(files: DroppedFiles, main: string, all: boolean): Promise<void> {
    const { session } = this;
    const { storage } = session;
    const { title, text, warnings, hasMore } = await importScene(files, main, storage.images, all);
    const draft = new Draft(text);
    const { layers } = draft;
    if (layers.length === 0) throw new Error(`${title} shows nothing. ${warnings.join(' ')}`);
    const { images } = this.preview;
    const sheets = await images.sheets.readAll(sheetNamesIn(text));
    const sizeOf = async (name: string): Promise<Size | undefined> => {
      const picture = await images.loadFrom(sheetWith(name, sheets), name);
      return (
        picture && {
          width: picture.canvas.width / picture.resolution,
          height: picture.canvas.height / picture.resolution,
        }
      );
    };
    if (!draft.get(['screen'])) draft.set(['screen'], await screenFor(layers, sizeOf));
    const travel = travelFor(layers);
    // Browser storage holds many scenes, so there the import becomes a new one. In a project it joins the open scene.
    if (storage instanceof BrowserStorage && session.sketch.value.text !== EMPTY_SCENE)
      session.open(storage.create(sketchOf(title, EMPTY_SCENE)));
    if (session.sketch.value.text === EMPTY_SCENE) {
      const naming = storage instanceof BrowserStorage && { title, original: draft.text };
      session.change({ text: draft.text, travel, warnings, ...naming });
    } else {
      const join = (own: Draft): void => appendScene(own, draft);
      const listed = await images.sheets.readAll(session.parsed.value.scene.sheets ?? []);
      const more = [...joinWarnings(title, draft, session.parsed.value.scene), ...sheetClashes(text, sheets, listed)];
      if (!session.edit(join, undefined, { warnings: [...more, ...warnings] })) return;
    }
    this.preview.resetCamera();
    const run = (): void => {
      session.stepHistory('undo');
      this.attempt(() => this.import(files, main, true));
    };
    this.reimport.value = hasMore ? { after: session.sketch.value, run } : undefined;
  }
}
