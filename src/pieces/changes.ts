import type { Pool } from './pool.js';
import { FREE_RANK } from './records.js';
import { allowAnyOrder } from './sharing.js';

/* Taking in that pieces' Position or Sprite was written. */

export function touch(pool: Pool, eid: number): void {
  if (pool.pieces.records.row[eid] >= 0 || pool.pieces.records.rank[eid] !== FREE_RANK) pool.edited = true;
  widenExtent(pool, eid);
  repack(pool, eid);
}

/** Has a live piece packed again. */
export function repack(pool: Pool, eid: number): void {
  const { panes } = pool;
  const place = pool.pieces.placeOf(eid);
  let ordered = true;
  for (let i = 0; i < panes.length; i++) {
    const { slots, quads } = panes[i];
    const slot = slots.find(place);
    if (slot < 0) continue;
    quads.stale.add(slot, slot + 1);
    if (!slots.reorder(slot)) ordered = false;
  }
  if (!ordered) allowAnyOrder(pool);
}

/** Has all of a pool's live pieces packed again, without looking any of them up. */
export function touchAll(pool: Pool): void {
  if (pool.live > (pool.placement ? pool.free : 0)) pool.edited = true;
  const { panes } = pool;
  let ordered = true;
  for (let i = 0; i < panes.length; i++) {
    const { slots, quads } = panes[i];
    const { owners } = slots;
    for (let slot = 0; slot < owners.length; slot++) {
      if (owners[slot] === 0) continue;
      widenExtent(pool, owners[slot]);
      if (!slots.reorder(slot)) ordered = false;
    }
    quads.stale.all = true;
  }
  if (!ordered) allowAnyOrder(pool);
}

function widenExtent(pool: Pool, eid: number): void {
  const { Sprite } = pool.pieces.components;
  const size = (Math.abs(Sprite.width[eid]) + Math.abs(Sprite.height[eid])) * Math.abs(Sprite.scale[eid]);
  if (size > pool.extent && size < Infinity) pool.extent = size;
}

/** Has every slot of a pool packed again, though no piece was written. */
export function repackAll({ panes }: Pool): void {
  for (let i = 0; i < panes.length; i++) panes[i].quads.stale.all = true;
}
