import { draw, UNIT } from '../math/random.js';
import type { PanePieces } from '../pieces/pane-pieces.js';
import { Pieces } from '../pieces/pieces.js';
import { entryAt } from '../pieces/place-set.js';
import { findHeld, hold, replaceSlots } from '../pieces/sharing.js';
import { hasOutgrownList } from '../pieces/slots/choose.js';
import { type Placement, visitCells } from '../placement/placement.js';
import { DRAW_DENSITY, type Place } from '../placement/template.js';
import { engineOf, type ParallaxWorld } from '../world/engine.js';
import { RecycleSystem } from './recycle.js';

/** Gives a piece to each place that has come into view, then moves the pieces that move by themselves. */
export function SpawnSystem<W extends ParallaxWorld>(world: W): W {
  const engine = engineOf(world);
  const pieces = engine.use(Pieces);
  if (pieces.budget.mustSpawn) {
    // Newcomers take the slots of the pieces that left, so a host that skipped recycling gets it here.
    if (pieces.budget.mustRecycle) RecycleSystem(world);
    const { panes, budget } = pieces;
    for (let i = 0; i < panes.length; i++) {
      if (panes[i].mustSpawn) fillView(panes[i]);
    }
    budget.mustSpawn = false;
  }
  engine.afterSpawn.run();
  pieces.finish();
  return world;
}

function fillView(pane: PanePieces): void {
  const { pool, held, wanted } = pane;
  const { group } = pool;
  const { margin, place } = pool.pieces;
  if (!pane.slots.admit(wanted) || hasOutgrownList(pane)) replaceSlots(pane);
  let whole = true;
  if (pane.density > pane.heldDensity) {
    whole = group ? group.visit(held, place, pane, enterIfDenser) : visitCells(held, place, pane, enterIfDenser);
    pane.heldDensity = pane.density;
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
  const { pool } = pane;
  let eid = pool.panes.length > 1 ? findHeld(pool, place) : 0;
  if (eid === 0) {
    if (!(pool.placement as Placement).resolve(place)) return true;
    if (pane.density < 1 && draw(place.seed, DRAW_DENSITY) * UNIT >= pane.density) return true;
    if (pool.removed?.has(entryAt(pool, place), place)) return true;
    eid = pool.take(place);
  }
  hold(pane, eid, place);
  return true;
}

function enterIfNew(pane: PanePieces, place: Place): boolean {
  if (pane.pool.group?.touches(place, pane.held) || pane.slots.find(place) >= 0) return true;
  return pane.placed < pane.quota && enter(pane, place);
}

/** Only the places that a higher density adds: one that the host has emptied stays empty. */
function enterIfDenser(pane: PanePieces, place: Place): boolean {
  if (!(pane.pool.placement as Placement).resolve(place)) return true;
  if (draw(place.seed, DRAW_DENSITY) * UNIT < pane.heldDensity) return true;
  return pane.placed < pane.quota && enter(pane, place);
}
