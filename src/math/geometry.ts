/** A point, or a pair of values for the two axes. */
export interface Point {
  x: number;
  y: number;
}

/** A size in px. */
export interface Size {
  /** The width, in px. Required in a whole size. */
  width: number;
  /** The height, in px. Required in a whole size. */
  height: number;
}

/** A rectangle by its top-left corner and size, in px. */
export interface Rect extends Point, Size {}

/** A rectangle by its four sides. */
export interface Edges {
  /** The left edge, in px. Default none. */
  left: number;
  /** The top edge, in px. Default none. */
  top: number;
  /** The right edge, in px. Default none. */
  right: number;
  /** The bottom edge, in px. Default none. */
  bottom: number;
}

/** Edges that start out enclosing nothing. */
export class Bounds implements Edges {
  left = Infinity;
  top = Infinity;
  right = -Infinity;
  bottom = -Infinity;

  include(other: Edges): void {
    this.left = Math.min(this.left, other.left);
    this.top = Math.min(this.top, other.top);
    this.right = Math.max(this.right, other.right);
    this.bottom = Math.max(this.bottom, other.bottom);
  }
}

/** A rectangle turned about its top-left corner. */
export class Box implements Rect {
  x = 0;
  y = 0;
  width = 0;
  height = 0;
  rotation = 0;
  cos = 1;
  sin = 0;
  /** Inputs of `settle`: points of the box, 0 to 1. */
  anchorX = 0;
  anchorY = 0;
  pivotX = 0;
  pivotY = 0;

  /** Moves `x, y` from the anchor's position to the top-left corner's, after rotating the box about its pivot. */
  settle(): void {
    const { rotation, width, height } = this;
    this.x -= this.anchorX * width;
    this.y -= this.anchorY * height;
    this.cos = rotation === 0 ? 1 : Math.cos(rotation);
    this.sin = rotation === 0 ? 0 : Math.sin(rotation);
    const px = this.pivotX * width;
    const py = this.pivotY * height;
    this.x += px - px * this.cos + py * this.sin;
    this.y += py - px * this.sin - py * this.cos;
  }

  enclose(out: Edges): void {
    const acrossX = this.width * this.cos;
    const acrossY = this.width * this.sin;
    const downX = -this.height * this.sin;
    const downY = this.height * this.cos;
    out.left = this.x + Math.min(acrossX, 0) + Math.min(downX, 0);
    out.right = this.x + Math.max(acrossX, 0) + Math.max(downX, 0);
    out.top = this.y + Math.min(acrossY, 0) + Math.min(downY, 0);
    out.bottom = this.y + Math.max(acrossY, 0) + Math.max(downY, 0);
  }

  /** Converts a direction to the box's own axes. */
  unturn(x: number, y: number): Point {
    return { x: x * this.cos + y * this.sin, y: y * this.cos - x * this.sin };
  }
}

/** What one camera sees of one layer. The edges enclose the (possibly turned) viewport, in layer px. */
export class View implements Edges {
  left = 0;
  top = 0;
  right = 0;
  bottom = 0;
  /** The layer point in the middle of the viewport. */
  centerX = 0;
  centerY = 0;
  /** How far pixel snapping moved that point. */
  snapX = 0;
  snapY = 0;
  zoom = 1;
  /** True if the camera has zoomed past the layer, which is then not shown. */
  passed = false;
  /** How far the picture is turned on screen. */
  angle = 0;
  cos = 1;
  sin = 0;
  /** The viewport's size, and its middle on the screen. */
  width = 0;
  height = 0;
  screenX = 0;
  screenY = 0;
  /** The viewport version that the four fields above were copied from. */
  placedAs = -1;
  /** Changes whenever the view's zoom, angle or size does. */
  shape = 0;
  /** Half of `right - left`, and of `bottom - top`. */
  reachX = 0;
  reachY = 0;

  toScreen(point: Point): Point {
    const x = (point.x - this.centerX) * this.zoom;
    const y = (point.y - this.centerY) * this.zoom;
    return { x: this.screenX + x * this.cos - y * this.sin, y: this.screenY + x * this.sin + y * this.cos };
  }

  toLayer(point: Point): Point {
    const x = (point.x - this.screenX) / this.zoom;
    const y = (point.y - this.screenY) / this.zoom;
    return { x: this.centerX + x * this.cos + y * this.sin, y: this.centerY - x * this.sin + y * this.cos };
  }
}

export type Range = readonly [min: number, max: number];

export function widen(edges: Edges, by: number): Edges {
  edges.left -= by;
  edges.top -= by;
  edges.right += by;
  edges.bottom += by;
  return edges;
}

/** Adding 0 turns -0 into 0. */
export const perAxis = (value: (axis: 'x' | 'y') => number): Point => ({ x: value('x') + 0, y: value('y') + 0 });
