import type { Size } from 'bitecs-parallax';
import type { ImageTraits } from './image-traits.js';
import { BACKGROUND, GROUND, groupsOf, namesAirborne, SKY, says, stemOfImage, thingDepthOf } from './names.js';

/* Decides which dropped images are backdrops, which become tile layers, and what part each plays. */

/** The narrowest image that counts as a band of scenery whatever the view, in px. */
const BAND_WIDTH = 128;
/** An opaque image is a low band below this share of the view's height. Beside a taller sky it need not be wide. */
const LOW_BAND = 0.4;
/** What starts above this share of its image's height, and does not hang from the top, is in the sky. */
const FLOATING = 0.5;

export function backdropsAmong(images: readonly ImageTraits[], viewHeight: number, isEmpty: boolean): ImageTraits[] {
  const hasTwin = (width: number, height: number): boolean =>
    images.filter((image) => image.bottom && image.width === width && image.height === height).length > 1;
  const isBand = ({ width, height, spansWidth, isOpaque }: ImageTraits): boolean =>
    spansWidth && width >= BAND_WIDTH && (isOpaque || width >= 1.3 * height || hasTwin(width, height));
  const bands = images.filter(isBand);
  const height = bands.length > 0 && isEmpty ? frameOf(bands).height : viewHeight;
  // A sky is often a narrow slice of a gradient, and a sea one square of a pattern.
  const isFill = (image: ImageTraits): boolean =>
    image.height >= 0.9 * height ||
    (isEmpty && bands.length === 0) ||
    [SKY, BACKGROUND, /\b(sea|ocean)\b/].some((word) => says(stemOfImage(image), word));
  const isLarge = (image: ImageTraits): boolean => image.width >= 1.2 * height || (image.isOpaque && isFill(image));
  const sure = images.filter((image) => isBand(image) || isLarge(image));
  // Artists export all the layers of one picture at the same height, so an image of that height is a backdrop too if it
  // is wide, or runs from edge to edge.
  const belongsWith = (image: ImageTraits, other: ImageTraits): boolean =>
    other.height === image.height && (image.spansWidth || image.width >= other.width / 2);
  return images.filter((image) => sure.some((other) => belongsWith(image, other)));
}

/** The size of the picture that some images make together: the height that most of them share, or else the tallest. */
export function frameOf(images: readonly ImageTraits[]): Size {
  const [common] = groupsOf(images, ({ height }) => height).sort(
    (a, b) => b.length - a.length || b[0].height - a[0].height,
  );
  const tallest = Math.max(...images.map(({ height }) => height));
  const height = common.length >= images.length / 2 ? common[0].height : tallest;
  return { width: Math.max(...images.map((image) => (image.height <= height ? image.width : 0))), height };
}

/**
 * Sets `isLow`: whether the image is a low band in a view of this height. An opaque low band is treated as ground, such
 * as a street or a sea, unless its name suggests a sky.
 * @param skyHeight the height of the tallest opaque image beside it
 */
export function withIsLow(image: ImageTraits, viewHeight: number, skyHeight = 0): ImageTraits {
  const height = image.width > 3 * image.height ? viewHeight : Math.min(viewHeight, skyHeight);
  return { ...image, isLow: image.height < LOW_BAND * height };
}

export function couldBeSky(image: ImageTraits): boolean {
  const stem = stemOfImage(image);
  const isSkyByName = says(stem, SKY) || says(stem, BACKGROUND) || namesAirborne(stem);
  return image.isOpaque && (isSkyByName || !(image.isLow || (says(stem, GROUND) && image.width > 3 * image.height)));
}

/** Whether the image is of things in the sky. A bank of cloud that fills the bottom of the picture is like land. */
export function isAirborne(image: ImageTraits, label = stemOfImage(image)): boolean {
  const floats = image.showsFrom > FLOATING * image.height && image.showsUpTo < image.height;
  return namesAirborne(label) ? !image.bottom : floats && thingDepthOf(label) === undefined;
}

/** Whether the image belongs at the top of the view, if it is not as tall as the view. */
export function hangs(image: ImageTraits, label: string): boolean {
  return (image.top !== undefined && image.bottom === undefined) || isAirborne(image, label);
}
