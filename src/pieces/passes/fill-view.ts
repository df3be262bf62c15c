import type { PanePieces } from '../pane-pieces.js';
import { entryAt } from '../place-set.js';
import { visitCells } from '../placement/placement.js';
import type { Place } from '../placement/template.js';
import { findHeld, hold, replaceSlots } from '../sharing.js';
import { hasOutgrownList } from '../slots/choose.js';

/** Gives a piece to each place of the cells that a pane wants and does not hold yet. */
export function fillView(pane: PanePieces): void {
  const { pool, held, wanted } = pane;
  const { group } = pool;
  const { margin, place } = pool.pieces;
  if (!pane.slots.admit(wanted) || hasOutgrownList(pane)) replaceSlots(pane);
  let whole = true;
  if (pane.mustRefilter) {
    whole = group ? group.visit(held, place, pane, enterIfNewlyKept) : visitCells(held, place, pane, enterIfNewlyKept);
    pane.heldFilter.copy(pane.filter);
    pane.mustRefilter = pane.halfFiltered = false;
  }
  for (let side = 0; side < 4 && whole; side++) {
    if (!margin.setToMargin(wanted, held, side)) continue;
    whole = group ? group.visit(margin, place, pane, enterIfNew) : visitCells(margin, place, pane, enter);
  }
  held.copy(wanted);
  pane.inexact = !whole;
  pane.mustSpawn = false;
  pool.publishCounts();
}

function enter(pane: PanePieces, place: Place): boolean {
  const { pool, filter } = pane;
  if (!pool.resolve(place) || !(filter.open || filter.keeps(place))) return true;
  if (pool.removed?.has(entryAt(pool, place), place)) return true;
  hold(pane, (pool.panes.length > 1 && findHeld(pool, place)) || pool.take(place), place);
  return true;
}

function enterIfNew(pane: PanePieces, place: Place): boolean {
  if (pane.pool.group?.touches(place, pane.held) || pane.slots.find(place) >= 0) return true;
  return pane.placed < pane.quota && enter(pane, place);
}

/** Only the places that a changed filter adds: one that the host has emptied stays empty. */
function enterIfNewlyKept(pane: PanePieces, place: Place): boolean {
  if (!pane.pool.resolve(place) || pane.heldFilter.keeps(place) || pane.slots.find(place) >= 0) return true;
  return pane.placed < pane.quota && enter(pane, place);
}
