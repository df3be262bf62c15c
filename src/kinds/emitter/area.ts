import { type Edges, type Point, type Size, widen } from '../../math/geometry.js';
import { draw, UNIT } from '../../math/random.js';
import type { Place } from '../../pieces/placement/template.js';

export interface Shape extends Point, Partial<Size> {
  radius?: number;
  points?: readonly Point[];
}

/** How many random points to try inside a polygon before falling back to its outline. */
const TRIES = 256;

/** A rectangle, circle or polygon that gives evenly spread random points, inside it or on its outline. */
export class Area {
  /** Corners as x, y pairs with the first repeated at the end, and the length of the outline up to each. */
  private readonly corners: Float64Array;
  private readonly lengths: Float64Array;
  private readonly x: number;
  private readonly y: number;
  private readonly radius: number;
  private readonly rectangle: boolean;
  private left = Infinity;
  private top = Infinity;
  private right = -Infinity;
  private bottom = -Infinity;

  constructor(
    { x, y, width = 0, height = 0, radius, points }: Shape,
    private readonly edge: boolean,
  ) {
    this.x = x;
    this.y = y;
    this.radius = radius ?? -1;
    this.rectangle = !points;
    const outline = points ?? [
      { x: 0, y: 0 },
      { x: width, y: 0 },
      { x: width, y: height },
      { x: 0, y: height },
    ];
    const closed = [...outline, outline[0]];
    this.corners = Float64Array.from(closed.flatMap((corner) => [corner.x, corner.y]));
    this.lengths = new Float64Array(closed.length);
    outline.forEach((corner, i) => {
      this.lengths[i + 1] = this.lengths[i] + Math.hypot(closed[i + 1].x - corner.x, closed[i + 1].y - corner.y);
      this.left = Math.min(this.left, corner.x);
      this.top = Math.min(this.top, corner.y);
      this.right = Math.max(this.right, corner.x);
      this.bottom = Math.max(this.bottom, corner.y);
    });
  }

  get bounds(): Edges {
    const { x, y, radius } = this;
    const around = { left: x + this.left, top: y + this.top, right: x + this.right, bottom: y + this.bottom };
    return widen(around, Math.max(radius, 0));
  }

  sample(seed: number, place: Place): void {
    if (this.radius >= 0) {
      const angle = draw(seed, 0) * UNIT * 2 * Math.PI;
      const distance = this.radius * (this.edge ? 1 : Math.sqrt(draw(seed, 1) * UNIT));
      place.x = distance * Math.cos(angle);
      place.y = distance * Math.sin(angle);
    } else if (this.edge || !this.sampleInside(seed, place)) this.sampleOutline(seed, place);
    place.x += this.x;
    place.y += this.y;
  }

  private sampleInside(seed: number, place: Place): boolean {
    const { corners } = this;
    for (let n = 0; n < TRIES; n++) {
      const x = this.left + (this.right - this.left) * draw(seed, 2 * n) * UNIT;
      const y = this.top + (this.bottom - this.top) * draw(seed, 2 * n + 1) * UNIT;
      place.x = x;
      place.y = y;
      if (this.rectangle) return true;
      // Inside if a ray to the right crosses the outline an odd number of times.
      let inside = false;
      for (let i = 2; i < corners.length; i += 2) {
        if (corners[i + 1] > y === corners[i - 1] > y) continue;
        const share = (y - corners[i - 1]) / (corners[i + 1] - corners[i - 1]);
        if (x < corners[i - 2] + share * (corners[i] - corners[i - 2])) inside = !inside;
      }
      if (inside) return true;
    }
    return false;
  }

  private sampleOutline(seed: number, place: Place): void {
    const { corners, lengths } = this;
    const along = draw(seed, 0) * UNIT * lengths[lengths.length - 1];
    let side = 0;
    while (lengths[side + 1] < along) side++;
    const share = (along - lengths[side]) / (lengths[side + 1] - lengths[side]) || 0;
    place.x = corners[2 * side] + share * (corners[2 * side + 2] - corners[2 * side]);
    place.y = corners[2 * side + 1] + share * (corners[2 * side + 3] - corners[2 * side + 1]);
  }
}
