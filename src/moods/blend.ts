import type { Mood } from './mood.js';

/** Weights that sum to this count as 1, so that no trace of the value beneath is left by rounding. */
const WHOLE = 1 - 1e-9;

/** Mixes one number with the values that moods give it. Set `value`, call `mix`, and read `value`. */
export class Blend {
  /** NaN stands for a value that has no say, so that the moods alone decide. */
  value = 0;
  private readonly moods: readonly Mood[];
  private readonly targets: Float64Array;

  /** @param targetOf the value in a mood, or undefined if the mood does not name it */
  constructor(moods: readonly Mood[], targetOf: (mood: Mood) => number | undefined) {
    this.moods = moods.filter((mood) => targetOf(mood) !== undefined);
    this.targets = Float64Array.from(this.moods, (mood) => targetOf(mood) as number);
  }

  get isNamed(): boolean {
    return this.moods.length > 0;
  }

  /** The cycle's moods mix first, and the others then mix over that result. */
  mix(): void {
    this.mixIn(true);
    this.mixIn(false);
  }

  private mixIn(isInCycle: boolean): void {
    const { moods, targets, value } = this;
    let weights = 0;
    let sum = 0;
    for (let i = 0; i < moods.length; i++) {
      if (moods[i].isInCycle !== isInCycle) continue;
      weights += moods[i].share;
      sum += moods[i].share * targets[i];
    }
    if (weights === 0) return;
    this.value = weights >= WHOLE || Number.isNaN(value) ? sum / weights : value + sum - value * weights;
  }
}

const WHITE = 0xffffff;

/** The same for a colour as 0xrrggbb. Red, green and blue mix separately. */
export class ColorBlend {
  private readonly channels: readonly Blend[];

  constructor(moods: readonly Mood[], targetOf: (mood: Mood) => number | undefined) {
    this.channels = [16, 8, 0].map(
      (shift) =>
        new Blend(moods, (mood) => {
          const rgb = targetOf(mood);
          return rgb === undefined ? undefined : (rgb >> shift) & 255;
        }),
    );
  }

  /**
   * @param isUnused true for the colour of a wash or haze whose own amount is 0. The default white then has no say, or
   * a fade from no haze into a dark one would pass through grey.
   */
  mix(own: number, isUnused: boolean): number {
    const { channels } = this;
    if (!channels[0].isNamed) return own;
    let rgb = 0;
    for (let i = 0; i < 3; i++) {
      const channel = channels[i];
      channel.value = isUnused && own === WHITE ? NaN : (own >> (16 - 8 * i)) & 255;
      channel.mix();
      rgb = (rgb << 8) | (channel.value >= 0 ? (channel.value + 0.5) | 0 : 255);
    }
    return rgb;
  }
}
