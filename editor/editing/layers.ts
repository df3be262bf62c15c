import type { LayerConfig, Point } from 'bitecs-parallax';
import { idsOf } from '../../src/scene/config/scene.js';
import type { Draft } from './draft.js';

export { idsOf };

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
export function pinIds(draft: Draft): string[] {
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

/** The index of the layer that this one stands on, or its own if it stands on none. */
export function baseOf(layers: readonly LayerConfig[], index: number): number {
  const ground = idsOf(layers).indexOf(groundIdOf(layers[index]) ?? '');
  return ground < 0 ? index : ground;
}
