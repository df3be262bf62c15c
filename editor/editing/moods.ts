import type { CycleConfig } from 'bitecs-parallax';
import type { Draft } from './draft.js';
import type { Session } from './session.js';

/* Edits to the list of moods, and to the cycle that runs through them. */

/** The cycle of a day. The hours that a scene has no mood for are left out. */
const DAY = ['day', 'day', 'dusk', 'night', 'night', 'dawn'];
const DAY_SECONDS = 60;

export const isHour = (mood: string): boolean => DAY.includes(mood);

export function moodNamesIn(draft: Draft): string[] {
  return Object.keys((draft.get(['moods']) as object | undefined) ?? {});
}

/** Moves what moods say of a layer to its new id, or drops it if there is none. */
export function renameLayerInMoods(draft: Draft, old: string, id: string | undefined): void {
  for (const name of moodNamesIn(draft)) {
    const path = ['moods', name, 'layers'];
    const options = Object.entries((draft.get(path) as object | undefined) ?? {}).find(([key]) => key === old)?.[1];
    if (options === undefined) continue;
    if (id !== undefined) draft.set([...path, id], options);
    draft.set([...path, old], undefined);
  }
}

/** The moods that a new cycle would run through: the hours of a day if there are any, or else all that have no zone. */
export function cycleFor(moods: Readonly<Record<string, { zone?: unknown }>>): CycleConfig {
  const free = Object.keys(moods).filter((name) => !moods[name].zone);
  const hours = DAY.filter((name) => free.includes(name));
  return { period: DAY_SECONDS, moods: new Set(hours).size > 1 ? hours : free };
}

/** Puts one of the hours of a day into the cycle. If the scene has no cycle, it gets one that starts with the day. */
export function addHourToCycle(draft: Draft, hour: string): void {
  const cycle = draft.get(['cycle']) as CycleConfig | undefined;
  if (!cycle && !moodNamesIn(draft).includes('day')) draft.set(['moods', 'day'], {});
  if (!cycle) draft.set(['cycle'], cycleFor(draft.get(['moods']) as Record<string, object>));
  else if (!cycle.moods.includes(hour)) {
    // It follows the last of the hours that come before it in a day.
    const before = cycle.moods.findLastIndex((name) => isHour(name) && DAY.indexOf(name) < DAY.indexOf(hour));
    draft.insert(['cycle', 'moods', before + 1], hour);
  }
}

/** Renames a mood, in the cycle too, or deletes it if there is no new name. */
export function renameMood(session: Session, old: string, name: string | undefined): void {
  if (name === old || name === '') return;
  if (name !== undefined && session.moodNames.value.includes(name)) {
    session.rejectedEdit.value = { at: '', message: `Another mood is called "${name}"; choose another name.` };
    return;
  }
  const isDone = session.edit((draft) => {
    const cycle = draft.get(['cycle']) as CycleConfig | undefined;
    const moods = cycle?.moods.flatMap((each) => (each === old ? (name ?? []) : each));
    if (name !== undefined) draft.set(['moods', name], draft.get(['moods', old]));
    draft.set(['moods', old], undefined);
    if (!moods || !cycle?.moods.includes(old)) return;
    if (new Set(moods).size > 1 || name !== undefined) draft.set(['cycle', 'moods'], moods);
    else draft.set(['cycle'], undefined);
  });
  if (isDone) session.mood = name;
}
