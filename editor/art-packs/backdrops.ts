import { stemOf } from '../../common/image-names.js';
import type { ImageTraits } from './image-traits.js';

/* Decides which dropped images are backdrops, which become tile layers, and in what order they go. */

const FLATTENED = /preview|thumb|screen.?shot|mock.?up|composit|merged|flat|complete|example|sample|demo|full|\ball\b/i;
const GROUND = /(?<![a-z])(ground|floor|road|grass)/i;
const SKY = /sky|star|sun|moon/i;

export function backdropsAmong(images: readonly ImageTraits[], viewHeight: number, isEmpty: boolean): ImageTraits[] {
  const isBand = ({ width, height, spansWidth, isOpaque }: ImageTraits): boolean =>
    spansWidth && width >= 128 && (isOpaque || width >= 1.3 * height);
  const bands = images.filter(isBand);
  const height = bands.length > 0 && isEmpty ? Math.max(...bands.map((band) => band.height)) : viewHeight;
  const isLarge = (image: ImageTraits): boolean =>
    image.width >= 1.2 * height ||
    (image.isOpaque && (image.height >= 0.9 * height || (isEmpty && bands.length === 0)));
  const sure = images.filter((image) => isBand(image) || isLarge(image));
  // Artists export all the layers of one picture at the same height, so a wide image of that height is a backdrop too.
  return images.filter((image) =>
    sure.some((other) => other === image || (other.height === image.height && image.width >= other.width / 2)),
  );
}

/** The backdrops that would cover the sky: flattened previews of the whole art pack, and alternative skies. */
export function redundantBackdrops(backdrops: readonly ImageTraits[]): ImageTraits[] {
  const tallest = Math.max(...backdrops.map(({ height }) => height));
  const full = backToFront(backdrops.filter(({ isOpaque, isLow, height }) => isOpaque && !isLow && height === tallest));
  const isFlattened = ({ name }: ImageTraits): boolean => FLATTENED.test(stemOf(name));
  const sky = full.find((image) => !isFlattened(image)) ?? (full.length === backdrops.length ? full[0] : undefined);
  return full.filter((image) => image !== sky);
}

/**
 * Sets `isLow`: whether the image is a low, wide band in a view of this height. An opaque low band is treated as
 * ground, such as a street or a sea, unless its name suggests a sky.
 */
export function withIsLow(image: ImageTraits, viewHeight: number): ImageTraits {
  return { ...image, isLow: image.height < 0.4 * viewHeight && image.width > 3 * image.height };
}

function isGround({ name, isOpaque, isLow = false }: ImageTraits): boolean {
  return GROUND.test(stemOf(name)) || (isOpaque && isLow && !SKY.test(stemOf(name)));
}

export function couldBeSky(image: ImageTraits): boolean {
  return image.isOpaque && !isGround(image);
}

/** Whether `front` fully occludes `behind` at any scroll position, when both are aligned to the bottom of the view. */
export function occludes(front: ImageTraits, behind: ImageTraits, scales = [1, 1]): boolean {
  return !couldBeSky(behind) && behind.showsUpTo * scales[1] <= 1.05 * front.solidUpTo * scales[0];
}

/**
 * Sorts backdrops from back to front. Opaque skies go first, and no image goes behind one that would occlude it.
 * Otherwise, numbered images go in number order, starting at the end that has more coverage. Images without numbers go
 * by the depth that their names suggest, and then from most coverage to least.
 */
export function backToFront(images: readonly ImageTraits[]): ImageTraits[] {
  const numberOf = ({ name }: ImageTraits): number => Number(stemOf(name).match(/\d+/g)?.at(-1));
  const isNumbered =
    new Set(images.map(numberOf)).size === images.length && images.every((image) => numberOf(image) >= 0);
  const depthOf = (image: ImageTraits): number => {
    const says = (pattern: RegExp): number => Number(pattern.test(stemOf(image.name)));
    return (
      3 * Number(isGround(image)) +
      2 * says(/fore|front|near|close|\bfg\b/i) -
      2 * says(/far|distant/i) -
      says(/back|bg/i) -
      3 * says(/cloud/i) -
      5 * says(SKY)
    );
  };
  const ordered = images.toSorted((a, b) =>
    isNumbered ? numberOf(a) - numberOf(b) : depthOf(a) - depthOf(b) || b.coverage - a.coverage,
  );
  if (isNumbered && ordered.length > 1 && ordered[0].coverage < ordered[ordered.length - 1].coverage) ordered.reverse();

  const result: ImageTraits[] = [];
  for (const image of ordered.sort((a, b) => Number(couldBeSky(b)) - Number(couldBeSky(a)))) {
    const hidden = result.findIndex((other) => occludes(image, other));
    result.splice(hidden < 0 ? result.length : hidden, 0, image);
  }
  return result;
}
