import type { Range } from '../../math/geometry.js';
import { drawFar, UNIT } from '../../math/random.js';
import { TIME_NUDGE } from '../../math/time.js';

/**
 * The times of an emitter's emissions. Emission n is at `n * mean` plus a jitter of up to half the period's range, so
 * every interval lies in the range, and any emission can be found without going through those before it.
 */
export class EmissionTimes {
  /** An emission's number, from 1, and its time in seconds. Set one, then seek to get the other. */
  emission = 0;
  time = 0;
  private readonly mean: number;
  private readonly jitter: number;

  constructor(
    private readonly seed: number,
    [min, max]: Range,
  ) {
    this.mean = (min + max) / 2;
    this.jitter = (max - min) / 2;
  }

  seekEmission(): void {
    this.time = this.emission * this.mean + (drawFar(this.seed, this.emission) * UNIT - 0.5) * this.jitter;
  }

  /** The times of an emission and of the next. The wait for the first starts at 0. */
  waitAfter(emission: number): number[] {
    return [emission, emission + 1].map((n) => {
      this.emission = n;
      this.seekEmission();
      return n === 0 ? 0 : this.time;
    });
  }

  /** Moves to the last emission at or before `time`, or to 0. */
  seekTime(): void {
    const limit = this.time + TIME_NUDGE;
    this.emission = Math.max(0, Math.min(Math.round(limit / this.mean), 2 ** 52));
    this.seekEmission();
    if (this.time > limit && this.emission > 0) this.emission--;
  }
}
