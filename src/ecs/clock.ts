/** A world's time, in seconds. */
export class Clock {
  // Written by `advanceClock`.
  time = 0;
  dt = 0;
  /** What ScrollSystem has yet to act on. */
  pending = 0;

  // Written by ScrollSystem.
  /** What it last acted on. */
  elapsed = 0;
  /** The same for motion that is only decoration: 0 under reduced motion. */
  ambient = 0;

  /** Written by the view. */
  reducedMotion = false;
}
