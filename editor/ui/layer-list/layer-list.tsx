import { useSignal } from '@preact/signals';
import type { JSX } from 'preact';
import { useEffect, useLayoutEffect, useRef } from 'preact/hooks';
import { idsOf } from '../../../src/scene/config/scene.js';
import {
  addLayer,
  deleteLayer,
  drawOrderOf,
  groundIdOf,
  kindOf,
  moveLayer,
  renameLayer,
} from '../../editing/layers.js';
import { useEditor } from '../context.js';
import { AddLayerDialog } from '../dialogs/add-layer-dialog.js';
import { Icon, IconButton } from '../icon.js';
import { pictureOf, Thumbnail } from '../thumbnail.js';

/** How far a row must be dragged, in px, before reordering starts. */
const DRAG_THRESHOLD = 6;

/** The layers, front first, as paint programs list them. */
export function LayerList({ onInspect }: { onInspect(): void }): JSX.Element {
  const { session } = useEditor();
  const layers = session.layers.value;
  const [order, ids] = [drawOrderOf(layers), idsOf(layers)];
  const selected = session.selection?.layer;
  const rank = selected === undefined ? -1 : order.indexOf(selected);
  const isAdding = useSignal(false);
  const renaming = useSignal<string | undefined>(undefined);
  const dragged = useSignal<{ index: number; rank: number } | undefined>(undefined);
  const list = useRef<HTMLUListElement>(null);
  const wantsFocus = useRef(false);
  // A row loses the focus when it is moved or removed, for example by an undo. Restore the focus after rendering.
  const hadFocus = list.current?.contains(document.activeElement);
  useLayoutEffect(() => {
    const row = list.current?.querySelector<HTMLElement>('[aria-current="true"]');
    const lostFocus = hadFocus && document.activeElement === document.body;
    if (wantsFocus.current || lostFocus) (row ?? list.current?.querySelector('button'))?.focus();
    wantsFocus.current = false;
  });
  useEffect(
    () => list.current?.querySelector('[aria-current="true"]')?.scrollIntoView({ block: 'nearest' }),
    [selected],
  );

  const choose = (index: number): void => {
    if (index === selected) onInspect();
    else session.selection = { layer: index };
  };
  const duplicate = (index: number): void => {
    session.selection = { layer: index };
    addLayer(session, { ...layers[index], id: ids[index] });
  };
  const onKey = (event: KeyboardEvent, index: number): void => {
    const step = { ArrowUp: 1, ArrowDown: -1 }[event.key];
    const next = order.indexOf(index) + (step ?? 0);
    if (step && event.altKey) moveLayer(session, index, next);
    else if (step) session.selection = { layer: order[next] ?? index };
    else if (event.key === 'Delete' || event.key === 'Backspace') deleteLayer(session, index);
    else if (event.key === 'F2') renaming.value = ids[index];
    else if (event.key === 'd' && (event.ctrlKey || event.metaKey)) duplicate(index);
    else return;
    wantsFocus.current = event.key !== 'F2';
    event.preventDefault();
  };
  const grab = (start: PointerEvent, index: number): void => {
    // On a touch screen only the grip drags a row. The rest of the row scrolls the list.
    if (start.button !== 0 || (start.pointerType === 'touch' && !(start.target as Element).closest('.grip'))) return;
    const done = new AbortController();
    const follow = ({ clientY }: PointerEvent): void => {
      if (!dragged.value && Math.abs(clientY - start.clientY) < DRAG_THRESHOLD) return;
      const rows = [...(list.current?.children ?? [])];
      const over = Math.min(rows.filter((row) => row.getBoundingClientRect().bottom < clientY).length, rows.length - 1);
      rows[over].scrollIntoView({ block: 'nearest' });
      dragged.value = { index, rank: rows.length - 1 - over };
    };
    const drop = ({ type }: PointerEvent): void => {
      if (dragged.value && type === 'pointerup') moveLayer(session, index, dragged.value.rank);
      dragged.value = undefined;
      done.abort();
    };
    addEventListener('pointermove', follow, { signal: done.signal });
    for (const type of ['pointerup', 'pointercancel'] as const) addEventListener(type, drop, { signal: done.signal });
  };
  const markOf = (index: number): string => {
    const drag = dragged.value;
    if (drag?.index === index) return 'dragged';
    return !drag || order[drag.rank] !== index
      ? ''
      : drag.rank > order.indexOf(drag.index)
        ? 'drop-above'
        : 'drop-below';
  };
  const none = selected === undefined;
  return (
    <section class="layers" aria-label="Layers">
      <div class="toolbar">
        <button type="button" onClick={() => (isAdding.value = true)}>
          <Icon name="add" /> Add layer
        </button>
        <IconButton
          icon="up"
          label="Bring forward"
          disabled={none || rank === order.length - 1}
          onClick={() => moveLayer(session, order[rank], rank + 1)}
        />
        <IconButton
          icon="down"
          label="Send back"
          disabled={rank < 1}
          onClick={() => moveLayer(session, order[rank], rank - 1)}
        />
        <IconButton icon="copy" label="Duplicate layer" disabled={none} onClick={() => duplicate(order[rank])} />
        <IconButton
          icon="trash"
          label="Delete layer"
          disabled={none}
          onClick={() => deleteLayer(session, order[rank])}
        />
      </div>
      <ul ref={list} aria-label="Layers, front first">
        {order.toReversed().map((index) => {
          const [layer, id] = [layers[index], ids[index]];
          const isShown = layer.visible !== false;
          const finish = (name: string): void => {
            if (renaming.value !== id) return;
            renaming.value = undefined;
            wantsFocus.current = true;
            renameLayer(session, index, name.trim());
          };
          return (
            <li key={id} class={`${markOf(index)} ${isShown ? '' : 'off'} ${index === selected ? 'selected' : ''}`}>
              {renaming.value === id ? (
                <NameInput name={id} onDone={finish} />
              ) : (
                <button
                  type="button"
                  class="layer"
                  aria-current={index === selected}
                  onClick={() => choose(index)}
                  onDblClick={() => (renaming.value = id)}
                  onKeyDown={(event) => onKey(event, index)}
                  onPointerDown={(event) => grab(event, index)}
                >
                  <span class="grip">
                    <Icon name="grip" />
                  </span>
                  <Thumbnail of={pictureOf(layer)} tint={layer.tint} />
                  <span class="names">
                    <span>{id}</span>{' '}
                    <small>
                      {groundIdOf(layer) === undefined ? kindOf(layer) : `${kindOf(layer)} on ${groundIdOf(layer)}`}
                    </small>
                  </span>
                </button>
              )}
              <IconButton
                icon={isShown ? 'eye' : 'hidden'}
                label={`${isShown ? 'Hide' : 'Show'} ${id}`}
                onClick={() =>
                  session.edit((draft) => draft.set(['layers', index, 'visible'], isShown ? false : undefined))
                }
              />
            </li>
          );
        })}
      </ul>
      {isAdding.value && <AddLayerDialog onClose={() => (isAdding.value = false)} />}
    </section>
  );
}

function NameInput({ name, onDone }: { name: string; onDone(name: string): void }): JSX.Element {
  const input = useRef<HTMLInputElement>(null);
  useLayoutEffect(() => {
    input.current?.focus();
    input.current?.select();
  }, []);
  const onKeyDown = (event: KeyboardEvent): void => {
    if (event.key !== 'Enter' && event.key !== 'Escape') return;
    event.preventDefault();
    onDone(event.key === 'Enter' ? (input.current?.value ?? name) : name);
  };
  return (
    <input
      ref={input}
      type="text"
      aria-label="Layer name"
      defaultValue={name}
      onKeyDown={onKeyDown}
      onBlur={({ currentTarget }) => onDone(currentTarget.value)}
    />
  );
}
