import { useSignal } from '@preact/signals';
import type { JSX } from 'preact';
import { useEffect, useLayoutEffect, useRef } from 'preact/hooks';
import { reverseOrder, sceneryAmong, spreadByDepth, tooSlowAmong } from '../../editing/depth.js';
import {
  deleteLayers,
  duplicateLayers,
  editAndSelect,
  moveLayers,
  renameLayer,
  selectionOf,
  stepLayers,
} from '../../editing/layer-commands.js';
import { drawOrderOf } from '../../editing/layers.js';
import { useEditor } from '../context.js';
import { AddLayerDialog } from '../dialogs/add-layer-dialog.js';
import { Icon, IconButton } from '../icon.js';
import { LayerSummary, LayerSwitches, NameInput } from './layer-row.js';
import { type RowDrag, watchRowDrag } from './row-drag.js';

/** The layers, front first, as paint programs list them. */
export function LayerList({ onInspect }: { onInspect(): void }): JSX.Element {
  const { session } = useEditor();
  const [layers, ids, selected] = [session.layers.value, session.ids.value, session.selectedLayers];
  const [order, tooSlow] = [drawOrderOf(layers), tooSlowAmong(layers)];
  const renaming = useSignal<string | undefined>(undefined);
  const dragged = useSignal<RowDrag | undefined>(undefined);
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
    [selected[0]],
  );

  /** A command on a selected row is for the whole selection. */
  const groupOf = (index: number): number[] =>
    selected.includes(index) ? [index, ...selected.filter((n) => n !== index)] : [index];
  const choose = ({ shiftKey, ctrlKey, metaKey }: MouseEvent, index: number): void => {
    if (shiftKey && selected.length > 0) {
      const [from, to] = [selected[0], index].map((n) => order.indexOf(n)).sort((a, b) => a - b);
      session.selection = selectionOf([...new Set([selected[0], ...order.slice(from, to + 1)])]);
    } else if (ctrlKey || metaKey)
      session.selection = selectionOf(selected.includes(index) ? groupOf(index).slice(1) : [index, ...selected]);
    else if (selected.join() === String(index)) onInspect();
    else session.selection = { layer: index };
  };
  const onKey = (event: KeyboardEvent, index: number): void => {
    const way = { ArrowUp: 1, ArrowDown: -1 }[event.key];
    const next = order[order.indexOf(index) + (way ?? 0)] ?? index;
    if (way && event.altKey) stepLayers(session, groupOf(index), way);
    else if (way) session.selection = selectionOf([...new Set([next, ...(event.shiftKey ? groupOf(index) : [])])]);
    else if (event.key === 'Delete' || event.key === 'Backspace') deleteLayers(session, groupOf(index));
    else if (event.key === 'F2') renaming.value = ids[index];
    else if (event.key === 'd' && (event.ctrlKey || event.metaKey)) duplicateLayers(session, groupOf(index));
    else return;
    wantsFocus.current = event.key !== 'F2';
    event.preventDefault();
  };
  const grab = (event: PointerEvent, index: number): void =>
    watchRowDrag(event, index, dragged, (rank) => moveLayers(session, groupOf(index), rank));
  const markOf = (index: number): string => {
    const drag = dragged.value;
    if (drag && groupOf(drag.index).includes(index)) return 'dragged';
    if (!drag || order[drag.rank] !== index) return '';
    return drag.rank > order.indexOf(drag.index) ? 'drop-above' : 'drop-below';
  };
  const finishRenaming = (index: number, name: string): void => {
    if (renaming.value !== ids[index]) return;
    renaming.value = undefined;
    wantsFocus.current = true;
    renameLayer(session, index, name.trim());
  };
  return (
    <section class="layers" aria-label="Layers">
      <Toolbar />
      <ul ref={list} aria-label="Layers, front first">
        {order.toReversed().map((index) => (
          <li key={ids[index]} class={`${markOf(index)} ${selected.includes(index) ? 'selected' : ''}`}>
            {renaming.value === ids[index] ? (
              <NameInput name={ids[index]} onDone={(name) => finishRenaming(index, name)} />
            ) : (
              <button
                type="button"
                class={`layer ${session.isShown(index) ? '' : 'off'}`}
                aria-current={index === selected[0]}
                aria-pressed={selected.includes(index)}
                onClick={(event) => choose(event, index)}
                onDblClick={() => (renaming.value = ids[index])}
                onKeyDown={(event) => onKey(event, index)}
                onPointerDown={(event) => grab(event, index)}
              >
                <LayerSummary index={index} isTooSlow={tooSlow.includes(index)} />
              </button>
            )}
            <LayerSwitches index={index} group={groupOf(index)} />
          </li>
        ))}
      </ul>
      <DepthButtons isOutOfOrder={tooSlow.length > 0} />
    </section>
  );
}

function Toolbar(): JSX.Element {
  const { session } = useEditor();
  const isAdding = useSignal(false);
  const [selected, order] = [session.selectedLayers, drawOrderOf(session.layers.value)];
  const none = selected.length === 0;
  return (
    <div class="toolbar">
      <button type="button" onClick={() => (isAdding.value = true)}>
        <Icon name="add" /> Add layer
      </button>
      <IconButton
        icon="up"
        label="Bring forward"
        disabled={none || selected.includes(order[order.length - 1])}
        onClick={() => stepLayers(session, selected, 1)}
      />
      <IconButton
        icon="down"
        label="Send back"
        disabled={none || selected.includes(order[0])}
        onClick={() => stepLayers(session, selected, -1)}
      />
      <IconButton
        icon="copy"
        label="Duplicate layer"
        disabled={none}
        onClick={() => duplicateLayers(session, selected)}
      />
      <IconButton icon="trash" label="Delete layer" disabled={none} onClick={() => deleteLayers(session, selected)} />
      {isAdding.value && <AddLayerDialog onClose={() => (isAdding.value = false)} />}
    </div>
  );
}

function DepthButtons({ isOutOfOrder }: { isOutOfOrder: boolean }): JSX.Element | null {
  const { session } = useEditor();
  const scenery = sceneryAmong(session.layers.value, session.selectedLayers);
  if (scenery.length < 2) return null;
  const selectedIds = session.selectedLayers.map((index) => session.ids.value[index]);
  const run = (command: typeof reverseOrder) => (): void =>
    void editAndSelect(session, (draft) => {
      command(draft, scenery);
      return selectedIds;
    });
  const whom = selectedIds.length > 1 ? 'the selected layers' : 'all the layers that move';
  return (
    <div class="depth-buttons">
      {isOutOfOrder && <p>The marked layers move more slowly than one behind them.</p>}
      <button type="button" title={`Reverses ${whom}, with their factors`} onClick={run(reverseOrder)}>
        Reverse the order
      </button>
      <button
        type="button"
        class={isOutOfOrder ? 'primary' : ''}
        title={`Gives ${whom} factors that rise from back to front`}
        onClick={run(spreadByDepth)}
      >
        Spread by depth
      </button>
    </div>
  );
}
