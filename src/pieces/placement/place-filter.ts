import type { Zone } from '../../layers/zone.js';
import type { Edges } from '../../math/geometry.js';
import { draw, UNIT } from '../../math/random.js';
import { DRAW_DENSITY, DRAW_ZONE, HEIGHT, type Place, SCALE, SCALE_X, SCALE_Y, WIDTH, X, Y } from './template.js';

const NONE = 0;
const SOME = 1;
const ALL = 2;

/** Decides which of a layer's places have a piece, from the layer's density and zone. */
export class PlaceFilter {
  density = 1;
  zone: Zone | null = null;
  /** With the world point `c` in the middle of the screen, the layer point there is `(x, y) + factor * c`. */
  x = 0;
  y = 0;
  factorX = 0;
  factorY = 0;

  /** True if the filter keeps every place. */
  get open(): boolean {
    return this.density === 1 && this.zone === null;
  }

  copy(other: PlaceFilter): void {
    this.density = other.density;
    this.zone = other.zone;
    this.x = other.x;
    this.y = other.y;
    this.factorX = other.factorX;
    this.factorY = other.factorY;
  }

  /** Call only after the place has been resolved. */
  keeps(place: Place): boolean {
    const { zone } = this;
    if (draw(place.seed, DRAW_DENSITY) * UNIT >= this.density) return false;
    if (zone === null) return true;
    const { values, template } = place;
    const width = values[WIDTH] * values[SCALE_X] * values[SCALE];
    const height = values[HEIGHT] * values[SCALE_Y] * values[SCALE];
    zone.x = place.x + values[X] + (0.5 - template.anchorX) * width;
    zone.y = place.y + values[Y] + (0.5 - template.anchorY) * height;
    this.measure(zone);
    const depth = Math.min(zone.depthX, zone.depthY);
    return zone.fade > 0 ? draw(place.seed, DRAW_ZONE) * UNIT < 0.5 + depth / zone.fade : depth >= 0;
  }

  /** True if both filters are certain to keep the same places in an area of the layer. */
  agreesWith(other: PlaceFilter, area: Edges): boolean {
    const { zone } = this;
    if (this.density !== other.density || zone !== other.zone) return false;
    const isSame =
      this.x === other.x && this.y === other.y && this.factorX === other.factorX && this.factorY === other.factorY;
    if (zone === null || isSame) return true;
    const share = this.shareOf(zone, area);
    return share !== SOME && share === other.shareOf(zone, area);
  }

  private shareOf(zone: Zone, area: Edges): number {
    zone.x = (area.left + area.right) / 2;
    zone.y = (area.top + area.bottom) / 2;
    this.measure(zone);
    const reachX = (area.right - area.left) / 2 / (Math.abs(this.factorX) || 1) + zone.fade / 2;
    const reachY = (area.bottom - area.top) / 2 / (Math.abs(this.factorY) || 1) + zone.fade / 2;
    if (zone.depthX < -reachX || zone.depthY < -reachY) return NONE;
    return zone.depthX > reachX && zone.depthY > reachY ? ALL : SOME;
  }

  /** Converts the zone's point from layer px to world px and measures it. An axis with factor 0 counts as inside. */
  private measure(zone: Zone): void {
    zone.x = (zone.x - this.x) / this.factorX;
    zone.y = (zone.y - this.y) / this.factorY;
    zone.measure();
    if (this.factorX === 0) zone.depthX = Infinity;
    if (this.factorY === 0) zone.depthY = Infinity;
  }
}
