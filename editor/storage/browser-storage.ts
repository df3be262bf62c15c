import { computed, signal } from '@preact/signals';
import { freeId } from '../editing/layers.js';
import type { Session } from '../editing/session.js';
import { EMPTY_SCENE, type Sketch, type SketchStorage, sketchOf } from '../editing/sketch.js';
import { BrowserImages } from './browser-images.js';
import { EXAMPLES } from './gallery.js';

const PREFIX = 'bitecs-parallax:';

/**
 * Keeps the gallery's sketches and the user's own in localStorage. If localStorage is disabled or full, they are kept
 * in memory until the page is closed.
 */
export class BrowserStorage implements SketchStorage {
  readonly images = new BrowserImages();
  readonly titles = signal<ReadonlyMap<string, string>>(new Map());
  /** The entries that could not be written to localStorage. */
  private readonly unstored = signal<ReadonlyMap<string, string>>(new Map());
  readonly isUnsaved = computed(
    () => this.images.isUnsaved.value || [...this.unstored.value.keys()].some((name) => name !== 'current'),
  );

  constructor() {
    this.refreshTitles();
  }

  get initialKey(): string {
    const key = this.read('current');
    return key && this.titles.value.has(key) ? key : 'valley';
  }

  /** Remembers which sketch is open, and picks up changes made in other tabs. */
  attach(session: Session): void {
    session.key.subscribe((key) => this.write('current', key));
    addEventListener('storage', async ({ key }) => {
      if (!key?.startsWith(`${PREFIX}sketch:`)) return;
      await this.images.restore();
      this.refreshTitles();
      const stored = this.stored(session.key.value);
      if (stored && stored.text !== session.sketch.value.text) session.change(stored, 'another tab');
    });
  }

  load(key: string): Sketch {
    return this.stored(key) ?? EXAMPLES[key]?.sketch ?? sketchOf('Untitled', EMPTY_SCENE);
  }

  update(key: string, sketch: Sketch): void {
    this.write(`sketch:${key}`, JSON.stringify(sketch));
    if (this.titles.peek().get(key) !== sketch.title) this.refreshTitles();
  }

  /** Stores a new sketch and returns its key. */
  create(sketch: Sketch): string {
    this.refreshTitles();
    let key = 'own';
    // A deleted sketch's key is never reused, because the undo history may still refer to it.
    for (let n = 2; this.read(`sketch:${key}`) !== null; n++) key = `own${n}`;
    this.update(key, { ...sketch, title: freeId(sketch.title, [...this.titles.value.values()]) });
    return key;
  }

  remove(key: string): void {
    this.write(`sketch:${key}`, 'null');
    this.refreshTitles();
  }

  private refreshTitles(): void {
    const names = [...this.unstored.peek().keys()];
    try {
      for (const name of Object.keys(localStorage)) if (name.startsWith(PREFIX)) names.push(name.slice(PREFIX.length));
    } catch {
      // localStorage is disabled.
    }
    const own = names
      .flatMap((name) => /^sketch:(.*)/.exec(name)?.[1] ?? [])
      .sort((a, b) => a.localeCompare(b, 'en', { numeric: true }));
    const keys = [...Object.keys(EXAMPLES), ...own.filter((key) => this.stored(key))];
    this.titles.value = new Map(keys.map((key) => [key, this.load(key).title]));
  }

  private stored(key: string): Sketch | undefined {
    try {
      const sketch: Partial<Sketch> | null = JSON.parse(this.read(`sketch:${key}`) ?? 'null');
      return typeof sketch?.text === 'string' ? { ...sketchOf('Untitled', sketch.text), ...sketch } : undefined;
    } catch {
      return undefined;
    }
  }

  private read(name: string): string | null {
    try {
      return this.unstored.peek().get(name) ?? localStorage.getItem(PREFIX + name);
    } catch {
      return null;
    }
  }

  private write(name: string, value: string): void {
    const unstored = new Map(this.unstored.peek());
    try {
      localStorage.setItem(PREFIX + name, value);
      unstored.delete(name);
    } catch {
      unstored.set(name, value);
    }
    this.unstored.value = unstored;
  }
}
