import type { Position } from '../../components/pieces.js';
import { grown } from '../../math/lists.js';
import { BLOCK, BLOCK_BITS, Blocks } from '../../motion/blocks.js';

/** A row's state. A piece is UNSEEN until it has been in view. */
export const IDLE = 0;
export const SEEN = 1;
const UNSEEN = 2;

// The numbers that a pass does not need, side by side for each row. All are times.
export const BORN = 0;
export const DIES = 1;
/** By when it is packed anew, before the shader's floats grow coarse. */
export const RENEWAL = 2;
export const TIMES = 3;

/** The numbers of an emitter's pieces, in columns. Each block of entities has a block of rows. */
export class FlightTable {
  readonly blocks = new Blocks();
  state = new Uint8Array(0);
  /** As x, y pairs. */
  velocity = new Float64Array(0);
  acceleration = new Float64Array(0);
  /** As pairs of a spin and the rotation that the last pass left. */
  spin = new Float64Array(0);
  times = new Float64Array(0);
  /** For each block: how many are in flight. */
  live = new Uint8Array(0);
  /** A weighted sum of the Positions that the last pass left, which tells of the host's writes at no cost in memory. */
  sums = new Float64Array(0);
  /** A time before which none of its pieces dies or is due for renewal. */
  due = new Float64Array(0);

  constructor(private readonly position: Position) {}

  /** -1 for an entity that is not in flight here. */
  rowOf(eid: number): number {
    const row = (this.blocks.find(eid) << BLOCK_BITS) | (eid & (BLOCK - 1));
    return row >= 0 && this.state[row] !== IDLE ? row : -1;
  }

  entityOf(row: number): number {
    return this.blocks.starts.items[row >> BLOCK_BITS] + (row & (BLOCK - 1));
  }

  add(eid: number): number {
    const block = this.blocks.add(eid);
    const row = (block << BLOCK_BITS) | (eid & (BLOCK - 1));
    if (block === this.live.length) this.grow(2 * block + 1);
    this.state[row] = UNSEEN;
    if (this.live[block]++ === 0) this.sums[block] = 0;
    this.weigh(row, eid, 1);
    return row;
  }

  remove(eid: number): void {
    const row = this.rowOf(eid);
    if (row < 0) return;
    this.state[row] = IDLE;
    this.live[row >> BLOCK_BITS]--;
    this.weigh(row, eid, -1);
  }

  /** Adds a piece's Position to its block's sum, or takes it out. The weights keep two writes from cancelling. */
  weigh(row: number, eid: number, sign: number): void {
    const { x, y } = this.position;
    this.sums[row >> BLOCK_BITS] += sign * (x[eid] + Math.SQRT2 * y[eid]) * (Math.PI + (row & (BLOCK - 1)));
  }

  private grow(blocks: number): void {
    const rows = blocks * BLOCK;
    this.state = grown(this.state, rows);
    this.velocity = grown(this.velocity, 2 * rows);
    this.acceleration = grown(this.acceleration, 2 * rows);
    this.spin = grown(this.spin, 2 * rows);
    this.times = grown(this.times, TIMES * rows);
    this.live = grown(this.live, blocks);
    this.sums = grown(this.sums, blocks);
    this.due = grown(this.due, blocks);
  }
}
