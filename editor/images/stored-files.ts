import type { ImageStore } from './store.js';

/**
 * Reads the store's files, and holds on to the latest version of each. Whatever the preview has shown can therefore be
 * exported even after the command's server has stopped.
 */
export class StoredFiles {
  private readonly byName = new Map<string, { url: string; file: Promise<Blob> }>();

  constructor(readonly store: ImageStore) {}

  /** Gives the same blob for as long as the file does not change, and undefined if the store has no such file. */
  async read(name: string): Promise<Blob | undefined> {
    const url = this.store.urlOf(name);
    if (url === undefined) return undefined;
    const known = this.byName.get(name);
    const entry = known?.url === url ? known : { url, file: fetchFile(url, name) };
    this.byName.set(name, entry);
    return entry.file.catch((error) => {
      if (this.byName.get(name) === entry) this.byName.delete(name);
      throw error;
    });
  }
}

async function fetchFile(url: string, name: string): Promise<Blob> {
  const response = await fetch(url).catch(() => undefined);
  if (response?.ok) return response.blob();
  throw new Error(
    `${name} could not be read, as ${response ? `the server answered ${response.status}` : 'the server has stopped'}.`,
  );
}
