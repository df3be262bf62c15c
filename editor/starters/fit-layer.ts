import type { LayerConfig } from 'bitecs-parallax';
import { isRecord } from '../../src/formats/reading/json.js';
import { depthAtRank, depthOf, factorWithDepth, sceneryOf } from '../editing/depth.js';
import type { Draft } from '../editing/draft.js';
import { baseOf, drawOrderOf, idsOf, insertLayer, kindOf, pointOf } from '../editing/layers.js';
import type { Path } from '../editing/text-edits.js';
import { isLength } from '../options/units.js';

/* Fits a ready-made layer into a scene: its size, its place in the draw order, and a factor for that place. */

/** The height of the view that ready-made layers are sized for, px. */
const DESIGN_HEIGHT = 540;
/** A layer with a smaller factor than this is part of the sky. */
const SKY_DEPTH = 0.05;
/** Land is raised by this share of the water's depth, so that its foot stays under water. */
const RAISED_SHARE = 0.8;

/**
 * Where a new layer goes:
 * - `far`: as far back as its own factor puts it;
 * - `sky`: in front of the sky and all that is in it;
 * - `selected`: directly in front of the selected layer;
 * - `land`: the same if that is land, and otherwise in front of all the land;
 * - `shore`: in front of all the land;
 * - `front`: in front of everything.
 */
export type Place = 'far' | 'sky' | 'selected' | 'land' | 'shore' | 'front';

export interface Surroundings {
  /** The view's height, px. */
  height: number;
  selected: number | undefined;
}

/** Multiplies all the lengths in a value. */
function scaled(value: unknown, path: Path, scale: number): unknown {
  if (Array.isArray(value)) return value.map((item, n) => scaled(item, [...path, n], scale));
  if (isRecord(value))
    return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, scaled(item, [...path, key], scale)]));
  // A layer's `period` is a length if it has axes, and its `scale` sizes an image that has no width and height.
  const isSize = isLength(path) || path[0] === 'scale' || (path[0] === 'period' && path[1] === 'x');
  return typeof value === 'number' && isSize ? Number((value * scale).toPrecision(3)) : value;
}

/** The index of the layer that the new one goes directly in front of, or -1 for the very back. */
function layerBehind(
  layers: readonly LayerConfig[],
  place: Place,
  depth: number,
  selected: number | undefined,
): number {
  const order = drawOrderOf(layers);
  const isInSky = (n: number): boolean => depthOf(layers, n) < SKY_DEPTH;
  const isLand = (n: number): boolean => !isInSky(n) && !['weather', 'water'].includes(kindOf(layers[n]));
  const lastBefore = (isNearer: (n: number) => boolean): number => {
    const rank = order.findIndex(isNearer);
    return order[(rank < 0 ? order.length : rank) - 1] ?? -1;
  };
  const sky = lastBefore((n) => !isInSky(n));
  if (place === 'far') return lastBefore((n) => depthOf(layers, n) > depth);
  if (place === 'sky') return sky;
  if (place === 'front') return order.at(-1) ?? -1;
  if (selected !== undefined && place === 'selected') return selected;
  // What stands on the selected land stays next to it.
  if (selected !== undefined && place === 'land' && isLand(selected))
    return order.findLast((n) => baseOf(layers, n) === baseOf(layers, selected)) ?? selected;
  return order.findLast(isLand) ?? sky;
}

/**
 * Raises what stands on the bottom of the view to the shore of the water in front of it, which would drown it. That is
 * all the land when the scene gets its first water, and afterwards each new layer.
 */
function raiseToShore(draft: Draft, added: number, height: number): void {
  const { layers } = draft;
  const order = drawOrderOf(layers);
  const [water, ...otherWaters] = order.filter((n) => layers[n].kind === 'water');
  if (water === undefined) return;
  const depth = (1 - pointOf(layers[water].align, 0).y) * height - pointOf(layers[water].offset, 0).y;
  for (const n of sceneryOf(layers)) {
    const isDue = n === added || (water === added && otherWaters.length === 0);
    if (isDue && order.indexOf(n) < order.indexOf(water) && pointOf(layers[n].align, 0).y === 1)
      draft.set(['layers', n, 'offset', 'y'], Math.round(pointOf(layers[n].offset, 0).y - RAISED_SHARE * depth));
  }
}

/** Adds a ready-made layer to the scene, and returns its id. */
export function addFitted(draft: Draft, layer: LayerConfig, place: Place, { height, selected }: Surroundings): string {
  const { layers } = draft;
  const isNewScene = layers.length === 0 && !draft.get(['screen']);
  if (isNewScene) draft.set(['screen'], { height: DESIGN_HEIGHT });
  const viewHeight = isNewScene ? DESIGN_HEIGHT : height;
  const fitted = scaled(layer, [], viewHeight / DESIGN_HEIGHT) as LayerConfig;
  const wanted = pointOf(layer.factor, 1).x;
  const behind = layerBehind(layers, place, wanted, selected);
  if (sceneryOf([layer]).length > 0) {
    // Water belongs at the depth of its shore, or the shore would slide on it.
    const shore = kindOf(layer) === 'water' ? Math.max(0, ...sceneryOf(layers).map((n) => depthOf(layers, n))) : 0;
    fitted.factor = factorWithDepth(
      layer.factor,
      (place === 'shore' && shore) || depthAtRank(layers, drawOrderOf(layers).indexOf(behind) + 1, 1, wanted),
    );
    if (layers[behind]?.zoomFactor === 'depth') fitted.zoomFactor ??= 'depth';
  }
  const index = insertLayer(draft, fitted, behind);
  raiseToShore(draft, index, viewHeight);
  return idsOf(draft.layers)[index];
}
