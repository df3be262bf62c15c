import { badArgument } from '../config/errors.js';

/** A world's time, in seconds. */
export class Clock {
  time = 0;
  dt = 0;
  /** The time that has passed since ScrollSystem last ran. */
  pending = 0;
  /** The time that the current frame covers. */
  elapsed = 0;
  /** `elapsed` for decorative motion. It is 0 under reduced motion. */
  ambient = 0;
  /** Written by the view. */
  reducedMotion = false;

  advance(dt: number): void {
    if (!(Number.isFinite(dt) && dt >= 0)) throw badArgument('dt', dt, 'a finite number of seconds, 0 or more');
    this.dt = dt;
    this.time += dt;
    this.pending += dt;
  }

  startFrame(): void {
    this.elapsed = this.pending;
    this.ambient = this.reducedMotion ? 0 : this.pending;
    this.pending = 0;
  }
}
