import { CLOSED, EDGE_TEXELS, type Tile } from '../kinds/tile/tile.js';
import type { Rect } from '../math/geometry.js';

/** The top of the solid part of a tile's picture. Set `at`, then seek. */
export class Skyline {
  /** How far across the picture, 0 to 1; and then how far down it, or Infinity where nothing is solid. */
  at = 0;
  readonly hasGaps: boolean;

  /**
   * @param values y in image px, from the image's first column to its last
   * @param region the part of that image that the picture shows
   * @param stepped whether each value holds for one column, rather than running on to the next
   */
  constructor(
    private readonly values: ArrayLike<number>,
    private readonly imageWidth: number,
    private readonly region: Rect,
    private readonly stepped: boolean,
  ) {
    this.hasGaps = Array.from(values).some((y) => y - region.y > region.height);
  }

  seek(): void {
    const { values, region } = this;
    let across = (region.x + this.at * region.width) / this.imageWidth;
    if (across < 0 || across > 1) across -= Math.floor(across);
    const last = values.length - 1;
    const index = this.stepped ? Math.min(Math.floor(across * values.length), last) : across * last;
    const before = index | 0;
    const y =
      index === before ? values[before] : values[before] + (index - before) * (values[before + 1] - values[before]);
    this.at = y - region.y > region.height ? Infinity : Math.max(0, (y - region.y) / region.height);
  }
}

/** A tile's skyline as it is laid out in some layer's px. Set `x`, then seek. */
export class Ground {
  x = 0;
  /** Infinity where there is none. */
  y = 0;
  tile: Tile | null = null;
  /** Where copy 0 stands, and its size. */
  left = 0;
  top = 0;
  width = 0;
  height = 0;

  /** Whether some x has no ground. */
  get hasGaps(): boolean {
    const { skyline, repeatX } = this.tile as Tile;
    return !repeatX || (skyline as Skyline).hasGaps;
  }

  equals(other: Ground): boolean {
    const { tile, left, top, width, height } = other;
    return (
      this.tile === tile && this.left === left && this.top === top && this.width === width && this.height === height
    );
  }

  copy(other: Ground): void {
    this.tile = other.tile;
    this.left = other.left;
    this.top = other.top;
    this.width = other.width;
    this.height = other.height;
  }

  seek(): void {
    const { repeatX, mirror, extend, skyline } = this.tile as Tile;
    const line = skyline as Skyline;
    const across = (this.x - this.left) / this.width;
    const copy = repeatX ? Math.floor(across) : 0;
    const side = repeatX ? EDGE_TEXELS : across < 0 ? extend.left : across > 1 ? extend.right : EDGE_TEXELS;
    if (side === EDGE_TEXELS) {
      line.at = Math.max(0, Math.min(mirror && copy % 2 !== 0 ? 1 - (across - copy) : across - copy, 1)) || 0;
      line.seek();
    } else line.at = side === CLOSED ? Infinity : 0;
    // A colour that goes on below the picture is ground wherever the picture has none.
    if (line.at === Infinity && side !== CLOSED && extend.bottom >= 0) line.at = 1;
    this.y = line.at === Infinity ? Infinity : this.top + line.at * this.height;
  }
}

/** How much lower one ground is than another, as when a second camera fits the tile to another size. */
export class Lift {
  /** Infinity where only the first has any. */
  y = 0;

  constructor(
    private readonly from: Ground,
    private readonly to: Ground,
  ) {}

  seek(position: { x: Float64Array }, eid: number): void {
    const { from, to } = this;
    from.x = to.x = position.x[eid];
    from.seek();
    to.seek();
    this.y = from.y === Infinity ? 0 : to.y - from.y;
  }
}
