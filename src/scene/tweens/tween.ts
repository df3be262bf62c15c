import { badArgument } from '../../config/errors.js';
import { TIME_NUDGE } from '../../math/time.js';
import type { Engine } from '../../world.js';

export type Access = (channel: Channel) => void;

/**
 * One number that a tween moves. Values are passed in `value`, because V8 may allocate a number passed as an argument.
 */
export class Channel {
  value = 0;
  from = 0;
  change = 0;
  /** For a channel with `carry`: how much the value rose in this step. */
  gain = 0;
  /** The final value, or the amount to add if `relative`. */
  goal = 0;
  relative = false;
  min = -Infinity;
  max = Infinity;

  /**
   * @param carry for a velocity: receives, in `value`, the distance really travelled in this step minus the distance
   * that the step's final velocity would give
   */
  constructor(
    readonly read: Access,
    readonly write: Access,
    readonly carry?: Access,
  ) {}
}

/** What a tween acts on. */
export interface Subject {
  alive(): boolean;
  changed?(): void;
}

export interface Timing {
  duration: number;
  delay: number;
  ease: (progress: number) => number;
  repeat: number;
  yoyo: boolean;
  onComplete?: () => void;
}

/** A changing velocity is integrated with this many samples per second, up to MAX_SAMPLES in one step. */
const SAMPLE_RATE = 480;
const MAX_SAMPLES = 4096;

export class Tween {
  cancelled = false;
  /** For a tween started mid-step: how many seconds of that step it runs for, or -1 to skip the step. */
  firstStep = NaN;
  private elapsed = 0;
  private started = false;
  /** Input and output of `sample`. */
  private time = 0;
  private eased = 0;
  readonly total: number;
  private readonly carries: boolean;

  constructor(
    private readonly subject: Subject,
    private readonly channels: readonly Channel[],
    readonly timing: Timing,
  ) {
    this.total = timing.duration === 0 ? 0 : timing.duration * (timing.yoyo ? 2 : 1) * (timing.repeat + 1);
    this.carries = channels.some((channel) => channel.carry);
  }

  get alive(): boolean {
    return !this.cancelled && this.subject.alive();
  }

  /** True if the tween takes no time. It then runs even in a step of 0 seconds. */
  get isInstant(): boolean {
    return this.total + this.timing.delay === 0;
  }

  /** Seconds since the tween ended. */
  get overshoot(): number {
    return Math.max(0, this.elapsed - this.timing.delay - this.total);
  }

  /** @returns whether the tween has reached its end */
  advance(engine: Engine): boolean {
    const { channels } = this;
    const { firstStep } = this;
    this.firstStep = NaN;
    if (firstStep < 0) return false;
    this.elapsed += firstStep >= 0 ? firstStep : engine.clock.elapsed;
    const now = this.elapsed - this.timing.delay;
    if (now < 0) return false;
    if (!this.started) this.begin();
    let lead = 0;
    if (this.carries) {
      // Integrate the eased value over the part of this step in which the tween ran.
      const from = Math.max(0, now - engine.clock.elapsed);
      const span = Math.max(0, Math.min(now, this.total) - from);
      const samples = Math.min(Math.ceil(span * SAMPLE_RATE), MAX_SAMPLES);
      for (let i = 0; i < samples; i++) {
        this.time = from + ((i + 0.5) * span) / samples;
        this.sample();
        lead += (this.eased * span) / samples;
      }
    }
    this.time = now;
    this.sample();
    lead -= this.eased * (engine.clock.elapsed - Math.max(0, now - this.total));
    for (let i = 0; i < channels.length; i++) {
      const channel = channels[i];
      const value = this.eased === 1 && !channel.relative ? channel.goal : channel.from + channel.change * this.eased;
      if (channel.carry) channel.read(channel);
      const before = channel.value;
      channel.value = Math.max(channel.min, Math.min(value, channel.max));
      channel.gain = channel.value - before;
      channel.write(channel);
      if (!channel.carry || engine.clock.reducedMotion) continue;
      channel.value = channel.change * lead;
      channel.carry(channel);
    }
    this.subject.changed?.();
    return now + TIME_NUDGE >= this.total;
  }

  /** Start values are read when the delay is over, so that tweens can be chained by their delays. */
  private begin(): void {
    this.started = true;
    for (const channel of this.channels) {
      channel.read(channel);
      channel.from = channel.value;
      channel.change = channel.relative ? channel.goal : channel.goal - channel.from;
    }
  }

  private sample(): void {
    const { duration, yoyo, ease } = this.timing;
    if (this.time + TIME_NUDGE >= this.total) {
      this.eased = yoyo ? 0 : 1;
      return;
    }
    const leg = Math.floor((this.time + TIME_NUDGE) / duration);
    const progress = Math.max(0, this.time / duration - leg);
    const eased = ease(yoyo && leg % 2 === 1 ? 1 - progress : progress);
    if (!Number.isFinite(eased)) throw badArgument('ease', eased, 'a function that returns a finite number');
    this.eased = eased;
  }
}
