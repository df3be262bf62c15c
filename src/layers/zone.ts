import { withOpenSides } from '../config/values.js';
import type { ZoneOptions } from '../config/zone-options.js';

/**
 * A part of the world, in world px. Set `x` and `y`, call `measure`, and read `depthX` and `depthY`. If the zone
 * repeats, `measure` also moves the point by whole periods, to where it is nearest to the first copy.
 */
export class Zone {
  x = 0;
  y = 0;
  /** How far the point is inside the zone on each axis: negative outside, and Infinity on an axis with no sides. */
  depthX = 0;
  depthY = 0;
  readonly fade: number;
  readonly left: number;
  readonly right: number;
  readonly top: number;
  readonly bottom: number;
  readonly periodX: number;
  readonly periodY: number;

  constructor(readonly options: ZoneOptions) {
    const { left, right, top, bottom } = withOpenSides(options);
    const { period } = options;
    const { x = 0, y = 0 } = typeof period === 'number' ? { x: period, y: period } : period;
    this.fade = options.fade;
    this.periodX = right - left < Infinity ? x : 0;
    this.periodY = bottom - top < Infinity ? y : 0;
    // Repeated copies that touch each other form one endless zone.
    [this.left, this.right] = this.periodX > 0 && right - left >= x ? [-Infinity, Infinity] : [left, right];
    [this.top, this.bottom] = this.periodY > 0 && bottom - top >= y ? [-Infinity, Infinity] : [top, bottom];
  }

  measure(): void {
    const { left, right, top, bottom, periodX, periodY } = this;
    let { x, y } = this;
    if (periodX > 0 && right < Infinity) x -= Math.round((x - (left + right) / 2) / periodX) * periodX;
    if (periodY > 0 && bottom < Infinity) y -= Math.round((y - (top + bottom) / 2) / periodY) * periodY;
    this.x = x;
    this.y = y;
    // A point on an edge belongs to the zone that starts there.
    this.depthX = x === right ? -Number.MIN_VALUE : Math.min(x - left, right - x);
    this.depthY = y === bottom ? -Number.MIN_VALUE : Math.min(y - top, bottom - y);
  }
}
