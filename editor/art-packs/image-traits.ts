import type { Size } from 'bitecs-parallax';
import { hexOf } from '../../src/formats/reading/color.js';
import type { LoadedImage } from '../images/loaded-images.js';

/** Facts about an image's pixels that suggest how it is meant to be used. Sizes are in px, not texels. */
export interface ImageTraits extends Size {
  name: string;
  /** Its path among the dropped files, if it has just been dropped. */
  path?: string;
  /** RGBA texels from the centres of a grid of `COLUMNS` by `ROWS` cells that spans the image. */
  samples: Uint8ClampedArray;
  isOpaque: boolean;
  /**
   * Heights above the bottom edge: up to where every row is fully opaque, and where the visible part starts and ends.
   */
  solidUpTo: number;
  showsFrom: number;
  showsUpTo: number;
  /** Whether the picture touches both the left and the right edge, as a band of scenery does. */
  spansWidth: boolean;
  /** Whether the left and right edges fail to meet when the image repeats. */
  hasSeam: boolean;
  /** Whether it has a seam, and also has upright edges of its own that are about as plain to see, as buildings do. */
  hidesSeam: boolean;
  /** Set if the edge is opaque: true if it is one flat colour, and otherwise its mean colour. */
  top?: true | string;
  bottom?: true | string;
  /** Whether it has few enough texels to be pixel art. */
  isLowRes: boolean;
  isPixelArt: boolean;
  /** Whether the image is a band that is much lower than the view. Set by `withIsLow`. */
  isLow?: boolean;
}

export const COLUMNS = 128;
export const ROWS = 72;
/** A texel is solid above this alpha. */
export const SOLID = 250;
/** A texel is clear up to this alpha. */
export const CLEAR = 4;
/** A texel counts towards an image's outline above this alpha. */
const PLAIN_TO_SEE = 64;

/** An image counts as opaque above this share, which forgives a faint line along an edge. */
const OPAQUE_SHARE = 0.985;
/** How many rows of an image are scanned, and how many texels of each. A large image costs no more than this. */
const SCANNED_ROWS = 256;
const SCANNED_COLUMNS = 512;
/** The tallest image, in texels, that can count as pixel art. It must also have hard edges and few colours. */
const PIXEL_ART_HEIGHT = 400;
const PIXEL_ART_COLORS = 256;
/** The edges meet if they differ by less than this many times the step beside them, plus an allowance out of 255. */
const SEAM_RATIO = 3;
const SEAM_ALLOWANCE = 12;
/** A seam passes for one more wall among this many upright edges of at least this share of its strength. */
const UPRIGHTS = 4;
const UPRIGHT_STRENGTH = 0.5;

type Row = Uint8ClampedArray;

export function traitsOf(name: string, { canvas, resolution }: LoadedImage): ImageTraits {
  const context = canvas.getContext('2d') as CanvasRenderingContext2D;
  return traitsOfRows(name, canvas, (y) => context.getImageData(0, y, canvas.width, 1).data, resolution);
}

/** @param resolution texels for each px */
export function traitsOfPixels(name: string, image: Size & { data: Row }, resolution: number): ImageTraits {
  const rowAt = (y: number): Row => image.data.subarray(4 * image.width * y, 4 * image.width * (y + 1));
  return traitsOfRows(name, image, rowAt, resolution);
}

