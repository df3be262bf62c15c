import type { Size } from 'bitecs-parallax';
import { hexOf } from '../../src/formats/reading/color.js';
import type { LoadedImage } from '../images/loaded-images.js';

/** Facts about an image's pixels that suggest how it is meant to be used. Sizes are in px, not texels. */
export interface ImageTraits extends Size {
  name: string;
  /** The share of the image that is opaque, from 0 to 1. */
  coverage: number;
  isOpaque: boolean;
  /**
   * Heights above the bottom edge: up to where every row is fully opaque, and where the visible part starts and ends.
   */
  solidUpTo: number;
  showsFrom: number;
  showsUpTo: number;
  /** Whether the picture touches both the left and the right edge, as a band of scenery does. */
  spansWidth: boolean;
  /** Whether the left and right edges meet without a seam when the image repeats. */
  isSeamless: boolean;
  /** Set if the edge is opaque: true if it is one flat colour, and otherwise its mean colour. */
  top?: true | string;
  bottom?: true | string;
  /** Whether it has few enough texels to be pixel art. */
  isLowRes: boolean;
  isPixelArt: boolean;
  /** Whether the image is a low, wide band. Set by `withIsLow`. */
  isLow?: boolean;
}

/** The tallest image, in texels, that can count as pixel art. It must also have hard edges and few colours. */
const PIXEL_ART_HEIGHT = 400;

export function traitsOf(name: string, { canvas, resolution }: LoadedImage): ImageTraits {
  const context = canvas.getContext('2d') as CanvasRenderingContext2D;
  return traitsOfPixels(name, context.getImageData(0, 0, canvas.width, canvas.height), resolution);
}

/** @param resolution texels for each px */
export function traitsOfPixels(
  name: string,
  { width, height, data }: Size & { data: Uint8ClampedArray },
  resolution: number,
): ImageTraits {
  const texels = new Uint32Array(data.buffer);
  const colors = new Set<number>();
  let [solid, soft, first, last, lastOpen] = [0, 0, -1, texels.length - 1, -1];
  for (let n = 0; n < texels.length; n++) {
    const alpha = data[4 * n + 3];
    if (alpha > 250) solid++;
    else if (alpha > 4) soft++;
    if (alpha <= 250) lastOpen = n;
    if (alpha > 64) last = n;
    if (alpha > 64 && first < 0) first = n;
    if (alpha > 4 && colors.size <= 256) colors.add(texels[n]);
  }
  const line = (start: number, stride: number, length: number): number[][] =>
    Array.from({ length }, (_, n) => [...data.subarray(4 * (start + n * stride), 4 * (start + n * stride) + 4)]);
  const column = (x: number): number[][] => line(Math.max(0, Math.min(x, width - 1)), width, height);
  const [left, right] = [column(0), column(width - 1)];
  const shown = (side: number[][]): number => side.filter(([, , , alpha]) => alpha > 128).length / side.length;
  const inner = Math.max(distance(left, column(1)), distance(right, column(width - 2)));
  const heightOf = (texel: number): number => (height - 1 - Math.floor(texel / width)) / resolution;
  const isLowRes = height <= PIXEL_ART_HEIGHT;
  return {
    name,
    solidUpTo: heightOf(lastOpen),
    showsFrom: heightOf(last),
    showsUpTo: heightOf(first) + 1 / resolution,
    width: width / resolution,
    height: height / resolution,
    coverage: (solid + soft / 2) / texels.length,
    isOpaque: solid > 0.995 * texels.length,
    spansWidth: Math.min(shown(left), shown(right)) > 0.05,
    isSeamless: distance(left, right) < 3 * inner + 12,
    top: edgeOf(line(0, 1, width)),
    bottom: edgeOf(line(width * (height - 1), 1, width)),
    isLowRes,
    isPixelArt: isLowRes && !/\.svg$/i.test(name) && colors.size <= 256 && soft < 0.002 * solid,
  };
}

/** How far two lines of texels differ on average, 0 to 255. */
function distance(a: number[][], b: number[][]): number {
  const shade = (texel: number[], n: number): number => (n === 3 ? texel[3] : (texel[n] * texel[3]) / 255);
  return (
    a.reduce((sum, texel, y) => sum + Math.max(...texel.map((_, n) => Math.abs(shade(texel, n) - shade(b[y], n)))), 0) /
    a.length
  );
}

function edgeOf(row: number[][]): true | string | undefined {
  if (row.filter(([, , , alpha]) => alpha > 250).length < 0.97 * row.length) return undefined;
  const mean = [0, 1, 2].map((n) => row.reduce((sum, texel) => sum + texel[n], 0) / row.length);
  const isEven = row.every((texel) => texel[3] > 250 && mean.every((value, n) => Math.abs(texel[n] - value) < 6));
  return isEven || hexOf([mean[0] / 255, mean[1] / 255, mean[2] / 255, 1]);
}
