import type { Position } from '../../components/pieces.js';
import { BLOCK, BLOCK_BITS } from '../../components/stores.js';
import { Blocks } from '../../effects/motion/blocks.js';
import type { Course } from '../../effects/motion/flyer.js';
import { grown } from '../../math/lists.js';

/** A row's state. A piece is UNSEEN until it has been in view. */
export const IDLE = 0;
export const SEEN = 1;
export const UNSEEN = 2;
/** The weight of a block's first row. So large that writes to two rows hardly ever cancel in a sum. */
const LIGHTEST = 191;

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
  /** What it counts for in its block's sums; 0 for an idle row. */
  weights = new Uint8Array(0);
  /** As x, y pairs; 0 for an idle row. */
  velocity = new Float64Array(0);
  acceleration = new Float64Array(0);
  /** As pairs of a spin and the rotation that the last pass left. */
  spin = new Float64Array(0);
  times = new Float64Array(0);
  /** The slot that it got at birth in the main pane. Slots seldom move, and looking one up reads far-flung arrays. */
  slots = new Int32Array(0);
  /** For each block: how many are in flight, and how many of those are UNSEEN. */
  live = new Uint8Array(0);
  unseen = new Uint8Array(0);
  /** A weighted sum of the Positions that the last pass left, which tells of the host's writes at no cost in memory. */
  sums = new Float64Array(0);
  /** The same sum of the velocities, which says what the next pass should find, and of the accelerations. */
  rates = new Float64Array(0);
  gains = new Float64Array(0);
  /** A time before which none of its pieces dies or is due for renewal. */
  due = new Float64Array(0);

  /** Whether any piece has had an acceleration, and a spin. */
  accelerates = false;
  spins = false;

  constructor(readonly position: Position) {}

  /** -1 for an entity that is not in flight here. */
  rowOf(eid: number): number {
    const row = (this.blocks.find(eid) << BLOCK_BITS) | (eid & (BLOCK - 1));
    return row >= 0 && this.state[row] !== IDLE ? row : -1;
  }

  entityOf(row: number): number {
    return this.blocks.starts.items[row >> BLOCK_BITS] + (row & (BLOCK - 1));
  }

  /** @param course its velocity, acceleration and spin */
  add(eid: number, course: Course): number {
    const block = this.blocks.add(eid);
    const row = (block << BLOCK_BITS) | (eid & (BLOCK - 1));
    if (block === this.live.length) this.grow(2 * block + 1);
    this.state[row] = UNSEEN;
    this.weights[row] = LIGHTEST + (row & (BLOCK - 1));
    this.unseen[block]++;
    if (this.live[block]++ === 0) this.sums[block] = this.rates[block] = this.gains[block] = 0;
    this.velocity[2 * row] = course.velocityX;
    this.velocity[2 * row + 1] = course.velocityY;
    this.accelerates ||= course.accelerationX !== 0 || course.accelerationY !== 0;
    if (this.accelerates) {
      this.acceleration[2 * row] = course.accelerationX;
      this.acceleration[2 * row + 1] = course.accelerationY;
    }
    this.spins ||= course.spin !== 0;
    if (this.spins) this.spin[2 * row] = course.spin;
    this.weigh(row, eid, 1);
    return row;
  }

  /** Sets a course's velocity, acceleration and spin to a row's. */
  read(row: number, course: Course): void {
    course.velocityX = this.velocity[2 * row];
    course.velocityY = this.velocity[2 * row + 1];
    course.accelerationX = this.accelerates ? this.acceleration[2 * row] : 0;
    course.accelerationY = this.accelerates ? this.acceleration[2 * row + 1] : 0;
    course.spin = this.spins ? this.spin[2 * row] : 0;
  }

  see(row: number): void {
    if (this.state[row] === UNSEEN) this.unseen[row >> BLOCK_BITS]--;
    this.state[row] = SEEN;
  }

  remove(eid: number): void {
    const row = this.rowOf(eid);
    if (row < 0) return;
    this.see(row);
    this.weigh(row, eid, -1);
    this.state[row] = IDLE;
    this.weights[row] = 0;
    this.velocity[2 * row] = this.velocity[2 * row + 1] = 0;
    if (this.accelerates) this.acceleration[2 * row] = this.acceleration[2 * row + 1] = 0;
    this.live[row >> BLOCK_BITS]--;
  }

  /** Adds a piece to its block's sums, or takes it out. */
  weigh(row: number, eid: number, sign: number): void {
    const { position, velocity, acceleration } = this;
    const block = row >> BLOCK_BITS;
    const weight = sign * this.weights[row];
    this.sums[block] += (position.x[eid] + Math.SQRT2 * position.y[eid]) * weight;
    this.rates[block] += (velocity[2 * row] + Math.SQRT2 * velocity[2 * row + 1]) * weight;
    if (this.accelerates)
      this.gains[block] += (acceleration[2 * row] + Math.SQRT2 * acceleration[2 * row + 1]) * weight;
  }

  /** Works a block's rates out afresh, as rounding builds up in one that never empties. */
  sumRates(block: number): void {
    const { weights, velocity, acceleration, rates, gains } = this;
    rates[block] = gains[block] = 0;
    for (let row = block << BLOCK_BITS; row < (block + 1) << BLOCK_BITS; row++) {
      rates[block] += (velocity[2 * row] + Math.SQRT2 * velocity[2 * row + 1]) * weights[row];
      gains[block] += (acceleration[2 * row] + Math.SQRT2 * acceleration[2 * row + 1]) * weights[row];
    }
  }

  private grow(blocks: number): void {
    const rows = blocks * BLOCK;
    this.state = grown(this.state, rows);
    this.velocity = grown(this.velocity, 2 * rows);
    this.acceleration = grown(this.acceleration, 2 * rows);
    this.spin = grown(this.spin, 2 * rows);
    this.times = grown(this.times, TIMES * rows);
    this.slots = grown(this.slots, rows);
    this.live = grown(this.live, blocks);
    this.weights = grown(this.weights, rows);
    this.unseen = grown(this.unseen, blocks);
    this.sums = grown(this.sums, blocks);
    this.rates = grown(this.rates, blocks);
    this.gains = grown(this.gains, blocks);
    this.due = grown(this.due, blocks);
  }
}
