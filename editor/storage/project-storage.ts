import { batch, computed, type Signal, signal } from '@preact/signals';
import { imageNamesIn } from '../../common/image-names.js';
import type { ProjectState, SaveAnswer, SaveRequest, SceneOnDisk } from '../../common/protocol.js';
import { ask } from '../editing/questions.js';
import type { Session } from '../editing/session.js';
import { EMPTY_SCENE, type Sketch, type SketchStorage, sketchOf } from '../editing/sketch.js';
import { ProjectImages } from './project-images.js';

/** The shortest wait between two polls of the disk, in ms. */
const MIN_POLL_MS = 600;

async function call<T>(route: string, body?: SaveRequest): Promise<T> {
  const post = body && { method: 'POST', headers: { 'content-type': 'application/json' }, body: JSON.stringify(body) };
  const response = await fetch(`api/${route}`, post).catch(() => {
    throw new Error('The command has stopped. Start it again with the same --port, or use Export to keep your edits.');
  });
  const answer = await response.json();
  if (!response.ok) throw new Error(answer.error);
  return answer;
}

/** Keeps the sketch in the scene file that `bitecs-parallax edit` serves. */
export class ProjectStorage implements SketchStorage {
  readonly images: ProjectImages;
  readonly initialKey = 'file';
  /** A message for the user if the server is unreachable or the file has changed on disk; otherwise empty. */
  readonly problem = signal('');
  /** The file as it was last opened or saved. */
  private readonly saved: Signal<SceneOnDisk>;
  private readonly text: Signal<string>;
  readonly isUnsaved = computed(() => this.text.value !== (this.saved.value.text || EMPTY_SCENE));
  readonly isOnDisk = computed(() => this.saved.value.version !== '');
  /** The scene's images that are outside the public folder, which a bundler would not ship. */
  readonly imagesOutsidePublic = computed(() =>
    imageNamesIn(this.text.value).filter((name) => this.images.isOutsidePublic(name)),
  );
  private isSaving = false;

  private constructor(
    readonly file: string,
    scene: SceneOnDisk,
  ) {
    this.images = new ProjectImages(file);
    this.saved = signal(scene);
    this.text = signal(scene.text || EMPTY_SCENE);
  }

  static async connect(): Promise<ProjectStorage> {
    const [state, scene] = await Promise.all([call<ProjectState>('project'), call<SceneOnDisk>('scene')]);
    const storage = new ProjectStorage(state.file, scene);
    storage.images.onDisk.value = state.images;
    return storage;
  }

  load(): Sketch {
    return sketchOf(this.file, this.text.value);
  }

  update(_key: string, { text }: Sketch): void {
    this.text.value = text;
  }

  /** Polls the disk. Reloads images that change, and reloads the scene too unless it has unsaved edits. */
  async attach(session: Session): Promise<void> {
    for (let took = 0; ; ) {
      await new Promise((resolve) => setTimeout(resolve, Math.max(MIN_POLL_MS, 8 * took)));
      const start = performance.now();
      this.problem.value = await this.poll(session).catch((error: Error) => error.message);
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
      await ask('The scene was not saved', (error as Error).message, []);
    } finally {
      this.isSaving = false;
    }
  }

  private async write(session: Session): Promise<void> {
    const text = this.text.value;
    const request: SaveRequest = { text, version: this.saved.value.version, images: await this.images.unsavedIn(text) };
    let answer = await call<SaveAnswer>('save', request);
    while (answer.ask) {
      const choice = await (answer.ask === 'changed'
        ? ask(
            `${this.file} has changed on disk`,
            'Saving replaces what was changed there. If you load the file instead, Undo brings your edits back.',
            ['Overwrite', 'Load the file'],
          )
        : ask('These comments would be lost', answer.comments?.slice(0, 12).join('\n') ?? '', ['Save without them']));
      if (choice === 'Load the file') this.loadFromDisk(session, await call<SceneOnDisk>('scene'));
      if (choice === undefined || choice === 'Load the file') return;
      Object.assign(request, { version: answer.version, dropsComments: answer.ask === 'comments' });
      answer = await call<SaveAnswer>('save', request);
    }
    this.saved.value = { text, version: answer.version };
    const { images } = await call<ProjectState>('project');
    batch(() => {
      this.images.onDisk.value = images;
      this.images.markSaved(Object.keys(request.images));
    });
  }

  private async poll(session: Session): Promise<string> {
    const before = this.saved.value;
    const { version, images } = await call<ProjectState>('project');
    const scene =
      version === before.version || version === '' || this.isUnsaved.value
        ? undefined
        : await call<SceneOnDisk>('scene');
    // If a save began while this poll was waiting, the poll's result is out of date.
    if (this.isSaving || this.saved.value !== before) return '';
    if (JSON.stringify(images) !== JSON.stringify(this.images.onDisk.value)) this.images.onDisk.value = images;
    if (scene && !this.isUnsaved.value) this.loadFromDisk(session, scene);
    return version === this.saved.value.version || scene
      ? ''
      : `${this.file} has changed on disk. Save will ask what to keep.`;
  }

  private loadFromDisk(session: Session, scene: SceneOnDisk): void {
    batch(() => {
      this.saved.value = scene;
      const text = scene.text || EMPTY_SCENE;
      session.change({ text, original: text });
    });
  }
}
