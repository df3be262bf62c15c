import type { Clip } from '../../effects/animation/clip.js';
import { Bounds, type Box, type Edges, widen } from '../../math/geometry.js';
import { draw, UNIT } from '../../math/random.js';
import type { Piece } from '../options.js';

/** The piece options that take a range, in the order of the indices below. A seed's scenery depends on this order. */
export const RANGED = ['x', 'y', 'rotation', 'opacity', 'width', 'height', 'scale', 'scaleX', 'scaleY'] as const;
export const X = 0;
export const Y = 1;
export const ROTATION = 2;
export const OPACITY = 3;
export const WIDTH = 4;
export const HEIGHT = 5;
export const SCALE = 6;
export const SCALE_X = 7;
export const SCALE_Y = 8;

/** A flip value that means "random, by the piece's seed". */
export const COIN = 2;

/** One entry of a `pieces` list, resolved to numbers. */
export class Template {
  readonly min: number[] = RANGED.map(() => 0.5);
  readonly max: number[] = RANGED.map(() => 0.5);
  /** Whether any value is drawn from a range. */
  varied = false;
  image = 0;
  anchorX = 0;
  anchorY = 0;
  pivotX = 0;
  pivotY = 0;
  flipX = 0;
  flipY = 0;
  tint = 0;
  blend = 0;
  zIndex = 0;
  weight = 0;
  clip: Clip | null = null;
  /** The options that the template was made from. Effects read theirs here. */
  options: Piece | null = null;
  /** How far effects can take any part of the piece from its rest pose, px. */
  sway = 0;
}

/** A place in a layer, and the piece that stands there. Reused, so that hot loops pass no numbers and allocate nothing. */
export class Place {
  /**
   * Identifies the place. In a strip, `col` is the slot. In a scatter, `col` and `row` are the cell. In a group, `rank`
   * is the piece's position in draw order, and `col` and `row` are the copy.
   */
  rank = 0;
  col = 0;
  row = 0;
  /** The point that the piece's own `x, y` are measured from. */
  x = 0;
  y = 0;
  seed = 0;
  /** For an emitted piece: how many seconds ago it was born. */
  age = 0;
  template = new Template();
  /** The values picked from the template's ranges. */
  values = this.template.min;
  private readonly drawn = this.template.max;

  /**
   * Picks a piece's random values. The size has its own seed, because a strip must know sizes before it knows places.
   */
  fill(template: Template, seed: number, sizeSeed: number): void {
    this.template = template;
    this.seed = seed;
    this.values = template.varied ? this.drawn : template.min;
    if (!template.varied) return;
    const { min, max } = template;
    for (let i = 0; i < RANGED.length; i++) {
      const span = max[i] - min[i];
      this.drawn[i] = span === 0 ? min[i] : min[i] + span * draw(i < WIDTH ? seed : sizeSeed, i) * UNIT;
    }
  }
}

/** Indices of the random draws that follow those of the ranged options. */
export const DRAW_FLIP_X = 9;
export const DRAW_FLIP_Y = 10;
export const DRAW_OWN = 11;
/** A piece exists while this draw, as 0 to 1, is below its layer's density. */
export const DRAW_DENSITY = -2;
export const DRAW_ZONE = -3;

export function sideOf(values: readonly number[], axis: number): number {
  return values[WIDTH + axis] * values[SCALE_X + axis] * values[SCALE];
}

/** Sets `bounds` to enclose the place's piece, measured from the place's point. */
export function enclosePlace({ values, template }: Place, box: Box, bounds: Edges): void {
  box.x = values[X];
  box.y = values[Y];
  box.width = values[WIDTH] * values[SCALE_X] * values[SCALE];
  box.height = values[HEIGHT] * values[SCALE_Y] * values[SCALE];
  box.rotation = values[ROTATION];
  box.anchorX = template.anchorX;
  box.anchorY = template.anchorY;
  box.pivotX = template.pivotX;
  box.pivotY = template.pivotY;
  box.settle();
  box.enclose(bounds);
}

/** How far any piece of the templates can extend from the point it is placed at. */
export function reachOf(templates: readonly Template[]): Bounds {
  const reach = new Bounds();
  for (const { min, max, anchorX, anchorY, pivotX, pivotY, sway } of templates) {
    const width = sideOf(max, X);
    const height = sideOf(max, Y);
    let [left, top] = [-anchorX * width, -anchorY * height];
    let [right, bottom] = [left + width, top + height];
    if (min[ROTATION] !== 0 || max[ROTATION] !== 0) {
      // At any rotation the box stays in a circle about its pivot, and the pivot moves with the box's size.
      const radius = Math.hypot(Math.max(pivotX, 1 - pivotX) * width, Math.max(pivotY, 1 - pivotY) * height);
      const shiftX = (pivotX - anchorX) * width;
      const shiftY = (pivotY - anchorY) * height;
      [left, right] = [Math.min(shiftX, 0) - radius, Math.max(shiftX, 0) + radius];
      [top, bottom] = [Math.min(shiftY, 0) - radius, Math.max(shiftY, 0) + radius];
    }
    const rest = { left: min[X] + left, top: min[Y] + top, right: max[X] + right, bottom: max[Y] + bottom };
    reach.include(widen(rest, sway));
  }
  return reach;
}

export class Picker {
  /** The upper end of each template's share, in the range of `draw`. */
  private readonly ends: Int32Array;

  constructor(templates: readonly Template[]) {
    const total = templates.reduce((sum, { weight }) => sum + weight, 0);
    let sum = 0;
    this.ends = Int32Array.from(templates, ({ weight }) => {
      sum += weight;
      return Math.round(sum / total / UNIT);
    });
  }

  pick(roll: number): number {
    const { ends } = this;
    let low = 0;
    let high = ends.length - 1;
    while (low < high) {
      const middle = (low + high) >> 1;
      if (roll < ends[middle]) high = middle;
      else low = middle + 1;
    }
    return low;
  }
}
