import { useSignal } from '@preact/signals';
import type { JSX } from 'preact';
import { fileNameOf } from '../../../common/image-names.js';
import { isHexColor } from '../../../src/config/values.js';
import { valueAt } from '../../editing/draft.js';
import { listSheet, type Picked, showPicked } from '../../images/picked.js';
import { cssColorOf } from '../../options/colors.js';
import { useEditor } from '../context.js';
import { ImageDialog } from '../dialogs/image-dialog.js';
import { Thumbnail } from '../thumbnail.js';
import type { ControlProps } from './props.js';

/** Picks an image, a sheet's frame or animation, or a plain colour. */
export function ImageControl({ path, label, value, set }: ControlProps): JSX.Element {
  const { session } = useEditor();
  const isPicking = useSignal(false);
  const isFrame = path.at(-1) !== 'image';
  const frames = valueAt(session.parsed.value.scene, [...path.slice(0, -1), 'frames']) as string[] | undefined;
  const name = (value as string | undefined) ?? frames?.[0];
  const color = name && isHexColor(name) ? cssColorOf(name) : undefined;
  const title = name === undefined ? 'Pick an image' : name.startsWith('data:') ? 'shape' : fileNameOf(name);
  const pick = (picked: Picked): void =>
    session.editOption(path, (draft, each) => {
      if (isFrame && 'image' in picked.options) draft.set(each, picked.options.image);
      else showPicked(draft, each.slice(0, -1), picked);
      listSheet(draft, picked.sheet);
    });
  return (
    <div class="row">
      <button
        type="button"
        class="image"
        aria-label={`Pick ${label}`}
        title={name?.slice(0, 200)}
        onClick={() => (isPicking.value = true)}
      >
        {name && <Thumbnail of={name} />}
        <span>{frames ? `${frames.length} frames` : title}</span>
      </button>
      <input
        type="color"
        class={color ? '' : 'unset'}
        title="A plain colour"
        aria-label={`${label} as a plain colour`}
        value={color ?? '#808080'}
        onInput={({ currentTarget }) => set(currentTarget.value)}
      />
      {isPicking.value && (
        <ImageDialog
          onPick={pick}
          stillsOnly={isFrame || session.layers.value[Number(path[1])]?.kind === 'terrain'}
          onClose={() => (isPicking.value = false)}
        />
      )}
    </div>
  );
}
