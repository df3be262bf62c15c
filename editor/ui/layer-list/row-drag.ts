import type { Signal } from '@preact/signals';

/** How far a row must be dragged, in px, before reordering starts. */
const DRAG_THRESHOLD = 6;

export interface RowDrag {
  /** The dragged layer's index in the scene. */
  index: number;
  /** The place of the row under the pointer, counted from the end of the list, which is the back of the scene. */
  rank: number;
}

/** Follows a pointer that went down on a row of the layer list, and keeps `dragged` up to date until it is let go. */
export function watchRowDrag(
  start: PointerEvent,
  index: number,
  dragged: Signal<RowDrag | undefined>,
  onDrop: (rank: number) => void,
): void {
  const target = start.target as Element;
  // On a touch screen only the grip drags a row. The rest of the row scrolls the list.
  if (start.button !== 0 || (start.pointerType === 'touch' && !target.closest('.grip'))) return;
  const list = target.closest('ul');
  const done = new AbortController();
  const follow = ({ clientY }: PointerEvent): void => {
    if (!dragged.value && Math.abs(clientY - start.clientY) < DRAG_THRESHOLD) return;
    const rows = [...(list?.children ?? [])];
    const over = Math.min(rows.filter((row) => row.getBoundingClientRect().bottom < clientY).length, rows.length - 1);
    rows[over].scrollIntoView({ block: 'nearest' });
    dragged.value = { index, rank: rows.length - 1 - over };
  };
  const drop = ({ type }: PointerEvent): void => {
    if (dragged.value && type === 'pointerup') onDrop(dragged.value.rank);
    dragged.value = undefined;
    done.abort();
  };
  addEventListener('pointermove', follow, { signal: done.signal });
  for (const type of ['pointerup', 'pointercancel'] as const) addEventListener(type, drop, { signal: done.signal });
}
