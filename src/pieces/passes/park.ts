import type { PanePieces } from '../pane-pieces.js';
import { visitCells } from '../placement/placement.js';
import type { Place } from '../placement/template.js';
import { FREE_RANK } from '../records.js';
import { release, releaseAll } from '../sharing.js';

/** Parks the pieces of the cells that a pane no longer wants. */
export function parkOutsideView(pane: PanePieces): void {
  const { held, pool } = pane;
  const { cells: kept, margin, place } = pool.pieces;
  const { group } = pool;
  if (pane.inexact || pane.halfFiltered) releaseAll(pane, false);
  kept.copy(held);
  kept.intersect(pane.wanted);
  for (let side = 0; side < 4; side++) {
    if (!margin.setToMargin(held, kept, side)) continue;
    if (group) group.visit(margin, place, pane, leaveUnlessWanted);
    else visitCells(margin, place, pane, leave);
  }
  held.copy(kept);
  if (pane.mustRefilter) thinOut(pane);
  pane.mustRecycle = false;
  // A large piece of a group can span from the old view to the new without touching the cells they share.
  pane.inexact = group !== null;
}

function leave(pane: PanePieces, place: Place): boolean {
  const slot = pane.slots.find(place);
  if (slot >= 0) release(pane, slot, place);
  return true;
}

function leaveUnlessWanted(pane: PanePieces, place: Place): boolean {
  return pane.pool.group?.touches(place, pane.wanted) || leave(pane, place);
}

/** Parks the pieces that a changed density or zone drops. */
function thinOut(pane: PanePieces): void {
  const { pool, filter } = pane;
  const { owners } = pane.slots;
  for (let slot = 0; slot < owners.length; slot++) {
    if (owners[slot] === 0) continue;
    const place = pool.pieces.placeOf(owners[slot]);
    if (place.rank !== FREE_RANK && !(pool.resolve(place) && filter.keeps(place))) release(pane, slot, place);
  }
  pane.halfFiltered = true;
}