function traitsOfRows(name: string, size: Size, rowAt: (y: number) => Row, resolution: number): ImageTraits {
  const { width, height } = size;
  const ys = spreadOver(height, SCANNED_ROWS);
  const xs = spreadOver(width, SCANNED_COLUMNS);
  const rows = ys.map(rowAt);
  const colors = new Set<number>();
  let [solid, soft, first, last, lastOpen] = [0, 0, -1, height - 1, -1];
  rows.forEach((row, n) => {
    for (const x of xs) {
      const alpha = row[4 * x + 3];
      if (alpha > SOLID) solid++;
      else lastOpen = ys[n];
      if (alpha > CLEAR && alpha <= SOLID) soft++;
      if (alpha > PLAIN_TO_SEE) last = ys[n];
      if (alpha > PLAIN_TO_SEE && first < 0) first = ys[n];
      if (alpha > CLEAR && colors.size <= PIXEL_ART_COLORS)
        colors.add((row[4 * x] << 16) | (row[4 * x + 1] << 8) | row[4 * x + 2]);
    }
  });
  const shownAt = (x: number): number => rows.filter((row) => row[4 * x + 3] > 128).length / rows.length;
  const heightOf = (y: number): number => (height - 1 - y) / resolution;
  const isLowRes = height <= PIXEL_ART_HEIGHT;
  return {
    name,
    samples: samplesOf(size, rowAt),
    solidUpTo: heightOf(lastOpen),
    showsFrom: heightOf(last),
    showsUpTo: heightOf(first) + 1 / resolution,
    width: width / resolution,
    height: height / resolution,
    isOpaque: solid + soft / 2 > OPAQUE_SHARE * xs.length * ys.length,
    spansWidth: Math.min(shownAt(0), shownAt(width - 1)) > 0.05,
    ...seamOf(rows, width),
    top: edgeOf(rows[0], xs),
    bottom: edgeOf(rows[rows.length - 1], xs),
    isLowRes,
    isPixelArt: isLowRes && !/\.svg$/i.test(name) && colors.size <= PIXEL_ART_COLORS && soft < 0.002 * solid,
  };
}

/** At most `most` evenly spread indices below `length`, including the first and the last. */
function spreadOver(length: number, most: number): number[] {
  const count = Math.min(length, most);
  return Array.from({ length: count }, (_, n) => Math.round((n * (length - 1)) / Math.max(1, count - 1)));
}

function samplesOf({ width, height }: Size, rowAt: (y: number) => Row): Uint8ClampedArray {
  const samples = new Uint8ClampedArray(4 * COLUMNS * ROWS);
  for (let y = 0; y < ROWS; y++) {
    const row = rowAt(Math.floor(((y + 0.5) * height) / ROWS));
    for (let x = 0; x < COLUMNS; x++) {
      const from = 4 * Math.floor(((x + 0.5) * width) / COLUMNS);
      for (let channel = 0; channel < 4; channel++) samples[4 * (y * COLUMNS + x) + channel] = row[from + channel];
    }
  }
  return samples;
}

function seamOf(rows: readonly Row[], width: number): Pick<ImageTraits, 'hasSeam' | 'hidesSeam'> {
  /** How far column `x` differs from the next on average, 0 to 255. The last column is followed by the first. */
  const stepAfter = (x: number): number => {
    const [a, b] = [4 * x, 4 * ((x + 1) % width)];
    let sum = 0;
    for (const row of rows) {
      let most = 255 * Math.abs(row[a + 3] - row[b + 3]);
      for (let n = 0; n < 3; n++) most = Math.max(most, Math.abs(row[a + n] * row[a + 3] - row[b + n] * row[b + 3]));
      sum += most;
    }
    return sum / 255 / rows.length;
  };
  const seam = stepAfter(width - 1);
  const hasSeam = seam >= SEAM_RATIO * Math.max(stepAfter(0), stepAfter(Math.max(0, width - 2))) + SEAM_ALLOWANCE;
  let uprights = 0;
  for (let x = 0; hasSeam && x < width - 1 && uprights < UPRIGHTS; x++)
    if (stepAfter(x) > UPRIGHT_STRENGTH * seam) uprights++;
  return { hasSeam, hidesSeam: uprights === UPRIGHTS };
}

function edgeOf(row: Row, xs: readonly number[]): true | string | undefined {
  const texels = xs.map((x) => row.subarray(4 * x, 4 * x + 4));
  if (texels.filter((texel) => texel[3] > SOLID).length < 0.97 * texels.length) return undefined;
  const mean = [0, 1, 2].map((n) => texels.reduce((sum, texel) => sum + texel[n], 0) / texels.length);
  const isEven = texels.every((texel) => texel[3] > SOLID && mean.every((value, n) => Math.abs(texel[n] - value) < 6));
  return isEven || hexOf([mean[0] / 255, mean[1] / 255, mean[2] / 255, 1]);
}
