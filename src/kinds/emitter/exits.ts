import { loadBox } from '../../components/pieces.js';
import { Course } from '../../effects/motion/flyer.js';
import type { LayerMotion } from '../../effects/motion/layer-motion.js';
import { Bounds, Box, type Range, widen } from '../../math/geometry.js';
import { ROTATION, reachOf, sideOf, type Template, X, Y } from '../../pieces/placement/template.js';
import type { Pool } from '../../pieces/pool.js';
import { type FlightTable, SEEN } from './flight-table.js';
import type { ViewTracker } from './view-tracker.js';

/** Tells when an emitted piece has left the view for good. */
export class Exits {
  /** Of the last piece that has: what holds it, and its velocity, acceleration and spin. */
  readonly bounds = new Bounds();
  readonly course = new Course();
  /** The side that it is moving away from: 0 to 3 for the left, top, right and bottom. It may be past two. */
  side = 0;
  /** How far pieces' pivots are from their Position. A piece whose pivot is in view is so too. */
  private readonly pivots = new Bounds();
  /** How far their bounding boxes reach from it, unless the host has changed them. */
  private readonly reach = new Bounds();
  private readonly box = new Box();

  constructor(
    private readonly pool: Pool,
    private readonly motion: LayerMotion,
    private readonly table: FlightTable,
    private readonly views: ViewTracker,
  ) {}

  /** Takes in the pieces that are to come, with the spin that each may have. */
  expect(templates: readonly Template[], spins: readonly Range[]): void {
    const { pivots, reach } = this;
    templates.forEach((template, n) => {
      const [min, max] = [template.min, template.max].map((values) => values.with(X, 0).with(Y, 0));
      if (spins[n].some(Boolean)) max[ROTATION] = 1;
      reach.include(reachOf([{ ...template, min, max }]));
      const turns = Number(min[ROTATION] !== 0 || max[ROTATION] !== 0);
      const x = turns * (template.pivotX - template.anchorX) * sideOf(max, X);
      const y = turns * (template.pivotY - template.anchorY) * sideOf(max, Y);
      pivots.include({ left: Math.min(x, 0), right: Math.max(x, 0), top: Math.min(y, 0), bottom: Math.max(y, 0) });
    });
  }

  /** Sets bounds such that a piece whose Position is in them has not left. */
  findInside(inside: Bounds): void {
    const { pivots } = this;
    const { view } = this.pool.layer.panes[0];
    const { sway } = this.motion;
    inside.left = view.left - pivots.left - sway;
    inside.right = view.right - pivots.right + sway;
    inside.top = view.top - pivots.top - sway;
    inside.bottom = view.bottom - pivots.bottom + sway;
  }

  /** Whether the piece is outside every view and not coming closer. One that has yet to be seen may wait out its lifetime. */
  hasLeft(row: number, eid: number): boolean {
    const { pool, bounds, course, table } = this;
    const { velocity } = this.views;
    const { panes } = pool.layer;
    if (!this.isWellOutside(eid)) this.enclose(eid);
    let stays = false;
    for (let i = 0; i < panes.length; i++) {
      const { view } = panes[i];
      const margin = pool.layer.style.margin / view.zoom;
      const sideX = bounds.left > view.right + margin ? 1 : bounds.right < view.left - margin ? -1 : 0;
      const sideY = bounds.top > view.bottom + margin ? 1 : bounds.bottom < view.top - margin ? -1 : 0;
      if (sideX === 0 && sideY === 0) {
        table.see(row);
        return false;
      }
      if (i === 0) table.read(row, course);
      const nearsX =
        sideX === 0 || sideX * (course.velocityX - velocity[2 * i]) < 0 || sideX * course.accelerationX < 0;
      const nearsY =
        sideY === 0 || sideY * (course.velocityY - velocity[2 * i + 1]) < 0 || sideY * course.accelerationY < 0;
      stays ||= nearsX && nearsY;
      this.side = nearsY ? 1 + sideX : 2 + sideY;
    }
    return !stays && table.state[row] === SEEN;
  }

  /** Tells from its Position alone, which spares reading a dozen far-flung arrays. If so, `bounds` holds the piece. */
  private isWellOutside(eid: number): boolean {
    const { pool, bounds, reach } = this;
    const { panes, style } = pool.layer;
    const { components, events } = pool.pieces;
    if (pool.edited || events.onSpawn.length > 0 || panes.length > 1 || style.blur > 0) return false;
    const { view } = panes[0];
    const x = components.Position.x[eid];
    const y = components.Position.y[eid];
    bounds.left = x + reach.left;
    bounds.right = x + reach.right;
    bounds.top = y + reach.top;
    bounds.bottom = y + reach.bottom;
    // Only where the other axis is beyond doubt too.
    if (bounds.top > view.bottom || bounds.bottom < view.top)
      return bounds.left >= view.left && bounds.right <= view.right;
    return (
      (bounds.left > view.right || bounds.right < view.left) && bounds.top >= view.top && bounds.bottom <= view.bottom
    );
  }

  private enclose(eid: number): void {
    const { box, bounds } = this;
    loadBox(this.pool.pieces.components, eid, box);
    box.enclose(bounds);
    if (this.motion.sway > 0) widen(bounds, this.motion.sway);
  }
}
