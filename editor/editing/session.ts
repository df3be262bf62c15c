import { batch, computed, type Signal, signal } from '@preact/signals';
import type { SceneConfig } from 'bitecs-parallax';
import { parseScene } from 'bitecs-parallax/formats';
import { asJson } from '../../src/formats/scene/as-json.js';
import { Draft } from './draft.js';
import { History } from './history.js';
import { idsOf } from './layers.js';
import { setOption } from './options.js';
import type { Sketch, SketchStorage } from './sketch.js';
import type { Path } from './text-edits.js';

/** A selection: a layer's index in the scene, with either the index of one of its pieces or those of more layers. */
export interface Selected {
  layer: number;
  piece?: number;
  others?: readonly number[];
}

export interface ParsedScene {
  /** The most recent scene that parsed without an error. */
  scene: SceneConfig;
  warnings: string[];
  error?: Error;
}

/** The open sketch and its selection. Every change to the sketch goes through this class. */
export class Session {
  readonly history = new History();
  readonly key: Signal<string>;
  readonly sketch: Signal<Sketch>;
  readonly parsed: Signal<ParsedScene>;
  /** Why the last edit was rejected, and the path of the option that it tried to set. */
  readonly rejectedEdit = signal<{ at: string; message: string } | undefined>(undefined);
  /** Messages about side effects of the last edit. */
  readonly notices = signal<readonly string[]>([]);
  readonly layers = computed(() => this.parsed.value.scene.layers);
  readonly ids = computed(() => idsOf(this.layers.value));
  readonly moodNames = computed(() => Object.keys(this.parsed.value.scene.moods ?? {}));
  /** The ids of the layers that cannot be picked, moved or deleted. Like `soloed`, this is not saved. */
  readonly locked = signal<readonly string[]>([]);
  /** If the scene has layers with these ids, the preview shows only those. */
  readonly soloed = signal<readonly string[]>([]);
  private readonly chosenMood = signal<string | undefined>(undefined);
  /** The selection as it was last set. Read `selection` instead, which checks that the layer still exists. */
  readonly rawSelection = signal<Selected | undefined>(undefined);

  constructor(readonly storage: SketchStorage) {
    const sketch = storage.load(storage.initialKey);
    this.key = signal(storage.initialKey);
    this.sketch = signal(sketch);
    this.parsed = signal(parseOnOpen(sketch));
  }

  get selection(): Selected | undefined {
    const selected = this.rawSelection.value;
    return selected && selected.layer < this.layers.value.length ? selected : undefined;
  }

  set selection(selected: Selected | undefined) {
    this.rawSelection.value = selected;
    this.rejectedEdit.value = undefined;
  }

  /** The indices of all the selected layers, starting with the one that the inspector shows. */
  get selectedLayers(): number[] {
    const { selection } = this;
    const others = selection?.others?.filter((index) => index < this.layers.value.length) ?? [];
    return selection ? [selection.layer, ...others] : [];
  }

  /** The mood that the preview holds, and that edits go to. */
  get mood(): string | undefined {
    return this.moodNames.value.find((name) => name === this.chosenMood.value);
  }

  set mood(name: string | undefined) {
    this.chosenMood.value = name;
  }

  /** Whether the preview shows a layer. While some layers are soloed, it shows those and no others. */
  isShown(index: number): boolean {
    const soloed = this.ids.value.filter((id) => this.soloed.value.includes(id));
    return soloed.length > 0 ? soloed.includes(this.ids.value[index]) : this.layers.value[index].visible !== false;
  }

  isLocked(index: number): boolean {
    return this.locked.value.includes(this.ids.value[index]);
  }

  open(key: string, sketch = this.storage.load(key)): void {
    batch(() => {
      this.key.value = key;
      this.sketch.value = sketch;
      this.parsed.value = parseOnOpen(sketch);
      this.selection = this.mood = undefined;
      this.notices.value = this.locked.value = this.soloed.value = [];
    });
  }

  /** Changes the sketch and records an undo step. Unlike `edit`, it accepts text that has errors. */
  change(changes: Partial<Sketch>, name?: string, parsed?: ParsedScene): void {
    const before = this.sketch.value;
    if (Object.entries(changes).every(([key, value]) => before[key as keyof Sketch] === value)) return;
    const after = { ...before, ...changes };
    this.history.record({ key: this.key.value, before, after, selection: this.selection }, name);
    this.show(after, parsed);
  }

  /**
   * Applies an edit to the text, unless the result would be an invalid scene.
   * @param name the name under which the history merges edits; for an option, its path
   * @returns whether the edit was applied
   */
  edit(work: (draft: Draft) => void, name?: string, more: Partial<Sketch> = {}): boolean {
    // An edit works on JSON, so a scene that is written as in code becomes JSON at its first edit.
    const draft = new Draft(asJson(this.sketch.value.text));
    let parsed = this.parsed.value;
    if (!parsed.error) {
      work(draft);
      parsed = parseText(draft.text, parsed.scene);
    }
    const { error } = parsed;
    if (!error) this.change({ ...more, text: draft.text }, name, parsed);
    else if (this.parsed.value.error) this.rejectedEdit.value = { at: '', message: 'Mend the JSON first, or undo.' };
    else this.rejectedEdit.value = { at: name ?? '', message: error.message.replace(/ \(line \d+\)$/, '') };
    return !error;
  }

  /** Edits an option. If it is an option of the selected layer, `work` is called for that of each selected layer. */
  editOption(path: Path, work: (draft: Draft, path: Path) => void): void {
    const isShared = path[0] === 'layers' && path[1] === this.selection?.layer;
    const paths = isShared ? this.selectedLayers.map((index) => path.with(1, index)) : [path];
    this.edit((draft) => {
      for (const each of paths) work(draft, each);
    }, path.join('.'));
  }

  /** Sets an option, in the chosen mood if there is one. */
  set(path: Path, value: unknown): void {
    this.editOption(path, (draft, each) => setOption(draft, each, value, this.mood));
  }

  stepHistory(direction: 'undo' | 'redo'): void {
    const step = this.history.pop(direction, { key: this.key.value, selection: this.selection });
    if (!step) return;
    batch(() => {
      const sketch = direction === 'undo' ? step.before : step.after;
      if (step.key !== this.key.value) this.open(step.key, sketch);
      this.show(sketch);
      this.selection = step.selection;
    });
  }

  private show(sketch: Sketch, parsed?: ParsedScene): void {
    batch(() => {
      if (sketch.text !== this.sketch.value.text)
        this.parsed.value = parsed ?? parseText(sketch.text, this.parsed.value.scene);
      this.sketch.value = sketch;
      // A mood that is gone must not be chosen again when a later scene has one of its name.
      this.chosenMood.value = this.mood;
      this.rejectedEdit.value = undefined;
      this.notices.value = [];
      this.storage.update(this.key.value, sketch);
    });
  }
}

function parseText(text: string, last: SceneConfig): ParsedScene {
  try {
    return parseScene(text);
  } catch (error) {
    return { scene: last, warnings: [], error: error as Error };
  }
}

/** Parses a newly opened sketch. If its text has an error, the preview shows the original scene until that is fixed. */
function parseOnOpen({ text, original }: Sketch): ParsedScene {
  const parsed = parseText(text, { version: 1, layers: [] });
  return parsed.error ? { ...parsed, scene: parseText(original, parsed.scene).scene } : parsed;
}
