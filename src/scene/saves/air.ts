import * as v from 'valibot';
import { atmosphereSchema } from '../../config/air-options.js';
import { fraction, HUGE, nonNegative, object, oneOf } from '../../config/values.js';
import { Fade, type Mood } from '../../moods/mood.js';
import type { Moods } from '../../moods/moods.js';
import { CURVE_NAMES, CURVES } from '../tweens/easing.js';

/* The atmosphere's, moods' and cycle's part of a saved state. It holds only what changed in play. This is a stored format. */

const savedMoodSchema = object({
  name: v.string('a string'),
  // The weight that it is held at, or is fading to. A mood that is being handed back has none.
  weight: v.optional(fraction),
  fade: v.optional(object({ from: fraction, elapsed: nonNegative, duration: nonNegative, ease: oneOf(CURVE_NAMES) })),
});

export const savedAirSchema = object({
  atmosphere: atmosphereSchema,
  moods: v.array(savedMoodSchema, 'a list'),
  phase: v.optional(fraction),
  // Saved if it is not the scene's. A cycle that stands still has 0.
  period: v.optional(nonNegative),
});

type SavedAir = v.InferOutput<typeof savedAirSchema>;

export function saveAir({ air, all, cycle }: Moods): SavedAir | undefined {
  if (!air.isUsed && all.length === 0) return undefined;
  const moods = all.filter(({ isHeld }) => isHeld).map(saveMood);
  const period = cycle && cycle.period !== cycle.scenePeriod ? cycle.period : undefined;
  return { atmosphere: air.changes, moods, phase: cycle?.phase, period: period && period > HUGE ? 0 : period };
}

function saveMood({ name, held, weight, fade }: Mood): SavedAir['moods'][number] {
  const saved = { name, weight: held >= 0 ? held : undefined };
  if (fade === null) return saved;
  const { from, elapsed, duration } = fade;
  const ease = CURVE_NAMES.find((curve) => CURVES[curve] === fade.ease);
  if (ease) return { ...saved, fade: { from, elapsed, duration, ease } };
  // The host's own curve cannot be saved, so the rest of the way is straight.
  return { ...saved, fade: { from: weight, elapsed: 0, duration: Math.max(0, duration - elapsed), ease: 'linear' } };
}

/** @param time the saved time on the world's clock, which gives the phase of a cycle that is newer than the save */
export function restoreAir(moods: Moods, saved: SavedAir | undefined, time: number): void {
  const { air, all, cycle } = moods;
  air.setChanges(saved?.atmosphere ?? {});
  for (const mood of all) {
    const { weight = NaN, fade } = saved?.moods.find(({ name }) => name === mood.name) ?? {};
    mood.held = weight;
    mood.fade = fade ? new Fade(fade.from, fade.duration, CURVES[fade.ease]) : null;
    if (mood.fade && fade) mood.fade.elapsed = fade.elapsed;
  }
  if (cycle) {
    cycle.period = (saved?.period ?? cycle.scenePeriod) || Infinity;
    cycle.phase = (saved?.phase ?? time / cycle.period) % 1 || 0;
  }
  moods.refresh();
}
