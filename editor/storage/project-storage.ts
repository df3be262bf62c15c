import { batch, computed, effect, type Signal, signal } from '@preact/signals';
import { imageNamesIn } from '../../common/image-names.js';
import type { SaveRequest, SceneOnDisk } from '../../common/protocol.js';
import { sheetNamesIn } from '../../common/sheet-files.js';
import { ask } from '../editing/questions.js';
import type { Session } from '../editing/session.js';
import { EMPTY_SCENE, type Sketch, type SketchStorage, sketchOf } from '../editing/sketch.js';
import { elementCode } from '../export/element-code.js';
import { ProjectImages } from './project-images.js';
import { ProjectServer, ServerGone } from './project-server.js';
import { type Edits, UnsavedEdits } from './unsaved-edits.js';

/** The shortest wait between two polls of the disk, in ms. */
const MIN_POLL_MS = 600;

const isSameText = (a: string, b: string): boolean => a.replaceAll('\r\n', '\n') === b.replaceAll('\r\n', '\n');

/** Keeps the sketch in the scene file that `bitecs-parallax edit` serves, and its unsaved edits in the browser. */
export class ProjectStorage implements SketchStorage {
  readonly file: string;
  readonly images: ProjectImages;
  readonly initialKey = 'file';
  /** A message for the user if the server is unreachable or the file has changed on disk; otherwise empty. */
  readonly problem = signal('');
  /** The file as it was last opened or saved. */
  private readonly saved: Signal<SceneOnDisk>;
  private readonly sketch: Signal<Sketch>;
  private readonly text = computed(() => this.sketch.value.text);
  readonly isUnsaved = computed(() => this.text.value !== (this.saved.value.text || EMPTY_SCENE));
  readonly isOnDisk = computed(() => this.saved.value.version !== '');
  /** The scene's images and sheets that are outside the public folder, which a bundler would not ship. */
  readonly imagesOutsidePublic = computed(() =>
    [...sheetNamesIn(this.text.value), ...imageNamesIn(this.text.value)].filter((name) =>
      this.images.isOutsidePublic(name),
    ),
  );
  /** The added files that the last save or discard had no use for. Only Undo may still want them. */
  private readonly leftOver = signal<ReadonlySet<Blob>>(new Set());
  /** Whether the browser took the unsaved edits when they last changed. */
  private areEditsKept = true;
  private isSaving = false;

  /** @param onDisk the scene file as it was last read, which may be newer than the one that the edits started from */
  private constructor(
    private readonly server: ProjectServer,
    private readonly unsaved: UnsavedEdits,
    private onDisk: SceneOnDisk,
  ) {
    this.file = server.latest.file;
    this.images = new ProjectImages(this.file);
    this.images.showDisk(server.latest);
    this.saved = signal(onDisk);
    this.sketch = signal(sketchOf(this.file, onDisk.text || EMPTY_SCENE));
  }

  static async connect(): Promise<ProjectStorage> {
    const server = await ProjectServer.connect();
    const unsaved = new UnsavedEdits(server.latest.id);
    const [scene, edits] = await Promise.all([
      server.scene(),
      // IndexedDB may be disabled. The editor then works without it, and says so if the server stops.
      unsaved.restore().catch(() => undefined),
      // Fetch this now, so that Export also works once the server has stopped.
      elementCode(),
    ]);
    const storage = new ProjectStorage(server, unsaved, scene);
    if (edits) storage.restore(edits);
    return storage;
  }

  load(): Sketch {
    return this.sketch.value;
  }

  update(_key: string, sketch: Sketch): void {
    this.sketch.value = sketch;
  }

  /** Polls the disk. Reloads images that change, and reloads the scene too unless it has unsaved edits. */
  async attach(session: Session): Promise<void> {
    effect(() => this.keepEdits());
    // A newer tab may have taken over this tab's stored edits.
    addEventListener('beforeunload', () => this.keepEdits());
    if (this.isUnsaved.value) this.announceRestored(session);
    for (let took = 0, isGone = false; ; ) {
      await new Promise((resolve) => setTimeout(resolve, Math.max(MIN_POLL_MS, 8 * took)));
      const start = performance.now();
      try {
        this.problem.value = await this.poll(session);
        if (isGone) this.images.retry();
        isGone = false;
      } catch (error) {
        this.problem.value = this.messageOf(error as Error);
        isGone = true;
      }
      took = Math.min(performance.now() - start, 500);
    }
  }

