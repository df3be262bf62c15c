import type { JSX } from 'preact';
import { ask } from '../../editing/questions.js';
import { fieldsIn, type NumberSpec, SCENE_FIELDS } from '../../options/value-specs.js';
import { BrowserStorage } from '../../storage/browser-storage.js';
import { EXAMPLES } from '../../storage/gallery.js';
import { useEditor } from '../context.js';
import { NumberControl } from '../controls/number.js';
import { TextBox } from '../controls/simple.js';
import { MoodBanner } from './mood-banner.js';
import { MoodOptions } from './mood-options.js';
import { Options, Section, Sections } from './sections.js';

const SPEED: NumberSpec = {
  type: 'number',
  min: -1e6,
  max: 1e6,
  excludesMin: false,
  isWhole: false,
  takesRange: false,
};

const fieldsNamed = (keys: string): typeof SCENE_FIELDS =>
  keys.split(' ').flatMap((key) => SCENE_FIELDS.filter((field) => field.key === key));

export function SceneInspector(): JSX.Element {
  const { session } = useEditor();
  const { storage } = session;
  const { title, original, text } = session.sketch.value;
  const isOwn = storage instanceof BrowserStorage && !EXAMPLES[session.key.value];
  const remove = async (): Promise<void> => {
    if (!(isOwn && (await ask(`Delete "${title}"?`, 'It is kept in this browser only.', ['Delete'])))) return;
    const key = session.key.value;
    session.open('valley');
    storage.remove(key);
  };
  return (
    <div class="inspector">
      <MoodBanner />
      <div class="basics">
        {isOwn && (
          <div class="option">
            <span class="name">Title</span>
            <TextBox label="Title" value={title} set={(name) => name && session.change({ title: name })} />
          </div>
        )}
        <Options fields={fieldsIn(fieldsNamed('atmosphere')[0].spec)} path={['atmosphere']} />
        <MoodOptions />
        <CameraSpeed />
        <Options fields={fieldsNamed('seed')} path={[]} />
      </div>
      {session.moodNames.value.length > 0 && (
        <Section title="Time of day">
          <Options fields={fieldsNamed('cycle')} path={[]} />
        </Section>
      )}
      {session.parsed.value.scene.sheets && (
        <Sections sections={[['Sprite sheets', fieldsNamed('sheets')]]} path={[]} />
      )}
      <Sections
        sections={[
          ['Screen', fieldsNamed('screen')],
          ['Notes', fieldsNamed('name description')],
        ]}
        path={[]}
      />
      <div class="buttons start footer">
        <button type="button" disabled={text === original} onClick={() => session.change({ text: original })}>
          Undo all edits
        </button>
        {isOwn && (
          <button type="button" onClick={remove}>
            Delete this scene
          </button>
        )}
      </div>
    </div>
  );
}

function CameraSpeed(): JSX.Element {
  const { session } = useEditor();
  const { travel } = session.sketch.value;
  const set = (axis: string, speed: unknown): void =>
    session.change(
      { travel: { ...travel, [axis]: Math.max(SPEED.min, Math.min(Number(speed ?? 0), SPEED.max)) } },
      'travel',
    );
  return (
    <div class="option" title="For this preview and an exported page, px/s. A game moves the camera itself.">
      <span class="name">Camera speed</span>
      <div class="stack">
        {(['x', 'y'] as const).map((axis) => (
          <div key={axis} class="row">
            <small>{axis}</small>
            <NumberControl
              spec={SPEED}
              path={['velocity']}
              label={`Camera speed ${axis}`}
              value={travel[axis]}
              set={(speed) => set(axis, speed)}
            />
          </div>
        ))}
      </div>
    </div>
  );
}
