import type { LayerConfig, TileLayerConfig } from 'bitecs-parallax';
import { depthAtRank } from '../editing/depth.js';
import type { Draft } from '../editing/draft.js';
import { drawOrderOf, groundIdOf, pointOf, round } from '../editing/layers.js';
import { couldBeSky, frameOf, hangs, isAirborne } from './backdrops.js';
import type { ImageTraits } from './image-traits.js';
import { BUILT, labelsOf, namesAirborne, SKY, says, stemOfImage } from './names.js';
import {
  airRank,
  FASTEST_AIRBORNE,
  factorOf,
  frontRank,
  inDrawOrder,
  insertAtRank,
  type KnownImages,
  rankAfterSky,
  traitsOfLayer,
} from './scene-layers.js';
import { hiddenShare, type View, viewOf } from './views.js';

/* Turns backdrops that are in order into tile layers. */

/** A pack's factors grow by equal ratios from about this to 1. */
const FARTHEST_FACTOR = 0.06;
/** A layer of clouds or birds takes this share of the step in depth that a layer of land takes. */
const AIRBORNE_STEP = 0.25;
/** A cropped band is raised, in steps of this share of the picture's height, if more than this share is hidden. */
const LIFT_STEP = 0.04;
const MOST_HIDDEN = 0.85;
/** The summits of terrain that gives no `height`, px. */
const TERRAIN_HEIGHT = 200;

export interface Fit {
  /** The viewport's height, px. */
  height: number;
  scale: number;
}

/**
 * @param images from back to front
 * @returns the index of the frontmost layer that was added
 */
export function addBackdrops(
  draft: Draft,
  images: readonly ImageTraits[],
  known: KnownImages,
  fit: Fit,
  note: (message: string) => void,
): number {
  const isCoarse = images.every((image) => image.isLowRes);
  const pixelArt = (isCoarse && images.filter(({ isPixelArt }) => isPixelArt).length > images.length / 2) || undefined;
  const isPack = images.length > 1 && draft.layers.every((layer) => groundIdOf(layer) || factorOf(layer) === 0);
  const labels = labelsOf(images);
  const factors = packFactorsOf(images, labels);
  const lifts = liftsOf(images, labels);
  let [index, least] = [0, 0];
  const ids = images.map((image, n) => {
    const { layers } = draft;
    const isSky = couldBeSky(image);
    const isInSky = isAirborne(image, labels[n]);
    const rank = Math.max(least, isPack && !isSky ? layers.length : rankFor(image, isInSky, layers, known, fit));
    const isLoneSky = images.length + layers.length === 1 && !says(stemOfImage(image), SKY);
    const nearer = isPack ? factors[n] : depthAtRank(layers, rank, isInSky ? FASTEST_AIRBORNE : 1);
    const factor = isSky ? Number(isLoneSky) / 10 : nearer;
    const isShort = isSky && Math.abs(image.height * fit.scale - fit.height) > 1;
    // Do not extend an opaque band upwards: it would cover everything behind it.
    const top = image.isOpaque && !isSky ? undefined : image.top;
    const layer: TileLayerConfig = {
      // A name that is cut down to its number would be hard to tell from the factor beside it in the list.
      id: /^[\d_]+$/.test(labels[n]) && labels[n] !== stemOfImage(image) ? `layer ${labels[n]}` : labels[n],
      image: image.name,
      factor: { x: factor, y: round(factor / 4) },
      // Far layers hardly zoom, so a sky with a sun in it does not shrink into a row of suns.
      zoomFactor: 'depth',
      align: hangs(image, labels[n]) && !isSky ? undefined : { y: 1 },
      offset: lifts[n] > 0 ? { y: -Math.round(lifts[n] * fit.scale) } : undefined,
      fit: isShort ? 'height' : undefined,
      scale: isShort || fit.scale === 1 ? undefined : fit.scale,
      mirror: isMirrored(image) || undefined,
      extend: top || image.bottom ? { top, bottom: image.bottom } : undefined,
      pixelArt,
    };
    index = insertAtRank(draft, layer, rank);
    least = drawOrderOf(draft.layers).indexOf(index) + 1;
    return `"${draft.layers[index].id}"`;
  });
  const mirrored = ids.filter((_, n) => isMirrored(images[n])).join(', ');
  const seamed = ids.filter((_, n) => images[n].hasSeam && !isMirrored(images[n])).join(', ');
  if (mirrored)
    note(
      `The edges of ${mirrored} do not meet, so every other copy is mirrored. Turn Mirror off if there is lettering.`,
    );
  if (seamed)
    note(
      `The edges of ${seamed} do not meet. Turn Mirror on to hide the seam, but any signs will then read backwards.`,
    );
  return index;
}

