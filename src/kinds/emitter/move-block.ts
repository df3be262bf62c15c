import { BLOCK, BLOCK_BITS } from '../../components/stores.js';
import type { Bounds } from '../../math/geometry.js';
import type { FlightTable } from './flight-table.js';

export interface Pass {
  readonly dt: number;
  /** A piece whose Position is in here is in view. */
  readonly inside: Bounds;
  /** The rows of the last block's pieces that need a closer look, and how many those are. */
  readonly doubtful: Int32Array;
  count: number;
}

/**
 * Moves a block's pieces, lists those whose Position is outside the view, and sums their Positions anew.
 *
 * Where pieces end, idle rows lie among live ones at random, and a branch on that would cost more than all the rest.
 * So they are moved too, by nothing, and a weight of 0 keeps them out of the sum and the test.
 */
export function moveBlock(pass: Pass, table: FlightTable, block: number): void {
  const { doubtful } = pass;
  const { weights, velocity } = table;
  const { x: xs, y: ys } = table.position;
  const { left, top, right, bottom } = pass.inside;
  const midX = (left + right) / 2;
  const midY = (top + bottom) / 2;
  const reachX = (right - left) / 2;
  const reachY = (bottom - top) / 2;
  // `accelerateBlock` has moved those.
  const dt = table.accelerates ? 0 : pass.dt;
  // The masks change nothing, but spare each index a test for overflow.
  const firstRow = (block << BLOCK_BITS) & 0xfffffff;
  const firstEid = table.blocks.starts.items[block] & 0xfffffff;
  let count = 0;
  let sum = 0;
  // Four rows a round is a quarter faster. They are written out, as a call that V8 fails to inline allocates its numbers.
  for (let n = 0; n < BLOCK; n += 4) {
    const row = firstRow + n;
    const eid = firstEid + n;
    let weight = weights[row];
    let x = xs[eid] + velocity[2 * row] * dt;
    let y = ys[eid] + velocity[2 * row + 1] * dt;
    xs[eid] = x;
    ys[eid] = y;
    sum += (x + Math.SQRT2 * y) * weight;
    if ((Math.abs(y - midY) - reachY) * weight > 0 || (Math.abs(x - midX) - reachX) * weight > 0)
      doubtful[count++] = row;

    weight = weights[row + 1];
    x = xs[eid + 1] + velocity[2 * row + 2] * dt;
    y = ys[eid + 1] + velocity[2 * row + 3] * dt;
    xs[eid + 1] = x;
    ys[eid + 1] = y;
    sum += (x + Math.SQRT2 * y) * weight;
    if ((Math.abs(y - midY) - reachY) * weight > 0 || (Math.abs(x - midX) - reachX) * weight > 0)
      doubtful[count++] = row + 1;

    weight = weights[row + 2];
    x = xs[eid + 2] + velocity[2 * row + 4] * dt;
    y = ys[eid + 2] + velocity[2 * row + 5] * dt;
    xs[eid + 2] = x;
    ys[eid + 2] = y;
    sum += (x + Math.SQRT2 * y) * weight;
    if ((Math.abs(y - midY) - reachY) * weight > 0 || (Math.abs(x - midX) - reachX) * weight > 0)
      doubtful[count++] = row + 2;

    weight = weights[row + 3];
    x = xs[eid + 3] + velocity[2 * row + 6] * dt;
    y = ys[eid + 3] + velocity[2 * row + 7] * dt;
    xs[eid + 3] = x;
    ys[eid + 3] = y;
    sum += (x + Math.SQRT2 * y) * weight;
    if ((Math.abs(y - midY) - reachY) * weight > 0 || (Math.abs(x - midX) - reachX) * weight > 0)
      doubtful[count++] = row + 3;
  }
  pass.count = count;
  table.sums[block] = sum;
}

/** Moves a block's pieces by the step's mean velocity, which is exact, and speeds them up. */
export function accelerateBlock({ dt }: Pass, table: FlightTable, block: number): void {
  const { velocity, acceleration } = table;
  const { x: xs, y: ys } = table.position;
  const half = dt / 2;
  const first = (block << BLOCK_BITS) & 0xfffffff;
  const firstEid = table.blocks.starts.items[block] & 0xfffffff;
  for (let n = 0; n < BLOCK; n++) {
    const at = 2 * (first + n);
    const gainX = acceleration[at] * half;
    const gainY = acceleration[at + 1] * half;
    const meanX = velocity[at] + gainX;
    const meanY = velocity[at + 1] + gainY;
    xs[firstEid + n] += meanX * dt;
    ys[firstEid + n] += meanY * dt;
    velocity[at] = meanX + gainX;
    velocity[at + 1] = meanY + gainY;
  }
}
