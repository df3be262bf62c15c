import type { LayerConfig, TileLayerConfig } from 'bitecs-parallax';
import type { Draft } from '../editing/draft.js';
import { drawOrderOf, groundIdOf, idsOf, insertLayer, kindOf, pointOf } from '../editing/layers.js';
import { couldBeSky, isAirborne } from './backdrops.js';
import type { ImageTraits } from './image-traits.js';
import { namesAirborne, namesClouds } from './names.js';

/* Finds places for new layers among those that a scene has. A rank is a position in the draw order, from the back. */

/** The traits of the images in a scene's tile layers, by name. */
export type KnownImages = ReadonlyMap<string, ImageTraits>;

/** Things in the sky move no faster than this, unless land that is behind them does. */
export const FASTEST_AIRBORNE = 0.4;

/** Whether the layer's pieces fly, as rain does. Such a layer has no one depth. */
export const isFlying = (layer: LayerConfig): boolean => layer.kind === 'emitter' || layer.kind === 'weather';
export const factorOf = ({ factor }: LayerConfig): number => pointOf(factor, 1).x;
export const inDrawOrder = (layers: readonly LayerConfig[]): LayerConfig[] => drawOrderOf(layers).map((n) => layers[n]);

export function traitsOfLayer(layer: LayerConfig, known: KnownImages): ImageTraits | undefined {
  return kindOf(layer) === 'tile' ? known.get((layer as TileLayerConfig).image ?? '') : undefined;
}

/** @returns the new layer's index */
export function insertAtRank(draft: Draft, layer: LayerConfig, rank: number): number {
  return insertLayer(draft, layer, drawOrderOf(draft.layers)[rank - 1] ?? -1);
}

/** The rank just in front of the scene's sky, which is a rearmost layer that fills the view. 0 if there is none. */
export function rankAfterSky(layers: readonly LayerConfig[], known: KnownImages): number {
  const [back] = inDrawOrder(layers);
  if (!back || kindOf(back) !== 'tile') return 0;
  const { image = '#' } = back as TileLayerConfig;
  const traits = known.get(image);
  return Number(image.startsWith('#') || Boolean(traits && couldBeSky(traits)));
}

/** The rank in front of all the scenery, but behind any weather that is in front of it all. */
export function frontRank(layers: readonly LayerConfig[]): number {
  return inDrawOrder(layers).findLastIndex((layer) => !isFlying(layer)) + 1;
}

/** The rank for things in the sky: in front of the stars and clouds that are there, and behind all the land. */
export function airRank(layers: readonly LayerConfig[], known: KnownImages): number {
  const isLand = (layer: LayerConfig): boolean => {
    const traits = traitsOfLayer(layer, known);
    if (traits) return !couldBeSky(traits) && !isAirborne(traits, layer.id) && !namesAirborne(layer.id ?? '');
    return (
      layer.kind === 'terrain' || layer.kind === 'water' || (!isFlying(layer) && factorOf(layer) > FASTEST_AIRBORNE)
    );
  };
  const first = rankAfterSky(layers, known);
  const rank = inDrawOrder(layers).findIndex((layer, n) => n >= first && isLand(layer));
  return rank < 0 ? frontRank(layers) : rank;
}

/** The rank for suns, moons and stars: as for other things in the sky, but behind any clouds. */
export function heavenRank(layers: readonly LayerConfig[], known: KnownImages): number {
  const [first, last] = [rankAfterSky(layers, known), airRank(layers, known)];
  const clouds = inDrawOrder(layers).findIndex((layer, n) => n >= first && namesClouds(layer.id ?? ''));
  return clouds < 0 ? last : Math.min(clouds, last);
}

/**
 * The index of the layer that small images should stand on: the selected tile or terrain, or the one that the selected
 * layer stands on, or else the frontmost terrain or tile with a solid bottom edge. -1 if there is none.
 */
export function groundLayerFor(layers: readonly LayerConfig[], known: KnownImages, selected?: number): number {
  const order = drawOrderOf(layers).slice(rankAfterSky(layers, known));
  const isTerrain = (layer: LayerConfig): boolean => layer.kind === 'terrain' && !layer.flipY;
  const on = selected === undefined ? undefined : groundIdOf(layers[selected]);
  const chosen = on === undefined ? (selected ?? -1) : idsOf(layers).indexOf(on);
  if (order.includes(chosen) && (isTerrain(layers[chosen]) || traitsOfLayer(layers[chosen], known))) return chosen;
  const isGround = (layer: LayerConfig): boolean =>
    layer.visible !== false && (isTerrain(layer) || traitsOfLayer(layer, known)?.bottom !== undefined);
  return order.findLast((n) => isGround(layers[n])) ?? -1;
}
