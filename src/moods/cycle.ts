import type { Span } from '../ecs/clock.js';
import type { Mood } from './mood.js';

/** Cross-fades evenly through some moods, and comes round. */
export class Cycle {
  /** How far round it is, from 0 to 1. */
  phase = 0;
  /** Seconds for one round, or Infinity while it stands still. */
  period: number;

  constructor(
    readonly moods: readonly Mood[],
    readonly scenePeriod: number,
  ) {
    this.period = scenePeriod;
  }

  advance(span: Span): void {
    this.phase = (this.phase + span.elapsed / this.period) % 1 || 0;
  }

  /** Adds to the `automatic` weights of the two moods that it is between. */
  weigh(): void {
    const { moods } = this;
    const place = this.phase * moods.length;
    const index = Math.floor(place) | 0;
    moods[index % moods.length].automatic += 1 - (place - index);
    moods[(index + 1) % moods.length].automatic += place - index;
  }
}
