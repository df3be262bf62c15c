import { computed, signal } from '@preact/signals';
import { imageNamesIn, pathOfName } from '../../common/image-names.js';
import type { ProjectState, SaveRequest } from '../../common/protocol.js';
import { SHEET_FILE, sheetNamesIn } from '../../common/sheet-files.js';
import { besideFile, nameOfPath } from '../../src/formats/reading/paths.js';
import { bytesAt, toBase64 } from '../images/bytes.js';
import { Sheets } from '../images/sheets.js';
import { type ImageStore, pathFrom } from '../images/store.js';
import { StoredFiles } from '../images/stored-files.js';

/** The images and sprite sheets in a project's folder, plus those that the user added, which are pending until the next save. */
export class ProjectImages implements ImageStore {
  private readonly onDisk = signal<ProjectState['images']>({});
  private readonly pending = signal<ReadonlyMap<string, { file: Blob; url: string }>>(new Map());
  private readonly allNames = computed(() => [
    ...new Set([...this.pending.value.keys(), ...Object.keys(this.onDisk.value).map((path) => this.nameOf(path))]),
  ]);
  readonly names = computed(() => this.allNames.value.filter((name) => !SHEET_FILE.test(name)));
  readonly sheetNames = computed(() => this.allNames.value.filter((name) => SHEET_FILE.test(name)));
  private readonly sheets = new Sheets(new StoredFiles(this));

  /** @param file the scene's path in the project */
  constructor(private readonly file: string) {}

  /** The files that the user added and that are not on disk yet, by name. */
  get added(): Map<string, Blob> {
    return new Map(Array.from(this.pending.value, ([name, { file }]) => [name, file]));
  }

  /** Takes in the server's list of files. */
  showDisk({ images, sheets }: ProjectState): void {
    const files = { ...images, ...sheets };
    if (JSON.stringify(files) !== JSON.stringify(this.onDisk.value)) this.onDisk.value = files;
  }

  /** Makes whatever shows these images look again, and so load those that it could not get from a stopped server. */
  retry(): void {
    this.onDisk.value = { ...this.onDisk.value };
  }

  urlOf(name: string): string | undefined {
    const path = this.find(name);
    return (
      this.pending.value.get(name)?.url ??
      (path && `files/${path.split('/').map(encodeURIComponent).join('/')}?${this.onDisk.value[path]}`)
    );
  }

  async put(name: string, file: Blob): Promise<void> {
    this.pending.value = new Map(this.pending.value).set(name, { file, url: URL.createObjectURL(file) });
  }

  /** The pending files that a scene's text uses, in the form that a save request needs. */
  async unsavedIn(text: string): Promise<SaveRequest['images']> {
    const images: SaveRequest['images'] = {};
    const sheets = await this.sheets.readAll(sheetNamesIn(text));
    for (const name of [...imageNamesIn(text), ...sheets.flatMap(({ name, imageName }) => [imageName, name])]) {
      const url = this.pending.value.get(name)?.url;
      if (url) images[this.pathOf(name)] = toBase64(await bytesAt(url));
    }
    return images;
  }

  /** Whether the scene is in a public folder and the image is not. */
  isOutsidePublic(name: string): boolean {
    const [folder = ''] = /^(.*\/)?public\//.exec(this.file) ?? [];
    return this.find(name)?.startsWith(folder) === false;
  }

  /**
   * Removes saved files from the pending list, so that they are loaded from disk from now on.
   * @param saved their paths. Default any path that is on disk
   */
  markSaved(saved?: readonly string[]): void {
    const isSaved = (name: string): boolean =>
      (saved?.includes(this.pathOf(name)) ?? true) && this.pathOf(name) in this.onDisk.value;
    this.pending.value = new Map([...this.pending.value].filter(([name]) => !isSaved(name)));
  }

  /**
   * The path on disk of a named image. Looks relative to the scene's folder first, and then in the folders that a site
   * may serve at its root: the project's public folder, and the project's own.
   */
  private find(name: string): string | undefined {
    const plain = pathOfName(name).replace(/^\/+/, '');
    return [this.pathOf(name), `public/${plain}`, plain].find((each) => Object.hasOwn(this.onDisk.value, each));
  }

  private pathOf(name: string): string {
    return besideFile(this.file, pathOfName(name));
  }

  private nameOf(path: string): string {
    return nameOfPath(pathFrom(this.file.replace(/[^/]*$/, ''), path));
  }
}
