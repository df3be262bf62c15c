import type { LayerConfig, TileLayerConfig } from 'bitecs-parallax';
import { stemOf } from '../../common/image-names.js';
import { idsOf } from '../../src/scene/config/scene.js';
import type { Draft } from '../editing/draft.js';
import { drawOrderOf, groundIdOf, insertLayer, kindOf, pointOf, round } from '../editing/layers.js';
import { backdropsAmong, backToFront, couldBeSky, occludes, redundantBackdrops, withIsLow } from './backdrops.js';
import type { ImageTraits } from './image-traits.js';
import { scatterOf, stripOf } from './small-images.js';

/* Guesses layers and their options for images that were dropped without a scene file. */

const AIRBORNE = /cloud|bird|star|sun|moon|planet|balloon|flake/i;

export interface GuessContext {
  /** The traits of the images in the scene's existing tile layers, by name. */
  known: ReadonlyMap<string, ImageTraits>;
  /** The viewport's height, px. */
  height: number;
  selected: number | undefined;
  note(message: string): void;
}

/** Adds layers for the dropped images, and returns the index of the layer to select. */
export function addGuessedLayers(draft: Draft, dropped: readonly ImageTraits[], context: GuessContext): number {
  const isEmpty = draft.layers.length === 0;
  const reach = Math.max(isEmpty ? 0 : context.height, ...dropped.map((image) => image.height));
  const images = dropped.map((image) => withIsLow(image, reach));
  const shown = [...context.known.values()].map((image) => withIsLow(image, context.height));
  const large = backdropsAmong(images, context.height, isEmpty);
  const redundant = redundantBackdrops(large);
  const backdrops = backToFront(large.filter((image) => !redundant.includes(image)));
  const small = images.filter((image) => !large.includes(image));
  const known = new Map([...shown, ...images].map((image) => [image.name, image]));
  let { height, selected } = context;
  if (backdrops.length > 0) {
    const tallest = Math.max(...backdrops.map((image) => image.height));
    const isWhole = backdrops.some(({ isOpaque }) => isOpaque) || backdrops.length > 1;
    if (isEmpty && !draft.get(['screen'])) {
      height = isWhole || tallest > height / 2 || backdrops[0].isPixelArt ? tallest * (isWhole ? 1 : 2) : height;
      draft.set(['screen'], { height });
    }
    const fills = tallest > height || (isWhole && backdrops.filter((image) => image.height === tallest).length > 1);
    selected = addBackdrops(draft, backdrops, known, { height, scale: fills ? round(height / tallest) : 1 });
  } else if (isEmpty && !draft.get(['screen'])) draft.set(['screen'], { height: Math.round(height) });
  for (const { name } of redundant) {
    const hiddenLayer = { id: stemOf(name), image: name, factor: 0, fit: 'height', visible: false } as const;
    const index = insertLayer(draft, hiddenLayer, skyOf(draft.layers, known));
    if (selected !== undefined && index <= selected) selected++;
    context.note(`${hiddenLayer.id} would cover all that is behind it, so it was added hidden.`);
  }
  const hill = groundLayerFor(draft.layers, known, selected);
  const hillId = idsOf(draft.layers)[hill];
  const [flying, standing] = [true, false].map((flies) =>
    small.filter(({ name }) => AIRBORNE.test(stemOf(name)) === flies),
  );
  const base = draft.layers[hill] as TileLayerConfig | undefined;
  if (standing.length > 0)
    selected = insertLayer(draft, stripOf(standing, base, hillId, height), base ? hill : draft.layers.length - 1);
  if (flying.length > 0) {
    const index = insertLayer(draft, scatterOf(flying, height), skyOf(draft.layers, known));
    selected = standing.length > 0 && selected !== undefined ? selected + Number(index <= selected) : index;
  }
  return selected ?? 0;
}

