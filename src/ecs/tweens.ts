import { TIME_NUDGE } from '../math/time.js';
import type { Tween } from '../scene/tweens/tween.js';
import type { Engine } from '../world.js';

/** A world's running tweens, in starting order. */
export class Tweens {
  private readonly tweens: Tween[] = [];
  private isAdvancing = false;
  /** The seconds of this step that were left when the latest tween ended. */
  private leftOver = 0;

  constructor(private readonly engine: Engine) {}

  get isBusy(): boolean {
    return this.tweens.length > 0;
  }

  /** @returns a function that cancels the tween */
  add(tween: Tween): () => void {
    if (this.isAdvancing) tween.firstStep = this.leftOver;
    this.tweens.push(tween);
    return () => {
      tween.cancelled = true;
    };
  }

  advance(): void {
    const { tweens, engine } = this;
    this.isAdvancing = true;
    let kept = 0;
    // A tween started by `onComplete` is appended, and so runs in this same pass, for the time that was left over.
    for (let i = 0; i < tweens.length; i++) {
      const tween = tweens[i];
      const waits = engine.clock.elapsed === 0 && !tween.isInstant;
      if (waits) tween.firstStep = NaN;
      if (tween.alive && (waits || this.advanceOne(tween))) tweens[kept++] = tween;
    }
    if (kept < tweens.length) tweens.length = kept;
    this.isAdvancing = false;
  }

  /** Cancels the tweens that would end by themselves. */
  endFinite(): void {
    for (const tween of this.tweens) if (tween.total < Infinity) tween.cancelled = true;
  }

  /** @returns false once the tween is over */
  private advanceOne(tween: Tween): boolean {
    try {
      if (!tween.advance(this.engine)) return true;
      // A chain of instant tweens would loop for ever, so a tween started by an instant one waits for the next step.
      this.leftOver = tween.total > TIME_NUDGE * 1000 ? tween.overshoot : -1;
      tween.timing.onComplete?.();
    } catch (error) {
      this.engine.host.defer(error);
    }
    return false;
  }
}
