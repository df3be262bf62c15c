import { batch, computed, type Signal, signal } from '@preact/signals';
import type { SceneConfig } from 'bitecs-parallax';
import { parseScene } from 'bitecs-parallax/formats';
import { asJson } from '../../src/formats/scene/as-json.js';
import { Draft } from './draft.js';
import { History } from './history.js';
import type { Sketch, SketchStorage } from './sketch.js';
import type { Path } from './text-edits.js';

/** A selection: a layer's index in the scene, and optionally the index of one of its pieces. */
export interface Selected {
  layer: number;
  piece?: number;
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

  open(key: string, sketch = this.storage.load(key)): void {
    batch(() => {
      this.key.value = key;
      this.sketch.value = sketch;
      this.parsed.value = parseOnOpen(sketch);
      this.selection = undefined;
      this.notices.value = [];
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

  set(path: Path, value: unknown): void {
    this.edit((draft) => draft.set(path, value), path.join('.'));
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
