import { useSignal } from '@preact/signals';
import type { LayerConfig } from 'bitecs-parallax';
import type { JSX } from 'preact';
import { editAndSelect } from '../../editing/layer-commands.js';
import { labelOf } from '../../options/words.js';
import { blankLayer, KIND_HELP, type OfferedKind } from '../../starters/blank-layers.js';
import { addFitted, type Place } from '../../starters/fit-layer.js';
import { hazeFor } from '../../starters/haze.js';
import { PRESET_PLACES, type PresetName, pictureOfPreset, presetLayer } from '../../starters/presets.js';
import { Card } from '../card.js';
import { useEditor } from '../context.js';
import { Icon } from '../icon.js';
import { Dialog } from './dialog.js';
import { ImageDialog } from './image-dialog.js';
import { MoodCards } from './mood-cards.js';

const HAZE_PICTURE = 'linear-gradient(#cfe6f7 35%, #a9c8dc 0 52%, #74a0b4 0 72%, #3c6f78 0)';

export function AddLayerDialog({ onClose }: { onClose(): void }): JSX.Element {
  const { session, preview, fileDrop, tab } = useEditor();
  const isPicking = useSignal(false);
  const isEmpty = session.layers.value.length === 0;
  const add = (layer: LayerConfig, place: Place): void => {
    const surroundings = { height: preview.viewHeight, selected: session.selection?.layer };
    editAndSelect(session, (draft) => [addFitted(draft, layer, place, surroundings)]);
    onClose();
  };
  const addHaze = async (): Promise<void> => {
    const haze = await hazeFor(session.layers.value, preview.images);
    if (!session.parsed.value.scene.atmosphere?.haze?.amount)
      session.edit((draft) => draft.set(['atmosphere', 'haze'], haze));
    tab.value = 'Scene';
    onClose();
  };
  if (isPicking.value) return <ImageDialog onPick={(picked) => fileDrop.addPicked(picked)} onClose={onClose} />;
  return (
    <Dialog title="Add to the scene" isWide onClose={onClose}>
      <div class="cards">
        <Card name="from an image" onClick={() => (isPicking.value = true)}>
          <Icon name="image" />
        </Card>
        {(Object.keys(PRESET_PLACES) as PresetName[]).map((name) => (
          <Card
            key={name}
            name={name}
            picture={pictureOfPreset(name)}
            isCloseUp={PRESET_PLACES[name] === 'front'}
            onClick={() => add(presetLayer(name), PRESET_PLACES[name])}
          />
        ))}
      </div>
      <h3>Air and moods</h3>
      <div class="cards">
        <Card name="haze" background={HAZE_PICTURE} onClick={addHaze} />
        <MoodCards onDone={onClose} />
      </div>
      <h3>A plain layer to build on</h3>
      <div class="choices kinds">
        {(Object.keys(KIND_HELP) as OfferedKind[]).map((kind) => (
          <button key={kind} type="button" onClick={() => add(blankLayer(kind, isEmpty), 'selected')}>
            <b>{labelOf(kind)}</b> <small>{KIND_HELP[kind]}</small>
          </button>
        ))}
      </div>
    </Dialog>
  );
}
