/** The shape of the line that other layers can stand on, without a position. */
export interface GroundShape {
  /** True if some x has no ground. */
  readonly hasGaps: boolean;
  /** Sets `ground.y` for `ground.x`, or to Infinity where there is no ground. */
  seek(ground: Ground): void;
}

/** A ground shape, placed in some layer's px. Set `x`, call `seek`, and read `y`. */
export class Ground {
  x = 0;
  y = 0;
  shape: GroundShape | null = null;
  /** Where the shape starts, and its size. The ground is never above `top`, nor below `top + height`. */
  left = 0;
  top = 0;
  width = 0;
  height = 0;

  equals({ shape, left, top, width, height }: Ground): boolean {
    return (
      this.shape === shape && this.left === left && this.top === top && this.width === width && this.height === height
    );
  }

  copy(other: Ground): void {
    this.shape = other.shape;
    this.left = other.left;
    this.top = other.top;
    this.width = other.width;
    this.height = other.height;
  }

  seek(): void {
    (this.shape as GroundShape).seek(this);
  }
}

/** The vertical offset between two grounds, as when a second camera fits a tile to another size. */
export class Lift {
  /** Set by `seek`. It is Infinity where `from` has ground and `to` has none. */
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
