import type { Size } from 'bitecs-parallax';
import { COLUMNS, type ImageTraits, ROWS } from './image-traits.js';

/* Lays images over one another at a low resolution, so that their pixels can be compared. */

/** What one image shows in a frame: `COLUMNS` by `ROWS` RGBA samples, row by row from the top. */
export type View = Uint8ClampedArray;

export const SAMPLES = COLUMNS * ROWS;

/** An image counts as wholly hidden above this share. */
export const ALL_HIDDEN = 0.97;

/** Two colours count as the same if no channel differs by more than this, out of 255. */
const SAME_COLOR = 6;

/**
 * The image as a tile that repeats from the frame's left edge.
 * @param lift how far its bottom edge is above the frame's, in px
 */
export function viewOf(image: ImageTraits, frame: Size, scale = 1, lift = 0): View {
  const view = new Uint8ClampedArray(4 * SAMPLES);
  const [width, height] = [image.width * scale, image.height * scale];
  const top = frame.height - lift - height;
  for (let y = 0; y < ROWS; y++) {
    const row = Math.floor(((y + 0.5) * frame.height - top * ROWS) / height);
    if (row < 0 || (row >= ROWS && !image.bottom)) continue;
    for (let x = 0; x < COLUMNS; x++) {
      const column = Math.floor(((x + 0.5) * frame.width) / width) % COLUMNS;
      const from = 4 * (Math.min(row, ROWS - 1) * COLUMNS + column);
      for (let channel = 0; channel < 4; channel++)
        view[4 * (y * COLUMNS + x) + channel] = image.samples[from + channel];
    }
  }
  return view;
}

/** The image scaled to the frame's height, as a sky or a preview is. */
export const fittedViewOf = (image: ImageTraits, frame: Size): View =>
  viewOf(image, frame, frame.height / image.height);

/** From 0 to 1. */
const alphaAt = (view: View, n: number): number => view[4 * n + 3] / 255;

/** Whether sample `n` of `picture` has the colour that `front` gives when it is drawn over `back`. */
export function matches(picture: View, n: number, front: View, back = front): boolean {
  const alpha = alphaAt(front, n);
  for (let at = 4 * n; at < 4 * n + 3; at++)
    if (Math.abs(front[at] * alpha + back[at] * (1 - alpha) - picture[at]) > SAME_COLOR) return false;
  return true;
}

/** The mean of `valueAt` over the samples that the view shows, weighted by their alpha. 0 if it shows none. */
export function meanOver(view: View, valueAt: (n: number) => number): number {
  let [sum, weight] = [0, 0];
  for (let n = 0; n < SAMPLES; n++) {
    const alpha = alphaAt(view, n);
    if (alpha === 0) continue;
    sum += alpha * valueAt(n);
    weight += alpha;
  }
  return weight && sum / weight;
}

/** The share of `back` that is hidden when `fronts` are drawn over it. */
export function hiddenShare(back: View, fronts: readonly View[]): number {
  return meanOver(back, (n) => {
    let alpha = 0;
    for (const front of fronts) alpha = Math.max(alpha, alphaAt(front, n));
    return alpha;
  });
}

const showsAt = (view: View, n: number): boolean => alphaAt(view, n) > 0.5;

/** Whether `test` holds for a sample above, below or beside sample `n`. */
function hasNeighbour(n: number, test: (other: number) => boolean): boolean {
  const x = n % COLUMNS;
  return (
    (x > 0 && test(n - 1)) ||
    (x < COLUMNS - 1 && test(n + 1)) ||
    (n >= COLUMNS && test(n - COLUMNS)) ||
    (n < SAMPLES - COLUMNS && test(n + COLUMNS))
  );
}

/** Whether the view shows two different colours at sample `n` and next to it. */
export function hasDetailAt(view: View, n: number): boolean {
  const differs = (other: number): boolean =>
    [0, 1, 2].some((channel) => Math.abs(view[4 * n + channel] - view[4 * other + channel]) > SAME_COLOR);
  return showsAt(view, n) && hasNeighbour(n, (other) => showsAt(view, other) && differs(other));
}

/** The samples that the view shows next to one that it does not. */
export function outlineOf(view: View): number[] {
  const outline: number[] = [];
  for (let n = 0; n < SAMPLES; n++)
    if (showsAt(view, n) && hasNeighbour(n, (other) => !showsAt(view, other))) outline.push(n);
  return outline;
}

/** The share of these samples that `front` hides. 0 if there are none. */
export function hiddenShareOf(samples: readonly number[], front: View): number {
  return samples.reduce((sum, n) => sum + alphaAt(front, n) / samples.length, 0);
}
