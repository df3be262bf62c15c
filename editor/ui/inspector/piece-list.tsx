import { useSignal } from '@preact/signals';
import type { GridLayerConfig, GroupLayerConfig, PieceConfig } from 'bitecs-parallax';
import type { JSX } from 'preact';
import type { Draft } from '../../editing/draft.js';
import { listSheet, type Picked } from '../../images/picked.js';
import { useEditor } from '../context.js';
import { ImageDialog } from '../dialogs/image-dialog.js';
import { Icon, IconButton } from '../icon.js';
import { Thumbnail } from '../thumbnail.js';

/** How many pieces to list on each side of the selected one. */
const AROUND = 30;

/** A layer's pieces, with buttons to select, add and remove them. */
export function PieceList({ index, piece }: { index: number; piece: number }): JSX.Element {
  const { session } = useEditor();
  const layer = session.layers.value[index] as GroupLayerConfig | GridLayerConfig;
  const { pieces } = layer;
  const path = ['layers', index, 'pieces'];
  const isPicking = useSignal(false);
  const select = (next: number): void => {
    session.selection = { layer: index, piece: next };
  };
  // New pieces go at the end, so that the numbers in a grid's cells still refer to the same pieces.
  const append = (item: unknown, sheet?: string): void => {
    const add = (draft: Draft): void => {
      draft.insert([...path, pieces.length], item);
      listSheet(draft, sheet);
    };
    if (session.edit(add)) select(pieces.length);
  };
  const like = (options: Picked['options']): unknown => {
    const model = pieces[piece];
    if (typeof model !== 'string' && layer.kind !== 'group') return withImage(model, options);
    return 'image' in options ? options.image : options;
  };
  const remove = (): void => {
    session.edit((draft) => {
      const renumbered = (cell: number): number => (cell === piece + 1 ? 0 : cell - Number(cell > piece));
      if (layer.kind === 'grid')
        draft.set(
          ['layers', index, 'cells'],
          layer.cells.map((row) => row.map(renumbered)),
        );
      draft.set([...path, piece], undefined);
    });
  };
  const from = Math.max(0, piece - AROUND);
  return (
    <>
      <div class="pieces">
        {pieces.slice(from, piece + AROUND).map((each, n) => (
          <button
            key={from + n}
            type="button"
            aria-label={`Piece ${from + n + 1}`}
            aria-pressed={from + n === piece}
            onClick={() => select(from + n)}
          >
            <Thumbnail of={each} />
          </button>
        ))}
      </div>
      <div class="toolbar">
        <button type="button" onClick={() => (isPicking.value = true)}>
          <Icon name="add" /> Add piece
        </button>
        <small>
          {piece + 1} of {pieces.length}
        </small>
        <IconButton icon="copy" label="Duplicate piece" onClick={() => append(pieces[piece])} />
        <IconButton icon="trash" label="Delete piece" disabled={pieces.length === 1} onClick={remove} />
      </div>
      {isPicking.value && (
        <ImageDialog
          onPick={({ options, sheet }) => append(like(options), sheet)}
          onClose={() => (isPicking.value = false)}
        />
      )}
    </>
  );
}

/** Copies a piece's placement and motion to a new image, which keeps its natural size. */
function withImage(model: PieceConfig, options: Picked['options']): PieceConfig {
  const own = ['image', 'gradient', 'noise', 'region', 'cell', 'frames', 'fps', 'regions', 'width', 'height'];
  return { ...Object.fromEntries(Object.entries(model).filter(([key]) => !own.includes(key))), ...options };
}
