import type { Pane } from '../layers/pane.js';
import { publishCounts, takePiece } from '../pieces/pool.js';
import { findHeld, hold, replaceRoster } from '../pieces/sharing.js';
import { hasOutgrownList } from '../pieces/slots/choose.js';
import { type Placement, visitCells } from '../placement/placement.js';
import type { Spot } from '../placement/template.js';
import { type ParallaxWorld, stateOf } from '../world/engine.js';
import { runFeatures } from '../world/phases.js';
import { RecycleSystem } from './recycle.js';

/** Gives a piece to each place that has come into view, then moves the pieces that move by themselves. */
export function SpawnSystem<W extends ParallaxWorld>(world: W): W {
  const state = stateOf(world);
  for (let i = 0; i < state.panes.length; i++) {
    // Newcomers take the slots of the pieces that left, so a host that skipped recycling gets it here.
    if (state.panes[i].mustRecycle) RecycleSystem(world);
  }
  const { panes } = state;
  for (let i = 0; i < panes.length; i++) {
    if (panes[i].mustSpawn) fillView(panes[i]);
  }
  runFeatures(state, state.afterSpawn);
  state.hooks.finish();
  return world;
}

function fillView(pane: Pane): void {
  const { state, layer, held, wanted } = pane;
  const { margin, spot } = state;
  if (!pane.roster.admit(wanted) || hasOutgrownList(pane)) replaceRoster(pane);
  let whole = true;
  for (let side = 0; side < 4 && whole; side++) {
    if (!margin.setToMargin(wanted, held, side)) continue;
    whole = layer.group ? layer.group.visit(margin, spot, pane, enterIfNew) : visitCells(margin, spot, pane, enter);
  }
  held.copy(wanted);
  pane.ragged = !whole;
  pane.mustSpawn = false;
  publishCounts(state, layer);
}

function enter(pane: Pane, spot: Spot): boolean {
  const { layer } = pane;
  let eid = layer.panes.length > 1 ? findHeld(layer, spot) : 0;
  if (eid === 0) {
    if (!(layer.placement as Placement).place(spot)) return true;
    eid = takePiece(pane.state, layer, spot);
  }
  hold(pane, eid, spot);
  return true;
}

function enterIfNew(pane: Pane, spot: Spot): boolean {
  if (pane.layer.group?.touches(spot, pane.held) || pane.roster.find(spot) >= 0) return true;
  return pane.placed < pane.quota && enter(pane, spot);
}
