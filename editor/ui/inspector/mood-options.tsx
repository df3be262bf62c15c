import type { JSX } from 'preact';
import { renameMood } from '../../editing/moods.js';
import { MOOD_FIELDS } from '../../options/value-specs.js';
import { useEditor } from '../context.js';
import { TextBox } from '../controls/simple.js';
import { IconButton } from '../icon.js';
import { Options } from './sections.js';

/** The chosen mood's name and zone, and the layers that it changes. */
export function MoodOptions(): JSX.Element | null {
  const { session } = useEditor();
  const { mood } = session;
  const { moods, cycle } = session.parsed.value.scene;
  if (mood === undefined) return null;
  const changed = Object.keys(moods?.[mood].layers ?? {}).filter((id) => session.ids.value.includes(id));
  return (
    <>
      <div class="option">
        <span class="name">Mood</span>
        <TextBox label="Mood name" value={mood} set={(name) => renameMood(session, mood, name)} />
        <IconButton icon="trash" label="Delete this mood" onClick={() => renameMood(session, mood, undefined)} />
      </div>
      {changed.length > 0 && (
        <div class="option">
          <span class="name">It changes</span>
          <div class="buttons start">
            {changed.map((id) => (
              <button
                key={id}
                type="button"
                onClick={() => (session.selection = { layer: session.ids.value.indexOf(id) })}
              >
                {id}
              </button>
            ))}
          </div>
        </div>
      )}
      {/* The cycle decides the weight of its moods, so those cannot have a zone. */}
      {!cycle?.moods.includes(mood) && (
        <Options fields={MOOD_FIELDS.filter(({ key }) => key === 'zone')} path={['moods', mood]} within="Mood" />
      )}
    </>
  );
}