/** @returns the index of the frontmost layer that was added */
function addBackdrops(
  draft: Draft,
  images: readonly ImageTraits[],
  known: GuessContext['known'],
  fit: { height: number; scale: number },
): number {
  const isCoarse = images.every((image) => image.isLowRes);
  const pixelArt = (isCoarse && images.filter(({ isPixelArt }) => isPixelArt).length > images.length / 2) || undefined;
  const isPack = images.length > 1 && draft.layers.every((layer) => groundIdOf(layer) || factorOf(layer) === 0);
  let index = 0;
  images.forEach((image, n) => {
    const isSky = n === 0 && couldBeSky(image);
    const { layers } = draft;
    // A backdrop normally goes in front. A sky, or one that would occlude an existing layer, goes further back.
    const order = drawOrderOf(layers);
    const isHidden = (layer: TileLayerConfig): boolean => {
      const traits = kindOf(layer) === 'tile' && pointOf(layer.align, 0).y === 1 && known.get(layer.image ?? '');
      return Boolean(traits && occludes(image, traits, [fit.scale, pointOf(layer.scale, 1).y]));
    };
    const hidden = order.findIndex((other) => isHidden(layers[other] as TileLayerConfig));
    const rank = isSky ? Number(skyOf(layers, known) >= 0) : hidden < 0 ? order.length : hidden;
    const factors = order.map((other) => (groundIdOf(layers[other]) ? 0 : factorOf(layers[other])));
    const isLoneSky = images.length + layers.length === 1 && !/sky/i.test(stemOf(image.name));
    const inPack = 0.12 ** ((images.length - 1 - n) / (images.length - 1));
    const factor = isSky ? Number(isLoneSky) / 10 : round(isPack ? inPack : factorAtRank(factors, rank));
    const hangs = image.top !== undefined && image.bottom === undefined;
    const isShort = isSky && Math.abs(image.height * fit.scale - fit.height) > 1;
    // Do not extend an opaque band upwards: it would cover everything behind it.
    const top = image.isOpaque && !isSky ? undefined : image.top;
    const layer: TileLayerConfig = {
      id: stemOf(image.name),
      image: image.name,
      factor: { x: factor, y: round(factor / 4) },
      align: hangs ? undefined : { y: 1 },
      fit: isShort ? 'height' : undefined,
      scale: isShort || fit.scale === 1 ? undefined : fit.scale,
      mirror: (image.spansWidth && !image.isSeamless) || undefined,
      extend: top || image.bottom ? { top, bottom: image.bottom } : undefined,
      pixelArt,
    };
    index = insertLayer(draft, layer, order[rank - 1] ?? -1);
  });
  return index;
}

function factorOf({ factor }: LayerConfig): number {
  return pointOf(factor, 1).x;
}

/**
 * The factor for a layer inserted at `rank`: halfway between its neighbours' factors. At the front it goes only part of
 * the way to 1, which leaves room for more layers.
 */
function factorAtRank(factors: readonly number[], rank: number): number {
  const behind = Math.max(0, ...factors.slice(0, rank));
  if (rank < factors.length) return (behind + Math.max(behind, factors[rank])) / 2;
  return behind + (behind < 1 ? (1 - behind) / 4 : 0.2);
}

function fillsView(layer: LayerConfig, known: GuessContext['known']): boolean {
  const { image = '#', gradient } = layer as TileLayerConfig;
  const traits = known.get(image);
  return (
    kindOf(layer) === 'tile' &&
    (gradient !== undefined || image.startsWith('#') || Boolean(traits && couldBeSky(traits)))
  );
}

/** The index of the rearmost layer if that layer fills the view; otherwise -1. */
function skyOf(layers: readonly LayerConfig[], known: GuessContext['known']): number {
  const [back] = drawOrderOf(layers);
  return back !== undefined && fillsView(layers[back], known) ? back : -1;
}

/**
 * The index of the tile layer that small images should stand on: the selected tile, or the one that the selected layer
 * stands on, or else the frontmost tile with a solid bottom edge. -1 if there is none.
 */
function groundLayerFor(
  layers: readonly LayerConfig[],
  known: GuessContext['known'],
  selected: number | undefined,
): number {
  const traitsAt = (n: number): ImageTraits | undefined =>
    layers[n] && kindOf(layers[n]) === 'tile' ? known.get((layers[n] as TileLayerConfig).image ?? '') : undefined;
  const on = selected === undefined ? undefined : groundIdOf(layers[selected]);
  const chosen = on === undefined ? (selected ?? -1) : idsOf(layers).indexOf(on);
  const isSky = (n: number): boolean => n === skyOf(layers, known);
  if (traitsAt(chosen) && !isSky(chosen)) return chosen;
  return drawOrderOf(layers).findLast((n) => traitsAt(n)?.bottom && !isSky(n) && layers[n].visible !== false) ?? -1;
}
