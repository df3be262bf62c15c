import type { JSX } from 'preact';
import { useEditor } from '../context.js';

/** Says which mood the edits go to, while one is chosen. */
export function MoodBanner(): JSX.Element | null {
  const { session } = useEditor();
  if (session.mood === undefined) return null;
  return (
    <div class="row mood-banner">
      <p>
        Options marked <span class="mood-mark">◐</span> change only <b>{session.mood}</b>.
      </p>
      <button type="button" onClick={() => (session.mood = undefined)}>
        Leave the mood
      </button>
    </div>
  );
}
