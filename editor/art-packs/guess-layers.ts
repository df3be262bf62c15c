import type { LayerConfig } from 'bitecs-parallax';
import { depthAtRank } from '../editing/depth.js';
import type { Draft } from '../editing/draft.js';
import { idsOf, insertLayer, round } from '../editing/layers.js';
import { addBackdrops, type Fit } from './backdrop-layers.js';
import { backdropsAmong, frameOf, withIsLow } from './backdrops.js';
import { depthOrderOf } from './depth-order.js';
import { setFlyingPieces } from './flying-pieces.js';
import type { ImageTraits } from './image-traits.js';
import { folderOf, namesAirborne, namesHeavenly, stemOfImage } from './names.js';
import {
  airRank,
  FASTEST_AIRBORNE,
  frontRank,
  groundLayerFor,
  heavenRank,
  insertAtRank,
  isFlying,
  type KnownImages,
  rankAfterSky,
} from './scene-layers.js';
import { extrasAmong, otherBackgrounds, previewsAmong, variantsAmong } from './set-aside.js';
import { scatterOf, stripOf } from './small-images.js';

/* Guesses layers and their options for images that were dropped without a scene file. */

export interface GuessContext {
  known: KnownImages;
  /** The viewport's height, px. */
  height: number;
  selected: number | undefined;
  note(message: string): void;
}

/** The dropped images, by what becomes of them. */
interface Sorted {
  backdrops: ImageTraits[];
  small: ImageTraits[];
  /** A flattened picture of the backdrops. */
  preview?: ImageTraits;
  hidden: ImageTraits[];
  /** The backdrops of other backgrounds, which get no layers. */
  unused: ImageTraits[];
}

/** Adds layers for the dropped images, and returns the index of the layer to select. */
export function addGuessedLayers(draft: Draft, dropped: readonly ImageTraits[], context: GuessContext): number {
  const isEmpty = draft.layers.length === 0;
  const { backdrops, small, preview, hidden, unused } = sortOut(dropped, context.height, isEmpty);
  const shown = [...context.known.values()].map((image) => withIsLow(image, context.height));
  const known = new Map([...shown, ...backdrops].map((image) => [image.name, image]));
  const setsScreen = isEmpty && !draft.get(['screen']);
  const fit = fitOf(backdrops, context.height, setsScreen);
  if (setsScreen) draft.set(['screen'], { height: Math.round(fit.height) });
  let { selected } = context;

  if (backdrops.length > 0) {
    const { backToFront, isSure } = depthOrderOf(backdrops, preview);
    selected = addBackdrops(draft, backToFront, known, fit, context.note);
    if (!isSure)
      context.note(
        'The order of these layers is a guess. If it is back to front, press "Reverse the order". ' +
          'Or drag the layers into place, and then press "Spread by depth".',
      );
  }
  if (small.length > 0 && backdrops.length === 0 && selected !== undefined && isFlying(draft.layers[selected]))
    setFlyingPieces(draft, selected, small, fit.height);
  else if (small.length > 0) selected = addSmallImages(draft, small, { ...context, known, selected, ...fit });

  for (const image of hidden.toReversed()) {
    const layer = { id: stemOfImage(image), image: image.name, factor: 0, fit: 'height', visible: false } as const;
    const index = insertAtRank(draft, layer, rankAfterSky(draft.layers, known));
    if (selected !== undefined && index <= selected) selected++;
  }
  for (const image of hidden) {
    const reason = image.isOpaque
      ? 'would cover all that is behind it'
      : 'seems to be a copy, or no part of the picture';
    context.note(`${stemOfImage(image)} ${reason}, so it was added hidden.`);
  }
  if (unused.length > 0)
    context.note(
      `These images make several backgrounds, so only the one with ${folderOf(backdrops[0])}${stemOfImage(backdrops[0])} ` +
        'was used. To use another, drop it alone on a new scene.',
    );
  return selected ?? 0;
}

function sortOut(dropped: readonly ImageTraits[], viewHeight: number, isEmpty: boolean): Sorted {
  const without = (images: readonly ImageTraits[], ...others: ImageTraits[][]): ImageTraits[] =>
    images.filter((image) => !others.flat().includes(image));
  const large = backdropsAmong(dropped, viewHeight, isEmpty);
  const unused = otherBackgrounds(large);
  const previews = previewsAmong(without(large, unused));
  const extras = extrasAmong(without(dropped, unused, previews), without(large, unused, previews), previews[0]);
  // A preview is often larger than the layers, so sizes are judged again without it.
  const rest = without(dropped, unused, previews, extras);
  const reach = Math.max(isEmpty ? 0 : viewHeight, ...rest.map(({ height }) => height));
  const skyHeight = Math.max(0, ...rest.map(({ height, isOpaque }) => (isOpaque ? height : 0)));
  const images = rest.map((image) => withIsLow(image, reach, skyHeight));
  const backdrops = backdropsAmong(images, viewHeight, isEmpty);
  const variants = variantsAmong(backdrops);
  return {
    backdrops: without(backdrops, variants),
    small: without(images, backdrops),
    preview: previews[0],
    hidden: [...previews, ...extras, ...variants],
    unused,
  };
}

/** @param setsScreen whether the view's height is still free to suit the art */
function fitOf(backdrops: readonly ImageTraits[], viewHeight: number, setsScreen: boolean): Fit {
  if (backdrops.length === 0) return { height: viewHeight, scale: 1 };
  const own = frameOf(backdrops).height;
  const isWhole = backdrops.some(({ isOpaque }) => isOpaque) || backdrops.length > 1;
  const suitsScreen = isWhole || own > viewHeight / 2 || backdrops[0].isPixelArt;
  const height = setsScreen && suitsScreen ? own * (isWhole ? 1 : 2) : viewHeight;
  const fills = own > height || (isWhole && backdrops.filter((image) => image.height === own).length > 1);
  return { height, scale: fills ? round(height / own) : 1 };
}

/** Stands small images on a hill, or scatters them in the sky. Returns the index of the layer to select. */
function addSmallImages(draft: Draft, images: readonly ImageTraits[], context: GuessContext): number {
  const { known, height } = context;
  const airborne = images.filter((image) => namesAirborne(stemOfImage(image)));
  const standing = images.filter((image) => !airborne.includes(image));
  let strip: number | undefined;
  if (standing.length > 0) {
    const hill = groundLayerFor(draft.layers, known, context.selected);
    const layer = stripOf(standing, draft.layers[hill] as LayerConfig | undefined, idsOf(draft.layers)[hill], height);
    strip = hill < 0 ? insertAtRank(draft, layer, frontRank(draft.layers)) : insertLayer(draft, layer, hill);
    if (airborne.length === 0) return strip;
  }
  const isBeyondClouds = airborne.every((image) => namesHeavenly(stemOfImage(image)));
  const rank = (isBeyondClouds ? heavenRank : airRank)(draft.layers, known);
  const factor = depthAtRank(draft.layers, rank, FASTEST_AIRBORNE);
  const scatter = insertAtRank(draft, scatterOf(airborne, height, factor), rank);
  return strip === undefined ? scatter : strip + Number(scatter <= strip);
}
