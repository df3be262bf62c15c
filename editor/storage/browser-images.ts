import { computed, signal } from '@preact/signals';
import { createStore, entries, set } from 'idb-keyval';
import { fileNameOf } from '../../common/image-names.js';
import { SHEET_FILE } from '../../common/sheet-files.js';
import type { ImageStore } from '../images/store.js';
import { GALLERY_ART } from './gallery.js';

/** Sprite sheets have a database of their own, because all that is in the default one counts as an image. */
const sheetDatabase = createStore('bitecs-parallax-sheets', 'sheets');

/** The gallery's art, plus the images and sprite sheets that the user added, which are kept in IndexedDB. */
export class BrowserImages implements ImageStore {
  /** True if an image could not be stored, and will be lost when the page is closed. */
  readonly isUnsaved = signal(false);
  /**
   * Object URLs by image name. A stored name that has no folder is in lower case, and matches any path with that file
   * name.
   */
  private readonly added = signal<ReadonlyMap<string, string>>(new Map());
  readonly names = computed(() =>
    [...new Set([...this.added.value.keys(), ...GALLERY_ART])].filter((name) => !SHEET_FILE.test(name)),
  );
  readonly sheetNames = computed(() => [...this.added.value.keys()].filter((name) => SHEET_FILE.test(name)));

  async restore(): Promise<void> {
    const stored = (
      await Promise.all(
        [undefined, sheetDatabase].map((database) => entries<string, unknown>(database).catch(() => [])),
      )
    ).flat();
    const fresh = stored.filter(([name, file]) => file instanceof Blob && !this.added.value.has(name));
    this.added.value = new Map([
      ...this.added.value,
      ...fresh.map(([name, file]) => [name, URL.createObjectURL(file as Blob)] as const),
    ]);
  }

  urlOf(name: string): string | undefined {
    return this.addedUrlOf(name) ?? (GALLERY_ART.includes(name) ? name : undefined);
  }

  isGalleryArt(name: string): boolean {
    return !this.addedUrlOf(name) && GALLERY_ART.includes(name);
  }

  async put(name: string, file: Blob): Promise<void> {
    this.added.value = new Map(this.added.value).set(name, URL.createObjectURL(file));
    await set(name, file, SHEET_FILE.test(name) ? sheetDatabase : undefined).catch(() => {
      this.isUnsaved.value = true;
    });
  }

  private addedUrlOf(name: string): string | undefined {
    const added = this.added.value;
    return added.get(name) ?? added.get(fileNameOf(name).normalize().toLowerCase());
  }
}
