import * as v from 'valibot';
import { atmosphereSchema } from '../../config/air-options.js';
import { finite, fraction, nonNegative, object } from '../../config/values.js';
import { Fade } from '../../moods/mood.js';
import type { Moods } from '../../moods/moods.js';

/* The atmosphere's, moods' and cycle's part of a saved state. It holds only what changed in play. This is a stored format. */

export const savedAirSchema = object({
  atmosphere: atmosphereSchema,
  // The moods that the host holds. One that was being handed back has the seconds that this had left.
  moods: v.array(
    object({ name: v.string('a string'), weight: fraction, releasedIn: v.optional(nonNegative) }),
    'a list',
  ),
  phase: v.optional(fraction),
  // Saved if it is not the scene's. A cycle that stands still has 0.
  period: v.optional(v.pipe(finite, v.minValue(0, 'a number, 0 or more'))),
});

type SavedAir = v.InferOutput<typeof savedAirSchema>;

export function saveAir({ air, all, cycle }: Moods): SavedAir | undefined {
  if (!air.isUsed && all.length === 0) return undefined;
  const moods = all
    .filter(({ isHeld }) => isHeld)
    .map(({ name, weight, held, fade }) => ({
      name,
      weight,
      ...(fade && !(held >= 0) && { releasedIn: Math.max(0, fade.duration - fade.elapsed) }),
    }));
  const period = cycle && cycle.period !== cycle.scenePeriod ? cycle.period : undefined;
  return { atmosphere: air.changes, moods, phase: cycle?.phase, period: period === Infinity ? 0 : period };
}

/** @param time the saved time on the world's clock, which gives the phase of a cycle that is newer than the save */
export function restoreAir(moods: Moods, saved: SavedAir | undefined, time: number): void {
  const { air, all, cycle } = moods;
  air.setChanges(saved?.atmosphere ?? {});
  for (const mood of all) {
    const { weight = NaN, releasedIn } = saved?.moods.find(({ name }) => name === mood.name) ?? {};
    mood.held = releasedIn === undefined ? weight : NaN;
    mood.fade = releasedIn === undefined ? null : new Fade(weight, releasedIn, (progress) => progress);
  }
  if (cycle) {
    cycle.period = (saved?.period ?? cycle.scenePeriod) || Infinity;
    cycle.phase = (saved?.phase ?? time / cycle.period) % 1 || 0;
  }
  moods.refresh();
}
