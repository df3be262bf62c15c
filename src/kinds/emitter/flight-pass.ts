import { BLOCK, BLOCK_BITS } from '../../components/stores.js';
import { Bounds } from '../../math/geometry.js';
import { TIME_NUDGE } from '../../math/time.js';
import { touch } from '../../pieces/changes.js';
import type { Pool } from '../../pieces/pool.js';
import { DIES, type FlightTable, IDLE, RENEWAL, TIMES, UNSEEN } from './flight-table.js';
import { accelerateBlock, moveBlock, type Pass } from './move-block.js';

/**
 * The one pass a frame over all of an emitter's pieces. It moves them a block at a time, and lists the few that need a
 * closer look, which is cheapest while the block is still in the processor's cache.
 */
export class FlightPass implements Pass {
  readonly doubtful = new Int32Array(BLOCK);
  count = 0;
  /** Whether a doubtful piece may be at the end of its life or need packing anew. If not, all have only strayed from the view. */
  isDue = false;
  readonly inside = new Bounds();
  dt = 0;
  time = 0;

  constructor(
    private readonly table: FlightTable,
    private readonly pool: Pool,
  ) {}

  advance(block: number): void {
    const { table } = this;
    const isWritten = !this.move(block);
    if (table.spins) this.turn(block);
    if (isWritten) table.sumRates(block);
    this.isDue = isWritten || this.time >= table.due[block];
    if (this.isDue) this.findDue(block, isWritten);
    if (table.unseen[block] > 0) this.noteSeen(block);
  }

  /** Marks the pieces whose Position alone shows that they have come into view. */
  private noteSeen(block: number): void {
    const { table } = this;
    const { x, y } = table.position;
    const { left, top, right, bottom } = this.inside;
    let eid = table.blocks.starts.items[block];
    for (let row = block << BLOCK_BITS; row < (block + 1) << BLOCK_BITS; row++, eid++) {
      if (table.state[row] === UNSEEN && y[eid] <= bottom && y[eid] >= top && x[eid] >= left && x[eid] <= right)
        table.see(row);
    }
  }

  /** @returns false if the host has written a Position in the block */
  private move(block: number): boolean {
    const { table, dt } = this;
    const { sums, rates, gains } = table;
    const expected = sums[block] + (rates[block] + (gains[block] * dt) / 2) * dt;
    rates[block] += gains[block] * dt;
    if (table.accelerates) accelerateBlock(this, table, block);
    moveBlock(this, table, block);
    return Math.abs(sums[block] - expected) <= 1e-3 + 1e-14 * Math.abs(sums[block]);
  }

  /** Adds a block's pieces that are due to those found, and works out when the next will be. */
  private findDue(block: number, isWritten: boolean): void {
    const { table, doubtful, time } = this;
    const { state, times, due } = table;
    const end = (block + 1) << BLOCK_BITS;
    const known = this.count;
    due[block] = Infinity;
    for (let row = block << BLOCK_BITS, next = 0; row < end; row++) {
      if (state[row] === IDLE) continue;
      if (isWritten) times[TIMES * row + RENEWAL] = time;
      const at = Math.min(times[TIMES * row + DIES] - 2 * TIME_NUDGE, times[TIMES * row + RENEWAL]);
      if (next < known && doubtful[next] === row) next++;
      else if (time >= at) doubtful[this.count++] = row;
      else due[block] = Math.min(due[block], at);
    }
  }

  private turn(block: number): void {
    const { pool, dt, table } = this;
    const { state, spin } = table;
    const { rotation } = pool.pieces.components.Sprite;
    let eid = table.blocks.starts.items[block];
    for (let row = block << BLOCK_BITS; row < (block + 1) << BLOCK_BITS; row++, eid++) {
      if (state[row] === IDLE || spin[2 * row] === 0) continue;
      if (rotation[eid] !== spin[2 * row + 1]) touch(pool, eid);
      spin[2 * row + 1] = rotation[eid] += spin[2 * row] * dt;
    }
  }
}
