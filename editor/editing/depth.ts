import type { LayerConfig, Point } from 'bitecs-parallax';
import type { Draft } from './draft.js';
import { setDrawOrder } from './layer-commands.js';
import { baseOf, drawOrderOf, kindOf, pointOf, round } from './layers.js';

/* Keeps the layers' factors in step with their draw order, so that what is in front moves faster. */

/** The factors that layers are spread between, if their own are too alike to give a range. */
const [FARTHEST, NEAREST] = [0.12, 1];
/** A new front layer goes only this share of the way to a factor of 1, which leaves room for more. */
const SHARE_OF_THE_REST = 0.25;
const RATIO_BEYOND_NEAREST = 1.2;

/** How near a layer is, as one number: the size of its factor on x, or on y if x is 0. A layer takes its ground's. */
export function depthOf(layers: readonly LayerConfig[], index: number): number {
  const { x, y } = pointOf(layers[baseOf(layers, index)].factor, 1);
  return Math.abs(x || y);
}

/**
 * The layers whose factor says how far away they are, from back to front. A sky or an overlay does not move, weather
 * and emitters are anywhere in the air, and a standing layer goes with its ground.
 */
export function sceneryOf(layers: readonly LayerConfig[]): number[] {
  const isScenery = (n: number): boolean =>
    baseOf(layers, n) === n && depthOf(layers, n) > 0 && !['weather', 'emitter'].includes(kindOf(layers[n]));
  return drawOrderOf(layers).filter(isScenery);
}

/** The layers that move more slowly than a visible layer behind them. */
export function tooSlowAmong(layers: readonly LayerConfig[]): number[] {
  const shown = sceneryOf(layers).filter((n) => layers[n].visible !== false);
  return shown.filter((n, rank) => shown.slice(0, rank).some((behind) => depthOf(layers, behind) > depthOf(layers, n)));
}

/**
 * The depth for a new layer, which must lie between its neighbours' depths.
 * @param rank its place in the draw order, counted from the back
 * @param nearest the most that it takes, unless a layer behind it has more
 * @param wanted the depth to take if that fits
 */
export function depthAtRank(layers: readonly LayerConfig[], rank: number, nearest = 1, wanted = 0): number {
  const behind = drawOrderOf(layers).slice(0, rank);
  const depths = (isBehind: boolean): number[] =>
    sceneryOf(layers).flatMap((n) => (behind.includes(n) === isBehind ? depthOf(layers, n) : []));
  const [far, near] = [Math.max(0, ...depths(true)), Math.min(...depths(false))];
  if (wanted > far && wanted < near) return wanted;
  if (near < Infinity) return round((far + Math.max(far, Math.min(near, nearest))) / 2);
  return round(far < nearest ? far + (nearest - far) * SHARE_OF_THE_REST : far * RATIO_BEYOND_NEAREST);
}

/** A factor with another depth, and the same direction and proportion between its axes. */
export function factorWithDepth(factor: LayerConfig['factor'], depth: number): number | Point {
  const { x, y } = pointOf(factor, 1);
  const scale = depth / Math.abs(x || y);
  return typeof factor === 'object' ? { x: round(x * scale), y: round(y * scale) } : round(x * scale);
}

/** The layers that "Reverse the order" and "Spread by depth" act on: several selected ones, or else all the scenery. */
export function sceneryAmong(layers: readonly LayerConfig[], selected: readonly number[]): number[] {
  return sceneryOf(layers).filter((n) => selected.length < 2 || selected.includes(n));
}

function setDepths(draft: Draft, indices: readonly number[], depths: readonly number[]): void {
  const { layers } = draft;
  for (const [rank, n] of indices.entries())
    draft.set(['layers', n, 'factor'], factorWithDepth(layers[n].factor, depths[rank]));
}

/**
 * Gives layers, which are listed from back to front, factors that rise. If their own are out of order, they get those
 * in order. Otherwise the factors are spaced by equal ratios, from their lowest to their highest.
 */
export function spreadByDepth(draft: Draft, indices: readonly number[]): void {
  const depths = indices.map((n) => depthOf(draft.layers, n));
  const sorted = depths.toSorted((a, b) => a - b);
  const [lowest, highest] = [sorted[0], sorted[sorted.length - 1]];
  const [far, near] = lowest < highest ? [lowest, highest] : [FARTHEST, NEAREST];
  const even = indices.map((_, rank) => far * (near / far) ** (rank / (indices.length - 1)));
  setDepths(draft, indices, sorted.join() === depths.join() ? even : sorted);
}

/** Reverses the order of layers, listed from back to front. They swap depths too, and take along what stands on them. */
export function reverseOrder(draft: Draft, indices: readonly number[]): void {
  const { layers } = draft;
  const order = drawOrderOf(layers);
  const withLoad = (n: number): number[] => order.filter((other) => baseOf(layers, other) === n);
  setDepths(
    draft,
    indices.toReversed(),
    indices.map((n) => depthOf(layers, n)),
  );
  setDrawOrder(
    draft,
    order.flatMap((n) => {
      if (indices.includes(n)) return withLoad(indices[indices.length - 1 - indices.indexOf(n)]);
      return indices.includes(baseOf(layers, n)) ? [] : n;
    }),
  );
}
