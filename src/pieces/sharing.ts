import { PanePieces } from './pane-pieces.js';
import type { Place } from './placement/template.js';
import type { Pool } from './pool.js';
import { FREE_RANK } from './records.js';
import { createSlots } from './slots/choose.js';

/* Which panes hold which pieces. A piece lives for as long as any pane holds it. */

export function hold(pane: PanePieces, eid: number, place: Place): void {
  const slot = pane.slots.add(eid, place);
  pane.quads.stale.add(slot, slot + 1);
  if (place.rank !== FREE_RANK) pane.placed++;
}

/** Lets go of the piece in a slot, which stands at the place, and parks it unless another pane holds it. */
export function release(pane: PanePieces, slot: number, place: Place): void {
  const { pool, slots } = pane;
  const eid = slots.owners[slot];
  slots.remove(slot);
  pane.quads.stale.add(slot, slot + 1);
  if (place.rank !== FREE_RANK) pane.placed--;
  if (pool.panes.length > 1 && findHeld(pool, place) !== 0) return;

  pool.park(eid, place);
}

/** The piece at the place in any of the pool's panes, or 0. */
export function findHeld({ panes }: Pool, place: Place): number {
  for (let i = 0; i < panes.length; i++) {
    const { slots } = panes[i];
    const slot = slots.find(place);
    if (slot >= 0) return slots.owners[slot];
  }
  return 0;
}

/** Lets go of all the pane's placed pieces, and its free ones too if asked. */
export function releaseAll(pane: PanePieces, free: boolean): void {
  const { owners } = pane.slots;
  for (let slot = 0; slot < owners.length; slot++) {
    if (owners[slot] === 0) continue;
    const place = pane.pool.pieces.placeOf(owners[slot]);
    if (free || place.rank !== FREE_RANK) release(pane, slot, place);
  }
  pane.held.clear();
}

/** Parks a live piece now, whoever sees it. */
export function retire({ pieces, panes }: Pool, eid: number): void {
  const place = pieces.placeOf(eid);
  for (let i = 0; i < panes.length; i++) {
    const slot = panes[i].slots.find(place);
    if (slot >= 0) release(panes[i], slot, place);
  }
}

/** In order of birth. */
export function freePiecesOf({ pieces, panes }: Pool): number[] {
  const { rank, col } = pieces.records;
  const free = panes[0]?.slots.owners.filter((eid) => eid !== 0 && rank[eid] === FREE_RANK) ?? [];
  return [...free].sort((a, b) => col[a] - col[b]);
}

/** Gives the pool a PanePieces for each pane that its layer has now. */
export function followPanes(pool: Pool): void {
  const { layer, panes } = pool;
  for (const old of panes) if (!layer.panes.includes(old.pane)) releaseAll(old, true);
  pool.panes = layer.panes.map((pane) => {
    const known = panes.find((old) => old.pane === pane);
    if (known) return known;
    const added = new PanePieces(pool, pane);
    added.slots = createSlots(added);
    for (const eid of freePiecesOf(pool)) hold(added, eid, pool.pieces.placeOf(eid));
    return added;
  });
  pool.publishCounts();
}

/** Moves the pane's pieces to the kind of slots that suits it now. */
export function replaceSlots(pane: PanePieces): void {
  const { owners } = pane.slots;
  const slots = createSlots(pane);
  for (const eid of pane.pool.placement ? owners : freePiecesOf(pane.pool)) {
    if (eid !== 0) slots.add(eid, pane.pool.pieces.placeOf(eid));
  }
  pane.slots = slots;
  pane.quads.stale.all = true;
}

/** Parks every piece that stands at a place, so that the next step places them all anew. */
export function clearPlaces(pool: Pool): void {
  for (const pane of pool.panes) {
    releaseAll(pane, false);
    pane.cover.forget();
    pane.seen.clear();
    pane.wanted.clear();
    pane.demand = 0;
    replaceSlots(pane);
  }
  if (pool.placement) pool.edited = false;
  pool.pieces.budget.stale = true;
  pool.publishCounts();
}

export function allowAnyOrder(pool: Pool): void {
  if (pool.anyOrder) return;
  pool.anyOrder = true;
  for (const pane of pool.panes) replaceSlots(pane);
}

/**
 * Spawns the piece that the place was filled with as a free one. If its zIndex is none of the layer's, `touch` it.
 * @param borrowed the host's entity to use, if not one of the pool's
 */
export function takeFreePiece(pool: Pool, place: Place, borrowed = 0): number {
  const { pieces, panes } = pool;
  pool.free++;
  for (let i = 0; i < panes.length; i++) if (!panes[i].slots.takesFree) replaceSlots(panes[i]);
  place.rank = FREE_RANK;
  place.col = pieces.freeBirths++;
  const eid = borrowed || pool.take(place);
  if (borrowed) pool.revive(eid, place);
  pieces.budget.free++;
  for (let i = 0; i < panes.length; i++) hold(panes[i], eid, place);
  return eid;
}
