import type { LayerConfig, Point } from 'bitecs-parallax';
import { idsOf } from '../../src/scene/config/scene.js';
import type { Draft } from './draft.js';
import type { Selected, Session } from './session.js';

export type LayerKind = NonNullable<LayerConfig['kind']>;

export const kindOf = (layer: LayerConfig): LayerKind => layer.kind ?? 'tile';
export const hasGround = (layer: LayerConfig): boolean => ['tile', 'terrain'].includes(kindOf(layer));
export const groundIdOf = (layer: LayerConfig): string | undefined => ('on' in layer ? layer.on : undefined);

/** Rounds to three decimal places, which is enough for a scene file. */
export const round = (value: number): number => Number(value.toFixed(3));

/** The layers' indices, from back to front. */
export function drawOrderOf(layers: readonly LayerConfig[]): number[] {
  return layers.map((_, n) => n).sort((a, b) => (layers[a].zIndex ?? 0) - (layers[b].zIndex ?? 0));
}

export function freeId(wanted: string, taken: readonly string[]): string {
  const stem = wanted.replace(/ \d+$/, '');
  let id = wanted;
  for (let n = 2; taken.includes(id); n++) id = `${stem} ${n}`;
  return id;
}

export function pointOf(pair: number | Partial<Point> | undefined, fallback: number): Point {
  return typeof pair === 'number' ? { x: pair, y: pair } : { x: pair?.x ?? fallback, y: pair?.y ?? fallback };
}

/**
 * Writes each layer's default id into the text, and returns all the ids. Call it before changing the list: a default id
 * depends on the layer's position, and the id seeds the layer's scenery.
 */
function pinIds(draft: Draft): string[] {
  const { layers } = draft;
  const ids = idsOf(layers);
  layers.forEach(({ id }, n) => {
    if (id === undefined) draft.set(['layers', n, 'id'], ids[n]);
  });
  return ids;
}

/**
 * Inserts a layer directly in front of another, and gives it a unique id.
 * @param behind the index of the other layer, or -1 to insert at the very back
 * @returns the new layer's index
 */
export function insertLayer(draft: Draft, layer: LayerConfig, behind: number): number {
  const id = freeId(layer.id ?? kindOf(layer), pinIds(draft));
  const { layers } = draft;
  const zIndex = layers[behind < 0 ? drawOrderOf(layers)[0] : behind]?.zIndex || undefined;
  const { id: _, zIndex: __, ...options } = layer;
  draft.insert(['layers', behind + 1], { id, ...options, zIndex });
  return behind + 1;
}

export function addLayer(session: Session, layer: LayerConfig): void {
  let index = 0;
  const behind = session.selection?.layer ?? drawOrderOf(session.layers.value).at(-1) ?? -1;
  const add = (draft: Draft): void => {
    index = insertLayer(draft, layer, behind);
  };
  if (session.edit(add)) session.selection = { layer: index };
}

/** Moves what moods say of a layer to its new id, or drops it if there is none. */
function renameInMoods(draft: Draft, old: string, id?: string): void {
  for (const name of Object.keys((draft.get(['moods']) as object | undefined) ?? {})) {
    const path = ['moods', name, 'layers'];
    const entries = Object.entries((draft.get(path) as object | undefined) ?? {});
    const options = entries.find(([key]) => key === old)?.[1];
    if (options === undefined) continue;
    if (id !== undefined) draft.set([...path, id], options);
    // Removing the last key would remove the mood too, which the cycle or a game may name.
    if (id === undefined && entries.length === 1) draft.set(path, {});
    else draft.set([...path, old], undefined);
  }
}

/** Deletes a layer. Layers that stood on it are kept, and the user is told that they have lost their ground. */
export function deleteLayer(session: Session, index: number): void {
  const layers = session.layers.value;
  const ids = idsOf(layers);
  const standing = layers.flatMap((layer, n) => (groundIdOf(layer) === ids[index] ? [n] : []));
  const remove = (draft: Draft): void => {
    pinIds(draft);
    for (const n of standing) {
      draft.set(['layers', n, 'on'], undefined);
      draft.set(['layers', n, 'factor'], layers[index].factor);
      draft.set(['layers', n, 'align'], { y: 0.75 });
    }
    renameInMoods(draft, ids[index]);
    draft.set(['layers', index], undefined);
  };
  if (!session.edit(remove)) return;
  const [next = index - 1] = standing.map((n) => n - Number(n > index));
  session.selection = layers.length > 1 ? { layer: Math.max(0, next) } : undefined;
  session.notices.value = standing.map(
    (n) => `"${ids[n]}" has lost its ground, "${ids[index]}". Choose another under On, or undo.`,
  );
}

/** Deletes the selected piece of a group, or else the selected layer. */
export function deleteSelected(session: Session, { layer: index, piece }: Selected): void {
  const layer = session.layers.value[index];
  if (piece === undefined || layer.kind !== 'group' || layer.pieces.length === 1) deleteLayer(session, index);
  else session.edit((draft) => draft.set(['layers', index, 'pieces', piece], undefined));
  session.selection = undefined;
}

export function renameLayer(session: Session, index: number, id: string): void {
  const old = idsOf(session.layers.value)[index];
  if (id === old || id === '') return;
  if (idsOf(session.layers.value).includes(id)) {
    session.rejectedEdit.value = { at: '', message: `Another layer is called "${id}"; choose another name.` };
    return;
  }
  session.edit((draft) => {
    pinIds(draft);
    draft.set(['layers', index, 'id'], id);
    renameInMoods(draft, old, id);
    draft.layers.forEach((layer, n) => {
      if (groundIdOf(layer) === old) draft.set(['layers', n, 'on'], id);
    });
  });
}

/** @param rank the layer's new position in the draw order, counted from the back */
export function moveLayer(session: Session, index: number, rank: number): void {
  const layers = session.layers.value;
  const order = drawOrderOf(layers);
  if (rank < 0 || rank >= order.length || order[rank] === index) return;
  const { zIndex = 0 } = layers[order[rank]];
  const moved = order.filter((n) => n !== index).toSpliced(rank, 0, index);
  const isDone = session.edit((draft) => {
    pinIds(draft);
    draft.set(['layers', index, 'zIndex'], zIndex || undefined);
    draft.reorder(['layers'], moved);
  });
  if (isDone) session.selection = { layer: rank };
}

/** Moves the selected piece of a group, or else the selected layer. `by` is in layer px. */
export function nudge(session: Session, { layer: index, piece }: Selected, by: Point): void {
  const layer = session.layers.value[index];
  session.edit((draft) => {
    if (piece === undefined || layer.kind !== 'group') {
      const { x, y } = pointOf(layer.offset, 0);
      draft.set(['layers', index, 'offset'], { x: round(x + by.x), y: round(y + by.y) });
      return;
    }
    for (const axis of ['x', 'y'] as const) {
      const path = ['layers', index, 'pieces', piece, axis];
      const old = (draft.get(path) ?? 0) as number | number[];
      if (by[axis] !== 0)
        draft.set(path, typeof old === 'number' ? round(old + by[axis]) : old.map((end) => round(end + by[axis])));
    }
  }, `move ${index} ${piece}`);
}
