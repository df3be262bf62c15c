import { Bounds } from '../../math/geometry.js';
import { TIME_NUDGE } from '../../math/time.js';
import { BLOCK, BLOCK_BITS } from '../../motion/blocks.js';
import { touch } from '../../pieces/changes.js';
import type { Pool } from '../../pieces/pool.js';
import { DIES, type FlightTable, IDLE, RENEWAL, SEEN, TIMES } from './flight-table.js';

/** The one pass a frame over all of an emitter's pieces. It moves them, and lists the few that need a closer look. */
export class FlightPass {
  /** Their rows. */
  doubtful = new Int32Array(0);
  count = 0;
  /** A piece whose Position is in here is in view. */
  readonly inside = new Bounds();
  dt = 0;
  time = 0;

  constructor(
    private readonly table: FlightTable,
    private readonly pool: Pool,
  ) {}

  move(): void {
    const { table } = this;
    if (this.doubtful.length < table.state.length) this.doubtful = new Int32Array(table.state.length);
    this.count = 0;
    for (let block = 0; block < table.blocks.starts.length; block++) {
      if (table.live[block] === 0) continue;
      const from = this.count;
      const isWritten = !this.moveBlock(block);
      if (isWritten || this.time >= table.due[block]) this.findDue(block, from, isWritten);
    }
  }

  /** @returns false if the host has written a Position there */
  private moveBlock(block: number): boolean {
    const { table, doubtful, dt } = this;
    const { state, velocity, sums } = table;
    const { x: xs, y: ys } = this.pool.pieces.components.Position;
    const { left, top, right, bottom } = this.inside;
    const end = (block + 1) << BLOCK_BITS;
    let eid = table.blocks.starts.items[block];
    let { count } = this;
    let before = 0;
    let after = 0;
    for (let row = block << BLOCK_BITS, weight = Math.PI; row < end; row++, eid++, weight++) {
      const now = state[row];
      if (now === IDLE) continue;
      let x = xs[eid];
      let y = ys[eid];
      before += (x + Math.SQRT2 * y) * weight;
      xs[eid] = x += velocity[2 * row] * dt;
      ys[eid] = y += velocity[2 * row + 1] * dt;
      after += (x + Math.SQRT2 * y) * weight;
      if (!(y <= bottom && y >= top && x >= left && x <= right && now === SEEN)) doubtful[count++] = row;
    }
    this.count = count;
    const off = Math.abs(before - sums[block]);
    sums[block] = after;
    return off <= 1e-3 + 1e-14 * Math.abs(before);
  }

  /** Adds a block's pieces that are due to those found from `from` on, and works out when the next will be. */
  private findDue(block: number, from: number, isWritten: boolean): void {
    const { table, doubtful, time } = this;
    const { state, times, due } = table;
    const end = (block + 1) << BLOCK_BITS;
    const known = this.count;
    due[block] = Infinity;
    for (let row = block << BLOCK_BITS, next = from; row < end; row++) {
      if (state[row] === IDLE) continue;
      if (isWritten) times[TIMES * row + RENEWAL] = time;
      const at = Math.min(times[TIMES * row + DIES] - 2 * TIME_NUDGE, times[TIMES * row + RENEWAL]);
      if (next < known && doubtful[next] === row) next++;
      else if (time >= at) doubtful[this.count++] = row;
      else due[block] = Math.min(due[block], at);
    }
  }

  /** Done before and after the move, which is then by the step's mean velocity and so exact. */
  accelerateByHalf(): void {
    const { velocity, acceleration, blocks } = this.table;
    const end = blocks.starts.length * BLOCK;
    const half = this.dt / 2;
    for (let i = 0; i < 2 * end; i++) velocity[i] += acceleration[i] * half;
  }

  turn(): void {
    const { pool, dt, table } = this;
    const { state, spin } = table;
    const end = table.blocks.starts.length * BLOCK;
    const { rotation } = pool.pieces.components.Sprite;
    for (let row = 0; row < end; row++) {
      if (state[row] === IDLE || spin[2 * row] === 0) continue;
      const eid = table.entityOf(row);
      if (rotation[eid] !== spin[2 * row + 1]) touch(pool, eid);
      spin[2 * row + 1] = rotation[eid] += spin[2 * row] * dt;
    }
  }
}
