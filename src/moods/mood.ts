import type { MoodOptions } from '../config/air-options.js';
import { badArgument } from '../config/errors.js';
import { Zone } from '../layers/zone.js';
import { TIME_NUDGE } from '../math/time.js';

/** A mood's weight on its way to a new one. */
export class Fade {
  elapsed = 0;

  constructor(
    readonly from: number,
    readonly duration: number,
    readonly ease: (progress: number) => number,
    readonly onComplete?: () => void,
  ) {}
}

/** One of a world's moods, and how much it counts now. */
export class Mood {
  options: MoodOptions = {};
  zone: Zone | null = null;
  isInCycle = false;
  /** The weight that the cycle or the zone gives it, or 0 if it has neither. */
  automatic = 0;
  /** The weight that `setMood` holds it at, or NaN. */
  held = NaN;
  fade: Fade | null = null;
  /** From 0 to 1. Set by `weigh`. */
  weight = 0;
  /** What it counts for in a mix. This is its weight, unless it makes room for a held mood of the cycle. */
  share = 0;

  constructor(readonly name: string) {}

  define(options: MoodOptions): void {
    this.options = options;
    this.zone = options.zone ? new Zone(options.zone) : null;
  }

  /** True if the host, and not the cycle or the zone alone, decides the weight. */
  get isHeld(): boolean {
    return this.held >= 0 || this.fade !== null;
  }

  weigh(): void {
    const { fade, held } = this;
    this.weight = held >= 0 ? held : this.automatic;
    if (fade === null || fade.elapsed + TIME_NUDGE >= fade.duration) return;
    const eased = fade.ease(fade.elapsed / fade.duration);
    if (!Number.isFinite(eased)) throw badArgument('ease', eased, 'a function that returns a finite number');
    this.weight = Math.max(0, Math.min(fade.from + (this.weight - fade.from) * eased, 1));
  }
}
