import { signal } from '@preact/signals';
import type { Selected } from './session.js';
import type { Sketch } from './sketch.js';

export interface Step {
  /** The sketch that it changed. */
  key: string;
  before: Sketch;
  after: Sketch;
  /** What to select once it is undone, or if it has been undone, once it is redone. */
  selection: Selected | undefined;
}

/** How long a run of like edits may pause and still be one step, ms. */
const PAUSE = 900;
const MOST_CHARACTERS = 100_000_000;

/** The one undo history, for all sketches and every way of changing them. */
export class History {
  readonly done = signal<readonly Step[]>([]);
  readonly undone = signal<readonly Step[]>([]);
  private run: { name: string; time: number } | undefined;
  private isHeld = false;

  /** @param name edits of one name that follow one another closely, or within one drag, are one step */
  record(step: Step, name?: string): void {
    const done = this.done.value;
    const last = done.at(-1);
    const time = performance.now();
    const goesOn =
      last?.key === step.key &&
      name !== undefined &&
      name === this.run?.name &&
      (this.isHeld || time - this.run.time < PAUSE);
    const steps = goesOn ? [...done.slice(0, -1), { ...last, after: step.after }] : [...done, step];
    const most = Math.max(20, Math.floor(MOST_CHARACTERS / (step.after.text.length + 1)));
    this.done.value = steps.slice(-most);
    this.undone.value = [];
    this.run = name === undefined ? undefined : { name, time };
  }

  /** Told when a pointer goes down or up. */
  hold(isHeld: boolean): void {
    this.isHeld = isHeld;
    this.run = undefined;
  }

  /**
   * Moves a step from one list to the other, and gives it.
   * @param now the open sketch and what is selected in it, which the way back selects again
   */
  take(direction: 'undo' | 'redo', now: Pick<Step, 'key' | 'selection'>): Step | undefined {
    const [from, to] = direction === 'undo' ? [this.done, this.undone] : [this.undone, this.done];
    const step = from.value.at(-1);
    this.run = undefined;
    if (!step) return undefined;
    from.value = from.value.slice(0, -1);
    to.value = [...to.value, { ...step, selection: now.key === step.key ? now.selection : undefined }];
    return step;
  }
}
