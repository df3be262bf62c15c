import { signal } from '@preact/signals';
import type { Size } from 'bitecs-parallax';
import { fileNameOf, IMAGE_FILE, pathOfName } from '../../common/image-names.js';
import { idsOf } from '../../src/scene/config/scene.js';
import { type Art, addArt } from '../art-packs/add-art.js';
import { Draft } from '../editing/draft.js';
import { drawOrderOf, freeId, groundIdOf, insertLayer } from '../editing/layers.js';
import { ask } from '../editing/questions.js';
import type { Session } from '../editing/session.js';
import { EMPTY_SCENE, type Sketch, sketchOf } from '../editing/sketch.js';
import { withImagesRenamed } from '../editing/text-edits.js';
import { decodeImage } from '../images/loaded-images.js';
import { withResolutionOf } from '../images/resolution.js';
import { addImage } from '../images/store.js';
import type { Preview } from '../preview/preview.js';
import { BrowserStorage } from '../storage/browser-storage.js';
import { type DroppedFiles, pathFinderFor } from './dropped-files.js';
import { importScene, sceneFilesAmong } from './import-scene.js';
import { screenFor, travelFor } from './imported-camera.js';

const MAX_LOOSE_IMAGES = 200;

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
  }

  addFiles(given: Promise<DroppedFiles>): Promise<void> {
    return this.attempt(async () => {
      const files = await given;
      const scenes = await sceneFilesAmong(files);
      const main = scenes.length > 1 ? await ask('Which scene?', '', scenes.slice(0, 200)) : scenes[0];
      if (main) await this.import(files, main, false);
      else if (scenes.length === 0) await this.takeImages(files);
    });
  }

  /** Makes layers from images that are already in the store. */
  addStoredImages(names: readonly string[]): Promise<void> {
    return this.attempt(() => this.addLayersFor(names.map((name) => ({ name }))));
  }

  /** Adds an image to the store without making a layer, and returns its name. */
  async storeImage(path: string, file: Blob): Promise<string | undefined> {
    const typed = new Blob([file], { type: /\.svg$/i.test(path) ? 'image/svg+xml' : '' });
    const decodes = await decodeImage(typed).then(Boolean, () => false);
    const name = fileNameOf(path);
    if (decodes && IMAGE_FILE.test(name)) return addImage(this.session.storage.images, name, file);
    this.note(`${name} is not an image that this browser can decode.`);
    return undefined;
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

  private async takeImages(files: DroppedFiles): Promise<void> {
    const { session } = this;
    const paths = [...files.keys()].filter((path) => IMAGE_FILE.test(path) || /\.(tga|tiff?|psd)$/i.test(path));
    if (paths.length === 0) throw new Error('There is no image or scene among these files.');
    if (paths.length > MAX_LOOSE_IMAGES)
      throw new Error(`${paths.length} images are too many for one scene; drop those that it needs.`);
    const find = pathFinderFor(files);
    const found = new Map<string, string | undefined>();
    const rest = new Set(paths);
    for (const missing of this.preview.missing.value) {
      const path = find(pathOfName(missing));
      if (path === undefined || !paths.includes(path)) continue;
      rest.delete(path);
      found.set(missing, await this.storeImage(withResolutionOf(missing, fileNameOf(path)), files.get(path) as Blob));
    }
    session.change({ text: withImagesRenamed(session.sketch.value.text, (name) => found.get(name) ?? name) });
    const art = new Map<string, Art>();
    for (const path of rest) {
      const name = await this.storeImage(path, files.get(path) as Blob);
      if (name) art.set(name, { name, path });
    }
    if (art.size > 0) await this.addLayersFor([...art.values()]);
  }

  private addLayersFor(art: readonly Art[]): Promise<void> {
    return addArt(art, this.session, this.preview, (message) => this.note(message));
  }

  private async import(files: DroppedFiles, main: string, all: boolean): Promise<void> {
    const { session } = this;
    const { storage } = session;
    const { title, text, warnings, hasMore } = await importScene(files, main, storage.images, all);
    const draft = new Draft(text);
    const { layers } = draft;
    if (layers.length === 0) throw new Error(`${title} shows nothing. ${warnings.join(' ')}`);
    const sizeOf = async (name: string): Promise<Size | undefined> => {
      const picture = await this.preview.images.load(name);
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
      const sizes = screenMismatchWarning(
        title,
        draft.get(['screen', 'height']),
        session.parsed.value.scene.screen?.height,
      );
      if (!session.edit(join, undefined, { warnings: [...sizes, ...warnings] })) return;
    }
    this.preview.resetCamera();
    const run = (): void => {
      session.stepHistory('undo');
      this.attempt(() => this.import(files, main, true));
    };
    this.reimport.value = hasMore ? { after: session.sketch.value, run } : undefined;
  }
}

/** A warning, if an imported scene was made for a very different screen height from the scene that it joins. */
function screenMismatchWarning(title: string, theirs: unknown, ours: number | undefined): string[] {
  if (typeof theirs !== 'number' || ours === undefined || Math.abs(Math.log(theirs / ours)) < 0.3) return [];
  const look = theirs < ours ? 'small' : 'large';
  return [
    `${title} suits a screen ${theirs} px high and this scene has ${ours}, so it looks ${look}; change Screen in the Scene tab, or give it a file of its own.`,
  ];
}

function appendScene(draft: Draft, other: Draft): void {
  const { layers } = other;
  const [given, taken] = [idsOf(layers), idsOf(draft.layers)];
  if (taken.length === 0 && !draft.get(['screen'])) draft.set(['screen'], other.get(['screen']));
  const ids = new Map(given.map((id) => [id, taken[taken.push(freeId(id, taken)) - 1]]));
  for (const index of drawOrderOf(layers)) {
    const on = ids.get(groundIdOf(layers[index]) ?? '');
    insertLayer(
      draft,
      { ...layers[index], id: ids.get(given[index]), ...(on && { on }) },
      drawOrderOf(draft.layers).at(-1) ?? -1,
    );
  }
}
