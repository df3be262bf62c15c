import type { LayerConfig, Point } from 'bitecs-parallax';
import type { Draft } from './draft.js';
import { drawOrderOf, groundIdOf, idsOf, insertLayer, pinIds, pointOf, round } from './layers.js';
import { renameLayerInMoods } from './moods.js';
import { optionOf, setOption } from './options.js';
import type { Selected, Session } from './session.js';

/* What the user does to whole layers. Each command is one undo step, and leaves a fitting selection. */

export function selectionOf([layer, ...others]: readonly number[]): Selected | undefined {
  return layer === undefined ? undefined : { layer, others };
}

/** Applies an edit that gives the ids of some layers, and selects those. */
export function editAndSelect(session: Session, work: (draft: Draft) => readonly string[]): boolean {
  let chosen: readonly string[] = [];
  const isDone = session.edit((draft) => {
    chosen = work(draft);
  });
  if (isDone) session.selection = selectionOf(chosen.map((id) => session.ids.value.indexOf(id)));
  return isDone;
}

export function duplicateLayers(session: Session, indices: readonly number[]): void {
  const ids = indices.map((index) => session.ids.value[index]);
  editAndSelect(session, (draft) =>
    ids.map((id) => {
      const index = pinIds(draft).indexOf(id);
      const copy = insertLayer(draft, draft.layers[index], index);
      return idsOf(draft.layers)[copy];
    }),
  );
}

/** The layers among these that are not locked. The user is told if that leaves none. */
function unlockedAmong(session: Session, indices: readonly number[]): number[] {
  const free = indices.filter((index) => !session.isLocked(index));
  if (free.length === 0 && indices.length > 0)
    session.rejectedEdit.value = { at: '', message: `"${session.ids.value[indices[0]]}" is locked; unlock it first.` };
  return free;
}

/** Deletes layers. Those that stood on them are kept, and the user is told that they have lost their ground. */
export function deleteLayers(session: Session, indices: readonly number[]): void {
  const [layers, ids, doomed] = [session.layers.value, session.ids.value, unlockedAmong(session, indices)];
  if (doomed.length === 0) return;
  const groundOf = (layer: LayerConfig): number => ids.indexOf(groundIdOf(layer) ?? '');
  const kept = [...layers.keys()].filter((n) => !doomed.includes(n));
  const standing = kept.filter((n) => doomed.includes(groundOf(layers[n])));
  const next = standing[0] ?? kept.findLast((n) => n < doomed[0]) ?? kept[0];
  const isDone = editAndSelect(session, (draft) => {
    pinIds(draft);
    for (const n of standing) {
      draft.set(['layers', n, 'on'], undefined);
      draft.set(['layers', n, 'factor'], layers[groundOf(layers[n])].factor);
      draft.set(['layers', n, 'align'], { y: 0.75 });
    }
    for (const n of doomed.toSorted((a, b) => b - a)) {
      renameLayerInMoods(draft, ids[n], undefined);
      draft.set(['layers', n], undefined);
    }
    return next === undefined ? [] : [ids[next]];
  });
  if (!isDone) return;
  session.notices.value = standing.map(
    (n) => `"${ids[n]}" has lost its ground, "${groundIdOf(layers[n])}". Choose another under Stands on, or undo.`,
  );
}

/** Deletes the selected piece of a group, or else the selected layers. */
export function deleteSelected(session: Session, { layer: index, piece }: Selected): void {
  const layer = session.layers.value[index];
  if (piece === undefined || layer.kind !== 'group' || layer.pieces.length === 1 || session.isLocked(index))
    deleteLayers(session, session.selectedLayers);
  else session.edit((draft) => draft.set(['layers', index, 'pieces', piece], undefined));
  if (!session.rejectedEdit.value) session.selection = undefined;
}

export function renameLayer(session: Session, index: number, id: string): void {
  const old = session.ids.value[index];
  if (id === old || id === '') return;
  if (session.ids.value.includes(id)) {
    session.rejectedEdit.value = { at: '', message: `Another layer is called "${id}"; choose another name.` };
    return;
  }
  // The old id keeps its marks, for an undo.
  for (const marked of [session.locked, session.soloed])
    if (marked.value.includes(old)) marked.value = [...marked.value, id];
  session.edit((draft) => {
    pinIds(draft);
    draft.set(['layers', index, 'id'], id);
    renameLayerInMoods(draft, old, id);
    draft.layers.forEach((layer, n) => {
      if (groundIdOf(layer) === old) draft.set(['layers', n, 'on'], id);
    });
  });
}

/** Puts the layers into a new draw order, given as their indices from back to front. */
export function setDrawOrder(draft: Draft, order: readonly number[]): void {
  const { layers } = draft;
  pinIds(draft);
  // Each place in the draw order keeps its zIndex, which a game may rely on for its own objects.
  drawOrderOf(layers).forEach((old, rank) => {
    const { zIndex } = layers[old];
    if (zIndex !== layers[order[rank]].zIndex) draft.set(['layers', order[rank], 'zIndex'], zIndex);
  });
  draft.reorder(['layers'], order);
}

/**
 * Moves layers, as one block, past the layer that is at `rank` in the draw order, counted from the back.
 * @param indices the first of them leads: the block moves forward if `rank` is in front of it
 */
export function moveLayers(session: Session, indices: readonly number[], rank: number): void {
  const order = drawOrderOf(session.layers.value);
  const rest = order.filter((n) => !indices.includes(n));
  if (!rest.includes(order[rank])) return;
  const place = rest.indexOf(order[rank]) + Number(rank > order.indexOf(indices[0]));
  const moved = rest.toSpliced(place, 0, ...order.filter((n) => indices.includes(n)));
  const ids = indices.map((index) => session.ids.value[index]);
  editAndSelect(session, (draft) => {
    setDrawOrder(draft, moved);
    return ids;
  });
}

/** Moves layers one place forward, or one place back if `way` is -1. */
export function stepLayers(session: Session, indices: readonly number[], way: number): void {
  const order = drawOrderOf(session.layers.value);
  const ranks = indices.map((index) => order.indexOf(index));
  moveLayers(session, indices, way > 0 ? Math.max(...ranks) + 1 : Math.min(...ranks) - 1);
}

/** Moves the selected piece of a group, or else the selected layers that are not locked. `by` is in layer px. */
export function nudge(session: Session, { layer: index, piece, others = [] }: Selected, by: Point): void {
  const layers = session.layers.value;
  const free = unlockedAmong(session, [index, ...others]);
  if (free.length === 0) return;
  const mood = session.mood;
  const moveLayer = (draft: Draft, n: number): void => {
    // A layer that stands on a moved one is carried by it.
    if (free.includes(session.ids.value.indexOf(groundIdOf(layers[n]) ?? ''))) return;
    const path = ['layers', n, 'offset'];
    const { x, y } = pointOf(optionOf(session.parsed.value.scene, path, mood).value as Point | undefined, 0);
    setOption(draft, path, { x: round(x + by.x), y: round(y + by.y) }, mood);
  };
  const movePiece = (draft: Draft, n: number): void => {
    for (const axis of ['x', 'y'] as const) {
      const path = ['layers', index, 'pieces', n, axis];
      const old = (draft.get(path) ?? 0) as number | number[];
      if (by[axis] !== 0)
        draft.set(path, typeof old === 'number' ? round(old + by[axis]) : old.map((end) => round(end + by[axis])));
    }
  };
  session.edit((draft) => {
    if (piece !== undefined && layers[index].kind === 'group') movePiece(draft, piece);
    else for (const n of free) moveLayer(draft, n);
  }, `move ${index} ${piece}`);
}
