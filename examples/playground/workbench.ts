import { type LayerConfig, ParallaxError } from 'bitecs-parallax';
import { parseScene } from 'bitecs-parallax/formats';
import { byId, make } from './dom.js';
import { Editor } from './editor.js';
import { showExport } from './export.js';
import { EXAMPLES, OWN, type Sketch, screenOf } from './gallery.js';
import type { ImageLibrary } from './images.js';
import { showLayers } from './layer-list.js';
import { openFiles } from './open-files.js';
import type { Preview } from './preview.js';
import { Sketchbook } from './storage.js';

const HINT =
  'Drag or use the arrow keys to move; wheel, pinch or + and − to zoom. Drop your own images or scene files anywhere.';
/** How long typing must pause before the scene is rebuilt, ms. */
const SETTLE = 250;
const MOST_NOTES = 200;

/** Keeps the open sketch, its text, its picture and its lists in step. */
export class Workbench {
  private readonly book = new Sketchbook();
  private readonly editor = new Editor(byId('editor'), (text, isApplied) => this.edited(text, isApplied));
  private key = this.book.current;
  private sketch = this.book.load(this.key) as Sketch;
  /** The text of the scene that is running. */
  private running = '';
  private hasScreen = false;
  private missing: string[] = [];
  private notes: string[] = [];
  private timer = 0;

  constructor(
    private readonly preview: Preview,
    private readonly library: ImageLibrary,
  ) {
    preview.onRestart = () => this.rebuildSoon();
  }

  async select(key = this.key): Promise<void> {
    this.key = this.book.current = key;
    this.sketch = this.book.load(key) as Sketch;
    this.showGallery();
    byId('hint').textContent = EXAMPLES[key]?.hint ?? HINT;
    byId<HTMLInputElement>('height').valueAsNumber = this.sketch.height;
    this.editor.open(this.sketch.text);
    // Edits that were left broken still get a picture to be mended against.
    if (!(await this.rebuild())) await this.run(this.sketch.original).catch(() => {});
  }

  async open(files: File[]): Promise<void> {
    if (files.length === 0) return;
    try {
      const { sketch, warnings } = await openFiles(files, this.library, this.missing, (share) =>
        this.showProgress(share),
      );
      if (sketch) this.book.save(OWN, sketch);
      await (sketch ? this.select(OWN) : this.rebuild());
      this.note(...warnings);
      // Files do not say what screen they were made for; a low picture was made for a low one.
      const reach = Math.floor(this.preview.reach);
      if (this.key === OWN && this.missing.length === 0 && reach > 150 && reach < this.sketch.height - 1)
        this.setHeight(reach);
    } catch (error) {
      byId('error').textContent = (error as Error).message;
      this.showProgress(1);
    }
  }

  revert(): void {
    this.editor.replace(this.sketch.original);
  }

  export(): void {
    showExport(this.running, this.sketch.travel, this.hasScreen ? undefined : screenOf(this.sketch));
  }

  setHeight(height: number): void {
    this.sketch.height = byId<HTMLInputElement>('height').valueAsNumber = height;
    this.save();
    this.rebuild();
  }

  private edited(text: string, isApplied: boolean): void {
    this.sketch.text = text;
    this.save();
    if (isApplied) this.running = text;
    else this.rebuildSoon();
  }

  private save(): void {
    if (!this.book.save(this.key, this.sketch))
      this.note('This browser would not store your edits, so they will not survive a reload.');
  }

  private rebuildSoon(): void {
    // The list edits the text by position, so it waits until it matches the text again.
    byId('layer-list').inert = this.editor.text !== this.running;
    clearTimeout(this.timer);
    this.timer = window.setTimeout(() => this.rebuild(), SETTLE);
  }

  /** @returns false if the text has a fault */
  private async rebuild(): Promise<boolean> {
    const { text } = this.editor;
    clearTimeout(this.timer);
    let fault: Error | undefined;
    await this.run(text).catch((error: Error) => {
      fault = error;
    });
    if (text !== this.editor.text) return true;
    const line = fault instanceof ParallaxError ? (fault.line ?? this.editor.lineOf(fault.path)) : 1;
    this.editor.showError(fault?.message, line);
    byId('error').textContent = fault
      ? /\bline \d/.test(fault.message)
        ? fault.message
        : `${fault.message} (line ${line})`
      : '';
    byId('layer-list').inert = fault !== undefined;
    this.showProgress(1);
    return !fault;
  }

  private async run(text: string): Promise<void> {
    const { sketch, library } = this;
    const missing = new Set<string>();
    const mapImage = (path: string): string => {
      const found = library.resolve(path);
      if (!found) missing.add(path);
      return found ?? library.standIn;
    };
    const { layers, scene, warnings } = parseScene(text, { mapImage });
    const unknown = [...missing].find((path) => !sketch.expected.includes(path));
    if (unknown) throw unknownImage(text, unknown);
    this.notes = [];
    const isShown = await this.preview.show({
      ...EXAMPLES[this.key],
      scene,
      sketch,
      onProgress: (share) => this.showProgress(share),
      onWarning: (message) => this.note(message),
    });
    if (!isShown) return;
    this.running = text;
    this.hasScreen = scene.screen !== undefined;
    (byId('height').parentElement as HTMLElement).style.display = this.hasScreen ? 'none' : '';
    this.missing = [...missing];
    this.note(
      ...this.missing.map((path) => `Missing image: ${path}. Drop it here.`),
      ...sketch.warnings,
      ...(sketch.warnings.length > 0 ? [] : warnings),
    );
    this.showList(layers);
  }

  private showList(layers: LayerConfig[]): void {
    byId('layer-list').inert = this.editor.text !== this.running;
    showLayers(byId('layer-list'), layers, this.sketch.travel.y === 0 ? 'x' : 'y', {
      change: (layer, patch) => {
        this.preview.change(layer, patch);
        for (const [key, value] of Object.entries(patch)) this.editor.setOption(layer, key, value);
      },
      swap: (a, b) => {
        this.editor.swapLayers(a, b);
        byId('layer-list').inert = false;
        this.rebuild();
      },
    });
  }

  private showGallery(): void {
    const gallery = byId('gallery');
    const hadFocus = gallery.contains(document.activeElement);
    const buttons = [...Object.keys(EXAMPLES), OWN].flatMap((key) => {
      const title = this.book.load(key)?.title;
      return title === undefined
        ? []
        : make(
            'button',
            { type: 'button', className: 'name', ariaCurrent: `${key === this.key}`, onclick: () => this.select(key) },
            title,
          );
    });
    gallery.replaceChildren(...buttons);
    if (hadFocus) buttons.find(({ ariaCurrent }) => ariaCurrent === 'true')?.focus();
  }

  private note(...messages: string[]): void {
    this.notes = [...new Set([...this.notes, ...messages])];
    const more = this.notes.length > MOST_NOTES ? [`And ${this.notes.length - MOST_NOTES} more.`] : [];
    byId('notes').replaceChildren(...[...this.notes.slice(0, MOST_NOTES), ...more].map((text) => make('li', {}, text)));
  }

  private showProgress(share: number): void {
    Object.assign(byId('progress'), { value: share, hidden: share === 1 });
  }
}

function unknownImage(text: string, path: string): ParallaxError {
  const line = text.slice(0, Math.max(0, text.indexOf(JSON.stringify(path)))).split('\n').length;
  return new ParallaxError(
    'unknown-image',
    `line ${line}`,
    `there is no image "${path}"; check its name, or drop it here.`,
    { line },
  );
}
