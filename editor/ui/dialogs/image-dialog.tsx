import { useSignal } from '@preact/signals';
import type { JSX } from 'preact';
import { pathOfName, stemOf } from '../../../common/image-names.js';
import { pickFiles, useEditor } from '../context.js';
import { Thumbnail } from '../thumbnail.js';
import { Dialog } from './dialog.js';

const MAX_SHOWN = 120;

/** Picks one of the store's images, or a new one from the disk. */
export function ImageDialog({ onPick, onClose }: { onPick(name: string): void; onClose(): void }): JSX.Element {
  const { session, fileDrop } = useEditor();
  const search = useSignal('');
  const names = session.storage.images.names.value.filter((name) =>
    name.toLowerCase().includes(search.value.toLowerCase()),
  );
  const pick = (name: string | undefined): void => {
    onClose();
    if (name) onPick(name);
  };
  return (
    <Dialog title="Pick an image" onClose={onClose}>
      <div class="row">
        <input
          type="search"
          aria-label="Find an image"
          placeholder="Find an image"
          onInput={({ currentTarget }) => (search.value = currentTarget.value)}
        />
        <button
          type="button"
          onClick={() =>
            pickFiles(async ([file]) => file && pick(await fileDrop.storeImage(file.name, file)), { accept: 'image/*' })
          }
        >
          Upload
        </button>
      </div>
      <div class="images">
        {names.slice(0, MAX_SHOWN).map((name) => (
          <button key={name} type="button" title={name} aria-label={name} onClick={() => pick(name)}>
            <Thumbnail of={name} />
            <small>{stemOf(name)}</small>
            <small class="help">{pathOfName(name).replace(/[^/]*$/, '')}</small>
          </button>
        ))}
      </div>
      {names.length > MAX_SHOWN && <p class="help">And {names.length - MAX_SHOWN} more; search to find them.</p>}
    </Dialog>
  );
}
