import type { Pane } from '../layers/pane.js';
import { release, releaseAll } from '../pieces/sharing.js';
import { visitCells } from '../placement/placement.js';
import type { Spot } from '../placement/template.js';
import { type ParallaxWorld, stateOf } from '../world/engine.js';

/** Parks the pieces that no camera can see any more. Runs before SpawnSystem, which reuses them. */
export function RecycleSystem<W extends ParallaxWorld>(world: W): W {
  const state = stateOf(world);
  const { panes } = state;
  for (let i = 0; i < panes.length; i++) {
    if (panes[i].mustRecycle) parkOutsideView(panes[i]);
  }
  state.hooks.finish();
  return world;
}

function parkOutsideView(pane: Pane): void {
  const { cells: kept, margin, spot } = pane.state;
  const { held } = pane;
  const { group } = pane.layer;
  if (pane.ragged) releaseAll(pane, false);
  kept.copy(held);
  kept.intersect(pane.wanted);
  for (let side = 0; side < 4; side++) {
    if (!margin.setToMargin(held, kept, side)) continue;
    if (group) group.visit(margin, spot, pane, leaveUnlessWanted);
    else visitCells(margin, spot, pane, leave);
  }
  held.copy(kept);
  pane.mustRecycle = false;
  // A large piece of a group can span from the old view to the new without touching the cells they share.
  pane.ragged = group !== null;
}

function leave(pane: Pane, spot: Spot): boolean {
  const slot = pane.roster.find(spot);
  if (slot >= 0) release(pane, slot, spot);
  return true;
}

function leaveUnlessWanted(pane: Pane, spot: Spot): boolean {
  return pane.layer.group?.touches(spot, pane.wanted) || leave(pane, spot);
}