  async save(session: Session): Promise<void> {
    if (this.isSaving) return;
    this.isSaving = true;
    try {
      const { error } = session.parsed.value;
      if (error) throw new Error(`Mend the JSON first, or undo. ${error.message}`);
      await this.write(session);
    } catch (error) {
      await ask('The scene was not saved', this.messageOf(error as Error), []);
    } finally {
      this.isSaving = false;
    }
  }

  /** Goes back to the file on disk. Undo brings the edits back. */
  discardEdits(session: Session): void {
    this.loadFromDisk(session, this.onDisk);
    this.images.markSaved();
    this.forgetAddedFiles();
  }

  private restore({ base, text, travel, files }: Edits): void {
    for (const [name, file] of files) this.images.put(name, file);
    if (text === (base.text || EMPTY_SCENE) || isSameText(text, this.onDisk.text)) this.images.markSaved();
    else {
      this.saved.value = base;
      this.sketch.value = { ...this.sketch.value, text, travel };
    }
  }

  private async announceRestored(session: Session): Promise<void> {
    const detail =
      this.saved.value.version === this.onDisk.version
        ? `This browser kept the edits to ${this.file} that you had not saved.`
        : `${this.file} has changed on disk since you made them, so Save will ask what to keep.`;
    const choice = await ask('Your unsaved edits are back', detail, ['Discard them'], 'Keep them');
    if (choice === 'Discard them') this.discardEdits(session);
  }

  private keepEdits(): void {
    const { text, travel } = this.sketch.value;
    const isUnsaved = this.isUnsaved.value;
    const files = new Map([...this.images.added].filter(([, file]) => isUnsaved || !this.leftOver.value.has(file)));
    const edits = isUnsaved || files.size > 0 ? { base: this.saved.value, text, travel, files } : undefined;
    this.unsaved.keep(edits).then(
      () => (this.areEditsKept = true),
      () => (this.areEditsKept = false),
    );
  }

  private forgetAddedFiles(): void {
    this.leftOver.value = new Set(this.images.added.values());
  }

  private messageOf(error: Error): string {
    if (!(error instanceof ServerGone)) return error.message;
    const edits = this.areEditsKept
      ? 'Your edits are kept in this browser.'
      : 'This browser would not store your edits, so keep this page open.';
    return [error.message, ...(this.isUnsaved.value ? [edits] : []), this.server.adviceFor(error)].join(' ');
  }

  private async write(session: Session): Promise<void> {
    const { server } = this;
    const text = this.text.value;
    const request: SaveRequest = { text, version: this.saved.value.version, images: await this.images.unsavedIn(text) };
    let answer = await server.save(request);
    while (answer.ask) {
      const choice = await (answer.ask === 'changed'
        ? ask(
            `${this.file} has changed on disk`,
            'Saving replaces what was changed there. If you load the file instead, Undo brings your edits back.',
            ['Overwrite', 'Load the file'],
          )
        : ask('These comments would be lost', answer.comments?.slice(0, 12).join('\n') ?? '', ['Save without them']));
      if (choice === 'Load the file') this.loadFromDisk(session, await server.state().then(() => server.scene()));
      if (choice === undefined || choice === 'Load the file') return;
      Object.assign(request, { version: answer.version, dropsComments: answer.ask === 'comments' });
      answer = await server.save(request);
    }
    this.onDisk = { text, version: answer.version };
    batch(() => {
      this.saved.value = this.onDisk;
      this.forgetAddedFiles();
    });
    const state = await server.state();
    batch(() => {
      this.images.showDisk(state);
      this.images.markSaved(Object.keys(request.images));
    });
  }

  private async poll(session: Session): Promise<string> {
    const before = this.saved.value;
    const state = await this.server.state();
    const scene = state.version === this.onDisk.version ? this.onDisk : await this.server.scene();
    // If a save began while this poll was waiting, the poll's result is out of date.
    if (this.isSaving || this.saved.value !== before) return '';
    this.onDisk = scene;
    this.images.showDisk(state);
    if (scene.version === before.version) return '';
    if (isSameText(scene.text, this.text.value)) {
      // Another tab has saved these very edits.
      this.saved.value = { ...scene, text: this.text.value };
      this.images.markSaved();
    } else if (scene.version !== '' && !this.isUnsaved.value) this.loadFromDisk(session, scene);
    else return `${this.file} has changed on disk. Save will ask what to keep.`;
    return '';
  }

  private loadFromDisk(session: Session, scene: SceneOnDisk): void {
    this.onDisk = scene;
    batch(() => {
      this.saved.value = scene;
      const text = scene.text || EMPTY_SCENE;
      session.change({ text, original: text });
    });
  }
}
