import type { JSX } from 'preact';
import { useEditor } from './context.js';

/**
 * Chooses the mood that the picture holds.
 * @param none the words for choosing no mood
 */
export function MoodSelect({ label, none }: { label: string; none: string }): JSX.Element {
  const { session } = useEditor();
  return (
    <select
      aria-label={label}
      class={session.mood === undefined ? '' : 'chosen'}
      value={session.mood ?? ''}
      onChange={({ currentTarget }) => (session.mood = currentTarget.value || undefined)}
    >
      <option value="">{none}</option>
      {session.moodNames.value.map((name) => (
        <option key={name} value={name}>
          {name}
        </option>
      ))}
    </select>
  );
}
