import { useSignal } from '@preact/signals';
import type { JSX } from 'preact';
import { addLayer } from '../../editing/layers.js';
import { KIND_HELP, newLayer, type OfferedKind } from '../../editing/new-layers.js';
import { labelOf } from '../../options/control-hints.js';
import { useEditor } from '../context.js';
import { Dialog } from './dialog.js';
import { ImageDialog } from './image-dialog.js';

export function AddLayerDialog({ onClose }: { onClose(): void }): JSX.Element {
  const { session, preview, fileDrop } = useEditor();
  const isPicking = useSignal(false);
  const add = (kind: OfferedKind): void => {
    addLayer(
      session,
      newLayer(kind, preview.view.value?.size ?? preview.availableSize.value, session.layers.value.length === 0),
    );
    onClose();
  };
  if (isPicking.value) return <ImageDialog onPick={(name) => fileDrop.addStoredImages([name])} onClose={onClose} />;
  return (
    <Dialog title="Add a layer" onClose={onClose}>
      <div class="choices">
        <button type="button" onClick={() => (isPicking.value = true)}>
          <b>From an image</b> <small>A backdrop, or a strip on the selected hill</small>
        </button>
        {(Object.keys(KIND_HELP) as OfferedKind[]).map((kind) => (
          <button key={kind} type="button" onClick={() => add(kind)}>
            <b>{labelOf(kind)}</b> <small>{KIND_HELP[kind]}</small>
          </button>
        ))}
      </div>
    </Dialog>
  );
}
