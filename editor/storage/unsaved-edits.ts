import type { Point } from 'bitecs-parallax';
import { createStore, getMany, keys, promisifyRequest } from 'idb-keyval';
import type { SceneOnDisk } from '../../common/protocol.js';

/** A database of its own, so that these files never show up among the images that the gallery keeps. */
const database = createStore('bitecs-parallax-unsaved', 'edits');
const TAB_KEY = 'bitecs-parallax-tab';

/** What a page holds that is not on disk yet. */
export interface Edits {
  /** The scene file as it was when the edits began. A save compares the disk with this. */
  base: SceneOnDisk;
  text: string;
  travel: Point;
  /** The files that the user added, by name. */
  files: ReadonlyMap<string, Blob>;
}

/**
 * The record at `<project>/<tab>/scene`. Each file has a record of its own, so that an edit does not write it again.
 * This is a stored format: every later release must be able to read it.
 */
interface StoredEdits extends Omit<Edits, 'files'> {
  /** When it was written, in ms since 1970. */
  time: number;
  /** Each file's name, and the key of its record. */
  files: [name: string, key: string][];
}

const startingWith = (prefix: string): IDBKeyRange => IDBKeyRange.bound(prefix, `${prefix}\uffff`);
const prefixOf = (key: string): string => key.slice(0, key.lastIndexOf('/') + 1);

/** An id that this tab keeps across a reload. */
function tabId(): string {
  const fresh = crypto.randomUUID();
  try {
    sessionStorage[TAB_KEY] ??= fresh;
    return sessionStorage[TAB_KEY];
  } catch {
    return fresh;
  }
}

/** Keeps a project's unsaved edits in IndexedDB. Each tab has its own, so that two tabs do not overwrite each other's. */
export class UnsavedEdits {
  private readonly prefix: string;
  private readonly fileKeys = new WeakMap<Blob, string>();

  /** @param project the id that the server gives the scene file */
  constructor(private readonly project: string) {
    this.prefix = `${project}/${tabId()}/`;
  }

  /** This tab's edits from before a reload. If there are none, it takes over the latest that another tab left. */
  async restore(): Promise<Edits | undefined> {
    const isScene = (key: string): boolean => key.startsWith(`${this.project}/`) && key.endsWith('/scene');
    const found = (await keys<string>(database)).filter(isScene);
    const records = await getMany<StoredEdits>(found, database);
    const own = found.indexOf(`${this.prefix}scene`);
    const times = records.map((record) => record?.time ?? 0);
    const index = own >= 0 ? own : times.indexOf(Math.max(...times));
    const record = records[index];
    if (!record) return undefined;
    const { base, text, travel, files } = record;
    const blobs = await getMany<Blob | undefined>(
      files.map(([, key]) => key),
      database,
    );
    const copies = new Map<string, Blob>();
    // Copy the bytes, because a browser may stop reading a blob once its record is deleted.
    for (const [n, blob] of blobs.entries())
      if (blob) copies.set(files[n][0], new Blob([await blob.arrayBuffer()], { type: blob.type }));
    const edits = { base, text, travel, files: copies };
    if (own < 0) await this.keep(edits).then(() => this.remove(prefixOf(found[index])));
    return edits;
  }

  /** Replaces this tab's stored edits. Undefined removes them. */
  async keep(edits: Edits | undefined): Promise<void> {
    if (!edits) return this.remove(this.prefix);
    const sceneKey = `${this.prefix}scene`;
    const files = Array.from(edits.files, ([name, blob]): [string, string] => [name, this.keyOf(blob)]);
    const record: StoredEdits = { ...edits, files, time: Date.now() };
    const wanted = new Map(Array.from(edits.files.values(), (blob) => [this.keyOf(blob), blob]));
    const writeScene = database('readwrite', (store) => {
      store.put(record, sceneKey);
      // Commit at once, so that the write also lands if the page is closing.
      store.transaction.commit();
      return promisifyRequest(store.transaction);
    });
    const writeFiles = database('readwrite', (store) => {
      const listing = store.getAllKeys(startingWith(this.prefix));
      listing.onsuccess = () => {
        const stored = new Set(listing.result as string[]);
        for (const key of stored) if (key !== sceneKey && !wanted.has(key)) store.delete(key);
        for (const [key, blob] of wanted) if (!stored.has(key)) store.put(blob, key);
      };
      return promisifyRequest(store.transaction);
    });
    await Promise.all([writeScene, writeFiles]);
  }

  private remove(prefix: string): Promise<void> {
    return database('readwrite', (store) => {
      store.delete(startingWith(prefix));
      store.transaction.commit();
      return promisifyRequest(store.transaction);
    });
  }

  private keyOf(file: Blob): string {
    const key = this.fileKeys.get(file) ?? this.prefix + crypto.randomUUID();
    this.fileKeys.set(file, key);
    return key;
  }
}