/** Mirroring hides a seam in a landscape. Buildings may have lettering, and among their walls a seam hardly shows. */
function isMirrored({ hasSeam, hidesSeam, path, name }: ImageTraits): boolean {
  return hasSeam && !hidesSeam && !says(path ?? name, BUILT);
}

function packFactorsOf(images: readonly ImageTraits[], labels: readonly string[]): number[] {
  const inSky = images.map((image, n) => couldBeSky(image) || isAirborne(image, labels[n]));
  let depth = 0;
  const depths = images.map((image, n) => {
    if (!couldBeSky(image)) depth += inSky[n] ? AIRBORNE_STEP : 1;
    return depth;
  });
  const nearest = inSky.at(-1) || namesAirborne(labels[labels.length - 1]) ? FASTEST_AIRBORNE : 1;
  return depths.map((own) => round(nearest * FARTHEST_FACTOR ** (1 - own / depth)));
}

/** How far to raise each image, in its own px, so that a band which was cropped shows above those in front of it. */
function liftsOf(images: readonly ImageTraits[], labels: readonly string[]): number[] {
  const frame = frameOf(images);
  const fronts: View[] = [];
  const lifts = images.map(() => 0);
  for (let n = images.length - 1; n >= 0; n--) {
    const image = images[n];
    if (couldBeSky(image) || hangs(image, labels[n])) continue;
    const step = LIFT_STEP * frame.height;
    const view = (): View => viewOf(image, frame, 1, lifts[n]);
    // Only the image itself counts, and not what extends it downwards.
    const own = (): View => viewOf({ ...image, bottom: undefined }, frame, 1, lifts[n]);
    while (image.height + lifts[n] + step <= frame.height && hiddenShare(own(), fronts) > MOST_HIDDEN) lifts[n] += step;
    fronts.push(view());
  }
  return lifts;
}

/** A backdrop normally goes in front. Things in the sky, and one that would hide an existing layer, go further back. */
function rankFor(
  image: ImageTraits,
  isInSky: boolean,
  layers: readonly LayerConfig[],
  known: KnownImages,
  fit: Fit,
): number {
  if (couldBeSky(image)) return rankAfterSky(layers, known);
  if (isInSky) return airRank(layers, known);
  const hidden = inDrawOrder(layers).findIndex((layer) => reachOf(layer, known) <= 1.05 * image.solidUpTo * fit.scale);
  return hidden < 0 ? frontRank(layers) : hidden;
}

/** How far land reaches above the bottom of the view, in px. Infinity for any other layer. */
function reachOf(layer: LayerConfig, known: KnownImages): number {
  if (pointOf(layer.align, 0).y !== 1) return Infinity;
  const lift = -pointOf(layer.offset, 0).y;
  if (layer.kind === 'terrain') return lift + Math.max(...[layer.height ?? TERRAIN_HEIGHT].flat());
  const traits = traitsOfLayer(layer, known);
  if (!traits || couldBeSky(traits)) return Infinity;
  return lift + traits.showsUpTo * pointOf((layer as TileLayerConfig).scale, 1).y;
}
