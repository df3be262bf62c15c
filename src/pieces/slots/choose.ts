import type { PanePieces } from '../pane-pieces.js';
import { X, Y } from '../placement/template.js';
import { FixedSlots } from './fixed.js';
import { ListSlots } from './list.js';
import { MixedSlots } from './mixed.js';
import { RingSlots } from './ring.js';
import type { Slots } from './slots.js';

/** Up to this many pieces, sorting a list costs less than the empty slots and extra draw calls of the other kinds. */
const FEW = 256;
const MOST_LEVELS = 8;

/** Whether a list has come to hold so many pieces that another kind of slots would do better. */
export function hasOutgrownList(pane: PanePieces): boolean {
  return pane.slots instanceof ListSlots && hasPlaceOrder(pane);
}

function hasPlaceOrder({ pool, demand, wanted }: PanePieces): boolean {
  const { group, levels } = pool;
  if (pool.anyOrder || wanted.empty) return false;
  if (!group) return (levels.length === 1 && pool.free === 0) || (levels.length <= MOST_LEVELS && demand > FEW);
  const overlapsItself = group.width > (group.periodX || Infinity) || group.height > (group.periodY || Infinity);
  if (pool.free > 0 && levels.length > 1) return false;
  return demand > FEW && demand <= pool.pieces.budget.max && !overlapsItself;
}

/** New, empty slots that admit the pane's wanted cells. */
export function createSlots(pane: PanePieces): Slots {
  const { pool } = pane;
  const { records, components } = pool.pieces;
  const { Sprite } = components;
  const list = new ListSlots(records, Sprite);
  if (!hasPlaceOrder(pane)) return (!pool.anyOrder && pool.createFreeSlots?.(pane)) || list;
  if (pool.free === 0) return createPlacedSlots(pane, 0);
  const room = Math.max(16, 2 ** Math.ceil(Math.log2(pool.free)));
  return new MixedSlots(createPlacedSlots(pane, room), list, room, pool.levels, Sprite);
}

function createPlacedSlots(pane: PanePieces, spare: number): Slots {
  const { pool, wanted } = pane;
  const { records, components } = pool.pieces;
  const { Sprite } = components;
  const { group } = pool;
  if (group)
    return new FixedSlots(records, Sprite, group, group.mostCopies(wanted, X), group.mostCopies(wanted, Y), spare);
  // A view's width in cells wavers by one. A ring that was outgrown all the same is being zoomed out of: leave more room.
  const slack = pane.slots instanceof ListSlots ? 1 : 1.2;
  const roomFor = (cells: number): number => Math.floor(cells * slack) + 1;
  const ring = new RingSlots(
    Sprite,
    pool.levels,
    roomFor(wanted.col1 - wanted.col0),
    roomFor(wanted.row1 - wanted.row0),
    spare,
    pane.quads.stale,
  );
  ring.admit(wanted);
  return ring;
}
