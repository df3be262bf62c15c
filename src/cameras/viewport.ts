import { type Point, perAxis, type Rect, type Size } from '../math/geometry.js';
import type { Engine } from '../world.js';
import type { ViewportRect } from './pose.js';

/** What a resize needs to know about a camera's `follow`. */
export interface Follower {
  /** Where the target was at the last step. It is NaN before the first step, and on an axis that is not followed. */
  lastTarget(): Point;
  /** Where the camera would come to rest for that target, with the viewport as it is now. */
  restingPlace(): Point;
}

/** The engine's record of a camera entity: its rectangle on the screen. Its pose is in the Camera store. */
export class Viewport implements Rect {
  x = 0;
  y = 0;
  width = 0;
  height = 0;
  /** The last size that was not empty. A hidden canvas has an empty size. */
  lastSize: Size | null = null;
  /** Incremented by `place`. */
  version = 0;
  removed = false;
  /** Added to the pose when drawing. */
  shakeX = 0;
  shakeY = 0;
  /** The number of shakes so far, which seeds the next shake. */
  shakes = 0;
  /** Pulls the pose back inside the camera's bounds, if it has any. */
  confine: (() => void) | null = null;
  follower: Follower | null = null;
  /** Notifies the view that the rectangle has changed. */
  onPlace: (() => void) | null = null;

  constructor(
    private readonly engine: Engine,
    public entity: number,
  ) {}

  /** A world point that a resize does not move: the followed target, or else the camera's position. */
  get fixedPoint(): Point {
    const { Camera } = this.engine.components;
    const target = this.follower?.lastTarget();
    return perAxis((axis) => (target && !Number.isNaN(target[axis]) ? target[axis] : Camera[axis][this.entity]));
  }

  place({ x = this.x, y = this.y, width, height }: ViewportRect): void {
    const { Camera } = this.engine.components;
    const { fixedPoint, lastSize } = this;
    const restedAt = this.follower?.restingPlace();
    Object.assign(this, { x, y, width, height });
    this.version = (this.version + 1) & 0xfffffff;
    // A following camera keeps its target in place at once, even while the world is paused.
    const restsAt = this.follower?.restingPlace();
    if (restedAt && restsAt) {
      Camera.x[this.entity] += restsAt.x - restedAt.x;
      Camera.y[this.entity] += restsAt.y - restedAt.y;
    }
    this.confine?.();
    if (width > 0 && height > 0) {
      this.lastSize = { width, height };
      if (lastSize) this.engine.layers.resized(this, lastSize, fixedPoint);
    }
    this.onPlace?.();
  }
}
