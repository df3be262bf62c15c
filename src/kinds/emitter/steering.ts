import type { Rows } from '../../math/lists.js';
import type { Pool } from '../../pieces/pool.js';
import { ACCELERATION_X, ACCELERATION_Y, BIRTH, ENTITY, HEADING, VELOCITY_X, VELOCITY_Y } from './columns.js';

/** Below this speed, in px/s, the direction of a flight is only a rounding error. */
const AT_REST = 1e-6;

/** Turns the pieces that have `orient` along their flight. */
export class Steering {
  constructor(
    private readonly pool: Pool,
    private readonly rows: Rows,
  ) {}

  steerAll(): void {
    const { rows, pool } = this;
    const { values } = rows;
    const { birth } = pool.pieces.records;
    let hasTurned = false;
    for (let row = 0; row < rows.end; row += rows.stride) {
      if (Number.isNaN(values[row + HEADING]) || birth[values[row + ENTITY] | 0] !== values[row + BIRTH]) continue;
      if (this.steer(row)) hasTurned = true;
    }
    if (hasTurned) pool.free.touchAll();
  }

  /**
   * Adds the change of a piece's heading to its rotation, which leaves its spin and the host's own turns in place.
   * Returns false if the heading is the same.
   */
  steer(row: number): boolean {
    const { layer, pieces } = this.pool;
    const { values } = this.rows;
    let x = values[row + VELOCITY_X];
    let y = values[row + VELOCITY_Y];
    // The layer's velocity is the wind, but a layer with `on` ignores it.
    if (layer.base === null) {
      x += layer.now.Layer.velocityX[layer.entity];
      y += layer.now.Layer.velocityY[layer.entity];
    }
    if (Math.abs(x) + Math.abs(y) < AT_REST) {
      // A piece at rest points the way that it is about to go. If nothing pulls it, it stays as it is.
      x = values[row + ACCELERATION_X];
      y = values[row + ACCELERATION_Y];
      if (x === 0 && y === 0) return false;
    }
    // Unlike `-x`, `0 - x` is never -0, so straight up is always the same angle.
    const heading = Math.atan2(0 - x, y);
    if (heading === values[row + HEADING]) return false;
    pieces.components.Sprite.rotation[values[row + ENTITY] | 0] += heading - values[row + HEADING];
    values[row + HEADING] = heading;
    return true;
  }
}
