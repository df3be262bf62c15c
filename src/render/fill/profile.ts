import type { Coverage } from '../frames.js';

const MAX_CELLS = 64;

// A cell describes one vertical strip of the image in eight numbers: four pairs of a top row and a bottom row.
/** The rows outside this pair are transparent. */
export const DRAWN = 0;
/** The longest run of transparent rows inside DRAWN. */
export const GAP = 2;
/** The two longest runs of solid rows, the upper first. They may be the same run. */
export const UPPER = 4;
export const LOWER = 6;
export const CELL = 8;

/** Which rows of an image are transparent and which are solid, for each of its vertical strips. */
export class Profile {
  readonly width: number;
  readonly height: number;
  readonly cellWidth: number;
  readonly cells: Int32Array;

  constructor({ width, height, alpha }: Coverage) {
    this.width = width;
    this.height = height;
    this.cellWidth = Math.ceil(width / MAX_CELLS);
    const count = Math.ceil(width / this.cellWidth);
    // Cell by cell, for each row: bit 0 if any texel shows, bit 1 if any is not solid.
    const kinds = new Uint8Array(count * height);
    for (let y = 0; y < height; y++) {
      for (let cell = 0, at = y * width; cell < count; cell++) {
        let any = 0;
        let all = 255;
        for (const end = Math.min(at + this.cellWidth, (y + 1) * width); at < end; at++) {
          any |= alpha[at];
          all &= alpha[at];
        }
        kinds[cell * height + y] = (any > 0 ? 1 : 0) | (all < 255 ? 2 : 0);
      }
    }
    const describe = (_: unknown, cell: number): number[] => cellOf(kinds.subarray(cell * height, (cell + 1) * height));
    this.cells = Int32Array.from(Array.from({ length: count }, describe).flat());
  }
}

const SOLID = 1;
const CLEAR = 2;

function cellOf(rows: Uint8Array): number[] {
  const top = rows.findIndex((kind) => kind !== CLEAR);
  if (top < 0) return [rows.length, 0, 0, rows.length, 0, 0, 0, 0];
  const bottom = rows.findLastIndex((kind) => kind !== CLEAR) + 1;
  const longestRuns = (kind: number): number[][] => {
    const runs = [];
    for (let y = top; y < bottom; y++) {
      const from = y;
      while (y < bottom && rows[y] === kind) y++;
      if (y > from) runs.push([from, y]);
    }
    return runs.sort((a, b) => b[1] - b[0] - (a[1] - a[0]));
  };
  const [gap = [0, 0]] = longestRuns(CLEAR);
  const [longest = [0, 0], second = longest] = longestRuns(SOLID);
  // Ignore a tiny second run, such as a leaf above a ridge. It would keep neighbouring cells from agreeing on a run.
  const other = 8 * (second[1] - second[0]) > longest[1] - longest[0] ? second : longest;
  return [top, bottom, ...gap, ...(other[0] < longest[0] ? [...other, ...longest] : [...longest, ...other])];
}
