import { badArgument } from '../config/errors.js';

/** A stretch of time, in seconds. It is passed as an object, because V8 may allocate a number that is an argument. */
export class Span {
  elapsed = 0;
  /** The same for decorative motion. It is 0 under reduced motion. */
  ambient = 0;
}

/** A world's time, in seconds. As a Span, it is the time that the current frame covers. */
export class Clock extends Span {
  time = 0;
  dt = 0;
  /** The time that has passed since ScrollSystem last ran. */
  pending = 0;
  /** Scratch space for a part of the current frame. */
  readonly slice = new Span();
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
