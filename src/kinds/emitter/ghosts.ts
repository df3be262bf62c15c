import { repackAll } from '../../pieces/changes.js';
import type { Pool } from '../../pieces/pool.js';
import type { Exits } from './exits.js';

/** After a view has caught up with ghosts, none are left for this long, as it is likely to do so again; seconds. */
const WARY = 1;
/** The longest that a ghost is left, well within what the shader's clock can count; seconds. */
const LONGEST = 3600;

/**
 * Quads of ended pieces that are left as they are, since wiping each would be an upload of its own. The shader hides
 * those whose life is over. Those that left the view fly on unseen, and this keeps track of how near they can be.
 */
export class Ghosts {
  /** For the left, top, right and bottom: how far out the nearest is, and the least speed outwards. */
  private readonly nearest = new Float64Array(4).fill(Infinity);
  private readonly slowest = new Float64Array(4).fill(Infinity);
  private waryFor = 0;
  private age = 0;

  constructor(private readonly pool: Pool) {}

  /** Whether the piece that has just left the view may stay as a ghost, in which case it is noted. */
  admits({ bounds, course, side }: Exits): boolean {
    const { velocityX, velocityY, spin } = course;
    const { layer } = this.pool;
    if (this.waryFor > 0 || spin !== 0 || layer.panes.length > 1) return false;
    const out = side === 3 ? bounds.top : side === 1 ? -bounds.bottom : side === 2 ? bounds.left : -bounds.right;
    const speed = (side & 1 ? velocityY : velocityX) * (side < 2 ? -1 : 1);
    this.nearest[side] = Math.min(this.nearest[side], out);
    this.slowest[side] = Math.min(this.slowest[side], speed);
    return true;
  }

  /** Moves them on, and has them all wiped if the view has come near one. */
  update(): void {
    const { nearest, slowest, pool } = this;
    const { ambient: dt } = pool.pieces.engine.clock;
    const { view } = pool.layer.panes[0];
    const margin = pool.layer.style.margin / view.zoom;
    for (let side = 0; side < 4; side++) if (nearest[side] < Infinity) nearest[side] += slowest[side] * dt;
    this.waryFor -= dt;
    this.age += dt;
    const gap = Math.min(
      nearest[0] + view.left,
      nearest[1] + view.top,
      nearest[2] - view.right,
      nearest[3] - view.bottom,
    );
    if (gap >= margin && this.age < LONGEST) return;
    nearest.fill(Infinity);
    slowest.fill(Infinity);
    this.waryFor = this.age < LONGEST ? WARY : 0;
    this.age = 0;
    repackAll(pool);
  }
}
