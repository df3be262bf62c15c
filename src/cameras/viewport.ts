import type { Point, Rect, Size } from '../math/geometry.js';

/** The engine's record of a camera entity: its rectangle on the screen. Its pose is in the Camera store. */
export class Viewport implements Rect {
  x = 0;
  y = 0;
  width = 0;
  height = 0;
  /** Raised by `place`. */
  version = 0;
  removed = false;
  /** Added to the pose when drawing. */
  shakeX = 0;
  shakeY = 0;
  /** How many shakes there have been, which seeds the next. */
  shakes = 0;
  /** Pulls the pose back inside the camera's bounds, if it has any. */
  confine: (() => void) | null = null;

  /** Tells whatever draws it of a new rectangle. */
  onPlace: (() => void) | null = null;

  constructor(public entity: number) {}

  /** A corner that is left out stays where it is. */
  place({ x = this.x, y = this.y, width, height }: Size & Partial<Point>): this {
    Object.assign(this, { x, y, width, height });
    this.version = (this.version + 1) & 0xfffffff;
    this.confine?.();
    this.onPlace?.();
    return this;
  }
}
