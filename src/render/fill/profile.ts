import type { Size } from '../../math/geometry.js';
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
export interface Profile extends Size {
  readonly cellWidth: number;
  readonly cells: Int32Array;
  /** True if every texel is solid. */
  readonly isSolid: boolean;
}

/** Makes a profile from an image's rows, which may come a few at a time. */
export class ProfileBuilder {
  private readonly cellWidth: number;
  private readonly count: number;
  /** Cell by cell, for each row: bit 0 if any texel shows, bit 1 if any is not solid. */
  private readonly kinds: Uint8Array;
  private row = 0;

  constructor(private readonly size: Size) {
    this.cellWidth = Math.ceil(size.width / MAX_CELLS);
    this.count = Math.ceil(size.width / this.cellWidth);
    this.kinds = new Uint8Array(this.count * size.height);
  }

  /** Takes the next rows. */
  add({ width, height, alpha }: Coverage): void {
    const { cellWidth, count, kinds, size } = this;
    for (let y = 0; y < height; y++, this.row++) {
      for (let cell = 0, at = y * width; cell < count; cell++) {
        let any = 0;
        let all = 255;
        for (const end = Math.min(at + cellWidth, (y + 1) * width); at < end; at++) {
          any |= alpha[at];
          all &= alpha[at];
        }
        kinds[cell * size.height + this.row] = (any > 0 ? 1 : 0) | (all < 255 ? 2 : 0);
      }
    }
  }

  /** Null if no texel shows, which more likely means that the reading failed than that the image is empty. */
  finish(): Profile | null {
    const { cellWidth, count, kinds } = this;
    const { width, height } = this.size;
    if (kinds.every((kind) => kind === CLEAR)) return null;
    const describe = (_: unknown, cell: number): number[] => cellOf(kinds.subarray(cell * height, (cell + 1) * height));
    const isSolid = kinds.every((kind) => kind === SOLID);
    return {
      width,
      height,
      cellWidth,
      isSolid,
      cells: Int32Array.from(Array.from({ length: count }, describe).flat()),
    };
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
