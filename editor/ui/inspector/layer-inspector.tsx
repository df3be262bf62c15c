import { useSignal } from '@preact/signals';
import type { JSX } from 'preact';
import { idsOf } from '../../../src/scene/config/scene.js';
import { groundIdOf, kindOf, renameLayer } from '../../editing/layers.js';
import { ask } from '../../editing/questions.js';
import { fieldsMatching, LAYER_SECTIONS, labelOf } from '../../options/control-hints.js';
import { layerFields, type NumberSpec, pieceFields, SCENE_FIELDS } from '../../options/value-specs.js';
import { BrowserStorage } from '../../storage/browser-storage.js';
import { EXAMPLES } from '../../storage/gallery.js';
import { useEditor } from '../context.js';
import { Option } from '../controls/control.js';
import { NumberControl } from '../controls/number.js';
import { TextBox } from '../controls/simple.js';
import { pictureOf, Thumbnail } from '../thumbnail.js';
import { PiecesSection } from './pieces-section.js';
import { Sections } from './sections.js';

const SPEED: NumberSpec = {
  type: 'number',
  min: -1e6,
  max: 1e6,
  excludesMin: false,
  isWhole: false,
  takesRange: false,
};

/** These options have no effect in a layer that stands on a tile. */
const TAKEN_FROM_GROUND = ['factor', 'velocity', 'origin', 'limits', 'align', 'zoomFactor', 'rotationFactor'];

/** Moods and their cycle are written in the JSON. */
const NOT_IN_SCENE_INSPECTOR = ['$schema', 'version', 'layers', 'moods', 'cycle'];

export function LayerInspector(): JSX.Element {
  const { session } = useEditor();
  const search = useSignal('');
  const index = session.selection?.layer;
  if (index === undefined) return <p class="empty">Select a layer, in the list or in the picture, to tune it.</p>;
  const layer = session.layers.value[index];
  const id = idsOf(session.layers.value)[index];
  const base = groundIdOf(layer);
  const elsewhere = ['id', 'kind', 'pieces', ...(base === undefined || search.value ? [] : TAKEN_FROM_GROUND)];
  const fields = layerFields(layer.kind).filter(({ key }) => !elsewhere.includes(key));
  const isFound =
    fieldsMatching([...fields, ...('pieces' in layer ? pieceFields(kindOf(layer)) : [])], search.value).length > 0;
  return (
    <div class="inspector">
      <div class="row heading">
        <Thumbnail of={pictureOf(layer)} tint={layer.tint} />
        <TextBox label="Name" value={id} set={(name) => renameLayer(session, index, name)} />
        <input
          type="search"
          aria-label="Find an option"
          placeholder="Find an option"
          value={search.value}
          onInput={({ currentTarget }) => (search.value = currentTarget.value)}
        />
      </div>
      {base !== undefined && <p class="help aside">It stands on {base}, and moves and zooms with it.</p>}
      {!isFound && <p class="empty">No option of this layer matches.</p>}
      <Sections
        key={index}
        title={labelOf(kindOf(layer))}
        fields={fields}
        sections={LAYER_SECTIONS}
        path={['layers', index]}
        search={search.value}
      >
        {'pieces' in layer && isFound && <PiecesSection index={index} search={search.value} />}
      </Sections>
    </div>
  );
}

export function SceneInspector(): JSX.Element {
  const { session } = useEditor();
  const { storage } = session;
  const { travel, title, original, text } = session.sketch.value;
  const isOwn = storage instanceof BrowserStorage && !EXAMPLES[session.key.value];
  const remove = async (): Promise<void> => {
    if (
      !(
        storage instanceof BrowserStorage &&
        (await ask(`Delete "${title}"?`, 'It is kept in this browser only.', ['Delete']))
      )
    )
      return;
    const key = session.key.value;
    session.open('valley');
    storage.remove(key);
  };
  return (
    <div class="inspector plain">
      {isOwn && (
        <div class="option">
          <span class="name">Title</span>
          <TextBox label="Title" value={title} set={(name) => name && session.change({ title: name })} />
        </div>
      )}
      {SCENE_FIELDS.filter(({ key }) => !NOT_IN_SCENE_INSPECTOR.includes(key)).map((field) => (
        <Option key={field.key} field={field} path={[field.key]} />
      ))}
      <div class="option">
        <span class="name">Camera speed</span>
        {(['x', 'y'] as const).map((axis) => (
          <div key={axis} class="row">
            <small>{axis}</small>
            <NumberControl
              spec={SPEED}
              path={['velocity']}
              label={`Camera speed ${axis}`}
              value={travel[axis]}
              set={(speed) =>
                session.change(
                  { travel: { ...travel, [axis]: Math.max(SPEED.min, Math.min(Number(speed ?? 0), SPEED.max)) } },
                  'travel',
                )
              }
            />
          </div>
        ))}
        <p class="help">For this preview and an exported page, px/s. A game moves the camera itself.</p>
      </div>
      <div class="buttons start">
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
