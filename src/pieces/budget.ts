import type { Pane } from '../layers/pane.js';
import type { Cells } from '../placement/cells.js';
import { X, Y } from '../placement/template.js';
import type { State } from '../world/engine.js';

/** Takes in that the cells a pane sees have changed. */
export function updateDemand(pane: Pane): void {
  const { seen } = pane;
  const { group } = pane.layer;
  if (!group) pane.demand = (seen.col1 - seen.col0) * (seen.row1 - seen.row0);
  else pane.demand = seen.empty ? 0 : group.size * group.mostCopies(seen, X) * group.mostCopies(seen, Y);
  pane.state.mustShareBudget = true;
}

/** Sets each pane's wanted cells: all that it sees, unless that would take more than `maxPieces` in all. */
export function shareBudget(state: State): void {
  const { panes } = state;
  const room = Math.max(0, state.maxPieces - state.freePieces);
  let total = 0;
  for (let i = 0; i < panes.length; i++) total += panes[i].demand;
  state.mustShareBudget = false;
  if (total > room) {
    ration(state, room);
    return;
  }
  state.reserved = total;
  if (total + state.freePieces < 0.9 * state.maxPieces) state.warned = false;
  for (let i = 0; i < panes.length; i++) {
    const pane = panes[i];
    if (pane.quota === Infinity && pane.wanted.equals(pane.seen)) continue;
    pane.quota = Infinity;
    pane.wanted.copy(pane.seen);
    pane.mustRecycle = pane.mustSpawn = true;
  }
}

/** Serves the smallest demands first, so that only the layers to blame are cut short. */
function ration(state: State, room: number): void {
  const needs = state.panes
    .map((pane) => ({ pane, need: pane.layer.group?.count(pane.seen) ?? pane.demand }))
    .sort((a, b) => a.need - b.need);
  const { cells } = state;
  let left = room;
  let cut: Pane | undefined;
  needs.forEach(({ pane, need }, index) => {
    const share = Math.floor(left / (needs.length - index));
    const quota = need > share ? share : Infinity;
    left -= Math.min(need, share);
    cells.copy(pane.seen);
    if (need > share) {
      cut = pane;
      shrinkToFit(pane, cells, share);
    }
    if (pane.wanted.equals(cells) && pane.quota === quota) return;
    if (pane.layer.group && need > share) pane.ragged = true;
    pane.quota = quota;
    pane.wanted.copy(cells);
    pane.mustRecycle = pane.mustSpawn = true;
  });
  state.reserved = room - left;
  if (cut) warnOfBudget(state, cut.layer.id);
}

/** A group's pieces need not be spread evenly, so its cells are shrunk by trial; its quota stops whatever is still over. */
function shrinkToFit({ layer: { group } }: Pane, cells: Cells, share: number): void {
  if (!group) cells.shrinkTo(share);
  for (let tries = 0; group && tries < 8; tries++) {
    const count = group.count(cells);
    if (count <= share) return;
    const area = (cells.col1 - cells.col0) * (cells.row1 - cells.row0);
    cells.shrinkTo(Math.max(1, Math.floor((0.95 * area * share) / count)));
  }
}

/** Whether scenery and free pieces leave room for one more free piece. */
export function hasRoom(state: State): boolean {
  if (state.reserved + state.freePieces < state.maxPieces) return true;
  // A group's demand is a cheap upper bound, which must not turn a piece away.
  state.reserved = 0;
  for (const { layer, wanted, quota, demand } of state.panes) {
    state.reserved += Math.min(quota, layer.group?.count(wanted) ?? demand);
  }
  return state.reserved + state.freePieces < state.maxPieces;
}

export function warnOfBudget(state: State, id: string): void {
  if (state.warned) return;
  state.warned = true;
  try {
    state.warn(
      `The view needs more than maxPieces (${state.maxPieces}), so layer "${id}" is drawn in part. Zoom in, use fewer pieces or raise maxPieces.`,
    );
  } catch (error) {
    state.hooks.defer(error);
  }
}
