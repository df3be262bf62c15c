import { signal } from '@preact/signals';
import type { Selected } from './session.js';
import type { Sketch } from './sketch.js';

export interface Step {
  /** The key of the sketch that was changed. */
  key: string;
  before: Sketch;
  after: Sketch;
  /** The selection to restore when this step is next undone or redone. */
  selection: Selected | undefined;
}

/** Consecutive edits of the same name merge into one undo step if they are less than this many ms apart. */
const MERGE_WINDOW_MS = 900;
const MAX_CHARACTERS = 100_000_000;

/** The undo history. There is only one, shared by all sketches and all ways of editing them. */
export class History {
  readonly done = signal<readonly Step[]>([]);
  readonly undone = signal<readonly Step[]>([]);
  private lastEdit: { name: string; time: number } | undefined;
  private isPointerDown = false;

  /** @param name consecutive edits with the same name merge into one step, if they are close in time or in one drag */
  record(step: Step, name?: string): void {
    const done = this.done.value;
    const last = done.at(-1);
    const time = performance.now();
    const merges =
      last?.key === step.key &&
      name !== undefined &&
      name === this.lastEdit?.name &&
      (this.isPointerDown || time - this.lastEdit.time < MERGE_WINDOW_MS);
    const steps = merges ? [...done.slice(0, -1), { ...last, after: step.after }] : [...done, step];
    const maxSteps = Math.max(20, Math.floor(MAX_CHARACTERS / (step.after.text.length + 1)));
    this.done.value = steps.slice(-maxSteps);
    this.undone.value = [];
    this.lastEdit = name === undefined ? undefined : { name, time };
  }

  /** Call when a pointer goes down or up. Either one ends the merging of edits. */
  setPointerDown(isPointerDown: boolean): void {
    this.isPointerDown = isPointerDown;
    this.lastEdit = undefined;
  }

  /**
   * Moves the latest step from the undo list to the redo list, or the other way, and returns that step.
   * @param now the open sketch and its selection, which is restored if this undo or redo is reversed
   */
  pop(direction: 'undo' | 'redo', now: Pick<Step, 'key' | 'selection'>): Step | undefined {
    const [from, to] = direction === 'undo' ? [this.done, this.undone] : [this.undone, this.done];
    const step = from.value.at(-1);
    this.lastEdit = undefined;
    if (!step) return undefined;
    from.value = from.value.slice(0, -1);
    to.value = [...to.value, { ...step, selection: now.key === step.key ? now.selection : undefined }];
    return step;
  }
}
