import { batch, computed, type Signal, signal } from '@preact/signals';
import type { SceneConfig } from 'bitecs-parallax';
import { parseScene } from 'bitecs-parallax/formats';
import { Draft } from './draft.js';
import { History } from './history.js';
import type { Home, Sketch } from './sketch.js';
import type { Path } from './text-edits.js';

/** A layer by its place in the scene's list, and perhaps one of its pieces. */
export interface Selected {
  layer: number;
  piece?: number;
}

export interface Reading {
  /** The last that had no fault. */
  scene: SceneConfig;
  warnings: string[];
  fault?: Error;
}

/** The open sketch, what is selected in it, and the only ways to change it. */
export class Session {
  readonly history = new History();
  readonly key: Signal<string>;
  readonly sketch: Signal<Sketch>;
  readonly reading: Signal<Reading>;
  /** Why the last edit was turned down, and the path of the option that asked for it. */
  readonly refusal = signal<{ at: string; message: string } | undefined>(undefined);
  /** What the last edit did beyond what was asked. */
  readonly remarks = signal<readonly string[]>([]);
  readonly layers = computed(() => this.reading.value.scene.layers);
  /** As it was set; `selection` is that, if the layer is still there. */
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

  /** Takes any text, with faults or not. */
  change(changes: Partial<Sketch>, name?: string, reading?: Reading): void {
    const before = this.sketch.value;
    if (Object.entries(changes).every(([key, value]) => before[key as keyof Sketch] === value)) return;
    const after = { ...before, ...changes };
    this.history.record({ key: this.key.value, before, after, selection: this.selection }, name);
    this.show(after, reading);
  }

  /**
   * Changes the text, unless that would leave it with a fault.
   * @param name as for the history; for an option, its path
   * @returns whether it did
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

/** Edits that were left broken still get a picture to be mended against. */
function firstReading({ text, original }: Sketch): Reading {
  const reading = readText(text, { version: 1, layers: [] });
  return reading.fault ? { ...reading, scene: readText(original, reading.scene).scene } : reading;
}
