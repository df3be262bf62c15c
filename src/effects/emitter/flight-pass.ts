import { Bounds } from '../../math/geometry.js';
import { TIME_NUDGE } from '../../math/time.js';
import { BLOCK, BLOCK_BITS } from '../../motion/blocks.js';
import { touch } from '../../pieces/changes.js';
import type { Pool } from '../../pieces/pool.js';
import { DIES, type FlightTable, IDLE, RENEWAL, TIMES, UNSEEN } from './flight-table.js';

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
      if (isWritten) table.sumRates(block);
      if (isWritten || this.time >= table.due[block]) this.findDue(block, from, isWritten);
      if (table.unseen[block] > 0) this.noteSeen(block);
    }
  }

  /** Marks the pieces whose Position alone shows that they have come into view. */
  private noteSeen(block: number): void {
    const { table } = this;
    const { x, y } = this.pool.pieces.components.Position;
    const { left, top, right, bottom } = this.inside;
    let eid = table.blocks.starts.items[block];
    for (let row = block << BLOCK_BITS; row < (block + 1) << BLOCK_BITS; row++, eid++) {
      if (table.state[row] === UNSEEN && y[eid] <= bottom && y[eid] >= top && x[eid] >= left && x[eid] <= right)
        table.see(row);
    }
  }

  /**
   * Where pieces end, idle rows lie among live ones at random, and a branch on that would cost more than all the rest.
   * So they are moved too, by nothing, and a weight of 0 keeps them out of the sum and the test.
   * @returns false if the host has written a Position there
   */
  private moveBlock(block: number): boolean {
    const { table, doubtful, dt } = this;
    const { weights, velocity, sums } = table;
    const { x: xs, y: ys } = this.pool.pieces.components.Position;
    const { left, top, right, bottom } = this.inside;
    const middleX = (left + right) / 2;
    const middleY = (top + bottom) / 2;
    const reachX = (right - left) / 2;
    const reachY = (bottom - top) / 2;
    const end = (block + 1) << BLOCK_BITS;
    let eid = table.blocks.starts.items[block];
    let { count } = this;
    let sum = 0;
    for (let row = block << BLOCK_BITS; row < end; row++, eid++) {
      const weight = weights[row];
      const x = xs[eid] + velocity[2 * row] * dt;
      const y = ys[eid] + velocity[2 * row + 1] * dt;
      xs[eid] = x;
      ys[eid] = y;
      sum += (x + Math.SQRT2 * y) * weight;
      if ((Math.abs(y - middleY) - reachY) * weight > 0 || (Math.abs(x - middleX) - reachX) * weight > 0)
        doubtful[count++] = row;
    }
    this.count = count;
    const off = Math.abs(sum - sums[block] - table.rates[block] * dt);
    sums[block] = sum;
    return off <= 1e-3 + 1e-14 * Math.abs(sum);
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
    const { velocity, acceleration, blocks, rates, gains } = this.table;
    const end = blocks.starts.length * BLOCK;
    const half = this.dt / 2;
    for (let i = 0; i < 2 * end; i++) velocity[i] += acceleration[i] * half;
    for (let block = 0; block < blocks.starts.length; block++) rates[block] += gains[block] * half;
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
