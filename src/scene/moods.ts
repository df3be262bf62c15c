import * as v from 'valibot';
import { type AtmosphereConfig, atmosphereSchema } from '../config/air-options.js';
import { ParallaxError, quote } from '../config/errors.js';
import { parseArgument } from '../config/parse.js';
import { fraction, name, nonNegative, object, positiveOrEndless } from '../config/values.js';
import { engineOf } from '../ecs/engine.js';
import { overlaid } from '../moods/air.js';
import type { Cycle } from '../moods/cycle.js';
import { Fade } from '../moods/mood.js';
import type { ParallaxWorld } from '../world.js';
import { adviceOnMood } from './config/air.js';
import type { Ease } from './tweens/easing.js';
import { timingEntries } from './tweens/start.js';

/** The haze and the light as they are now. Colours are 0xrrggbb. */
export interface Atmosphere {
  haze: { color: number; amount: number };
  light: number;
}

/** Changes the world's own haze or light, beneath any moods. What the patch leaves out stays. */
export function setAtmosphere(world: ParallaxWorld, patch: AtmosphereConfig): void {
  const { moods } = engineOf(world);
  moods.air.setChanges(overlaid(moods.air.changes, parseArgument(atmosphereSchema, patch, 'atmosphere')));
  moods.refresh();
}

/** The haze and the light with moods mixed in, so that a host can light its own objects alike. */
export function getAtmosphere(world: ParallaxWorld): Atmosphere {
  const { hazeColor, hazeAmount, light } = engineOf(world).moods.air;
  return { haze: { color: hazeColor, amount: hazeAmount }, light };
}

/** The options of `setMood`. */
export interface MoodFadeOptions {
  /** How long the change takes, in seconds. Default 0: it shows at the next step. */
  duration?: number;
  /** The easing curve, by name or as a function. Default 'linear'. */
  ease?: Ease;
  /** Called when the change ends, unless another has replaced it. Default none. */
  onComplete?: () => void;
}

const fadeSchema = object({ ...timingEntries, duration: v.optional(nonNegative, 0) });
const weightSchema = v.union([fraction, v.null()], 'a number from 0 to 1, or null; options come after it');

/**
 * Gives a mood a weight, and holds it there against its cycle or zone. Other moods keep their weights.
 * @param weight from 0 to 1, or null to hand the mood back to its cycle or zone
 */
export function setMood(
  world: ParallaxWorld,
  mood: string,
  weight: number | null = 1,
  options: MoodFadeOptions = {},
): void {
  const { moods } = engineOf(world);
  const record = moods.find(parseArgument(name, mood, 'mood'));
  if (!record) {
    const names = moods.all.map((other) => other.name);
    throw new ParallaxError(
      'invalid-argument',
      'mood',
      `there is no mood ${quote(mood)}; ${adviceOnMood(mood, names)}`,
    );
  }
  const held = parseArgument(weightSchema, weight, 'weight') ?? NaN;
  const { duration, ease, onComplete } = parseArgument(fadeSchema, options, 'options');
  record.fade = duration > 0 || onComplete ? new Fade(record.weight, duration, ease, onComplete) : null;
  record.held = held;
  moods.refresh();
}

/** The weight of each mood by its name, from 0 to 1. */
export function getMoods(world: ParallaxWorld): Record<string, number> {
  return Object.fromEntries(engineOf(world).moods.all.map((mood) => [mood.name, mood.weight]));
}

/** Where a cycle of moods is, and how fast it goes. */
export interface CycleState {
  /** The time of day, from 0 to 1. It is 0 at the first mood. Default unchanged. */
  phase: number;
  /** How long one round takes, in seconds; Infinity stops the cycle. Default unchanged. */
  period: number;
}

const cycleSchema = object({ phase: v.optional(fraction), period: v.optional(positiveOrEndless) });

/** Sets the time of day, or the length of a day. A new period never makes the picture jump. */
export function setCycle(world: ParallaxWorld, patch: Partial<CycleState>): void {
  const { moods } = engineOf(world);
  const cycle = requireCycle(moods.cycle);
  const { phase = cycle.phase, period = cycle.period } = parseArgument(cycleSchema, patch, 'cycle');
  Object.assign(cycle, { phase: phase % 1, period });
  moods.refresh();
}

/** The time of day and the length of a day, or undefined if the world has no cycle. */
export function getCycle(world: ParallaxWorld): CycleState | undefined {
  const { cycle } = engineOf(world).moods;
  return cycle ? { phase: cycle.phase, period: cycle.period } : undefined;
}

function requireCycle(cycle: Cycle | null): Cycle {
  if (cycle) return cycle;
  throw new ParallaxError('invalid-argument', 'cycle', 'the world has none; give its scene a "cycle" of moods.');
}
