import { batch, computed, type Signal, signal } from '@preact/signals';
import type { SceneConfig } from 'bitecs-parallax';
import { parseScene } from 'bitecs-parallax/formats';
import { Draft } from './draft.js';
import { History } from './history.js';
import type { Home, Sketch } from './sketch.js';
import type { Path } from './text-edits.js';

/** A selection: a layer's index in the scene, and optionally the index of one of its pieces. */
export interface Selected {
  layer: number;
  piece?: number;
}

export interface Reading {
  /** The most recent scene that parsed without an error. */
  scene: SceneConfig;
  warnings: string[];
  fault?: Error;
}

/** The open sketch and its selection. Every change to the sketch goes through this class. */
export class Session {
  readonly history = new History();
  readonly key: Signal<string>;
  readonly sketch: Signal<Sketch>;
  readonly reading: Signal<Reading>;
  /** Why the last edit was rejected, and the path of the option that it tried to set. */
  readonly refusal = signal<{ at: string; message: string } | undefined>(undefined);
  /** Messages about side effects of the last edit. */
  readonly remarks = signal<readonly string[]>([]);
  readonly layers = computed(() => this.reading.value.scene.layers);
  /** The selection as it was last set. Read `selection` instead, which checks that the layer still exists. */
  readonly chosen = signal<Selected | undefined>(undefined);

  constructor(readonly home: Home) {
    const sketch = home.load(home.first);
    this.key = signal(home.first);
    this.sketch = signal(sketch);
    this.reading = signal(firstReading(sketch));
  }

  get selection(): Selected | undefined {
    const selected = this.chosen.value;
    return selected && selected.layer < this.layers.value.length ? selected : undefined;
  }

  set selection(selected: Selected | undefined) {
    this.chosen.value = selected;
    this.refusal.value = undefined;
  }

  open(key: string, sketch = this.home.load(key)): void {
    batch(() => {
      this.key.value = key;
      this.sketch.value = sketch;
      this.reading.value = firstReading(sketch);
      this.selection = undefined;
      this.remarks.value = [];
    });
  }

  /** Changes the sketch and records an undo step. Unlike `edit`, it accepts text that has errors. */
  change(changes: Partial<Sketch>, name?: string, reading?: Reading): void {
    const before = this.sketch.value;
    if (Object.entries(changes).every(([key, value]) => before[key as keyof Sketch] === value)) return;
    const after = { ...before, ...changes };
    this.history.record({ key: this.key.value, before, after, selection: this.selection }, name);
    this.show(after, reading);
  }

  /**
   * Applies an edit to the text, unless the result would be an invalid scene.
   * @param name the name under which the history merges edits; for an option, its path
   * @returns whether the edit was applied
   */
  edit(work: (draft: Draft) => void, name?: string, more: Partial<Sketch> = {}): boolean {
    const draft = new Draft(this.sketch.value.text);
    let reading = this.reading.value;
    if (!reading.fault) {
      work(draft);
      reading = readText(draft.text, reading.scene);
    }
    const { fault } = reading;
    if (!fault) this.change({ ...more, text: draft.text }, name, reading);
    else if (this.reading.value.fault) this.refusal.value = { at: '', message: 'Mend the JSON first, or undo.' };
    else this.refusal.value = { at: name ?? '', message: fault.message.replace(/ \(line \d+\)$/, '') };
    return !fault;
  }

  set(path: Path, value: unknown): void {
    this.edit((draft) => draft.set(path, value), path.join('.'));
  }

  rewind(direction: 'undo' | 'redo'): void {
    const step = this.history.take(direction, { key: this.key.value, selection: this.selection });
    if (!step) return;
    batch(() => {
      const sketch = direction === 'undo' ? step.before : step.after;
      if (step.key !== this.key.value) this.open(step.key, sketch);
      this.show(sketch);
      this.selection = step.selection;
    });
  }

  private show(sketch: Sketch, reading?: Reading): void {
    batch(() => {
      if (sketch.text !== this.sketch.value.text)
        this.reading.value = reading ?? readText(sketch.text, this.reading.value.scene);
      this.sketch.value = sketch;
      this.refusal.value = undefined;
      this.remarks.value = [];
      this.home.keep(this.key.value, sketch);
    });
  }
}

function readText(text: string, last: SceneConfig): Reading {
  try {
    return parseScene(text);
  } catch (fault) {
    return { scene: last, warnings: [], fault: fault as Error };
  }
}

/** Parses a newly opened sketch. If its text has an error, the preview shows the original scene until that is fixed. */
function firstReading({ text, original }: Sketch): Reading {
  const reading = readText(text, { version: 1, layers: [] });
  return reading.fault ? { ...reading, scene: readText(original, reading.scene).scene } : reading;
}
