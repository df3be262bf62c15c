import type { Engine } from '../world.js';
import type { PanePieces } from './pane-pieces.js';
import { Cells } from './placement/cells.js';
import type { Placement } from './placement/placement.js';

/** Shares `maxPieces` among the panes and the free pieces. */
export class Budget {
  readonly max: number;
  /** The number of piece entities, parked ones included. */
  entities = 0;
  /** The number of live free pieces. */
  free = 0;
  /** True if `share` must run again. */
  stale = false;
  /** An upper bound on the pieces in the panes' wanted cells. */
  reserved = 0;
  private warned = false;
  private readonly cells = new Cells();

  constructor(private readonly engine: Engine) {
    this.max = engine.maxPieces;
  }

  /** Sets each pane's wanted cells: all the cells that it sees, unless the total would exceed `maxPieces`. */
  share(panes: readonly PanePieces[]): void {
    const room = Math.max(0, this.max - this.free);
    let total = 0;
    for (let i = 0; i < panes.length; i++) total += panes[i].demand;
    this.stale = false;
    if (total > room) {
      this.ration(panes, room);
      return;
    }
    this.reserved = total;
    if (total + this.free < 0.9 * this.max) this.warned = false;
    for (let i = 0; i < panes.length; i++) {
      const pane = panes[i];
      if (pane.quota === Infinity && pane.wanted.equals(pane.seen)) continue;
      pane.quota = Infinity;
      pane.wanted.copy(pane.seen);
      pane.mustRecycle = true;
    }
  }

  hasRoom(panes: readonly PanePieces[]): boolean {
    if (this.reserved + this.free < this.max) return true;
    // A pane's demand is only an upper bound, so count its pieces exactly before refusing.
    this.reserved = 0;
    for (const { pool, wanted, quota } of panes) {
      this.reserved += Math.min(quota, pool.placement?.count(wanted) ?? 0);
    }
    return this.reserved + this.free < this.max;
  }

  warn(id: string): void {
    if (this.warned) return;
    this.warned = true;
    const cause = `The view needs more than maxPieces (${this.max}), so layer "${id}" is drawn in part.`;
    this.engine.host.later(() => this.engine.warn(`${cause} Zoom in, use fewer pieces or raise maxPieces.`));
  }

  /** Serves the smallest demands first, so that only the most demanding layers are cut short. */
  private ration(panes: readonly PanePieces[], room: number): void {
    const needs = panes
      .map((pane) => ({ pane, need: pane.pool.placement?.count(pane.seen) ?? 0 }))
      .sort((a, b) => a.need - b.need);
    const { cells } = this;
    let left = room;
    let cut: PanePieces | undefined;
    needs.forEach(({ pane, need }, index) => {
      const share = Math.floor(left / (needs.length - index));
      const quota = need > share ? share : Infinity;
      left -= Math.min(need, share);
      cells.copy(pane.seen);
      if (need > share) {
        cut = pane;
        shrinkToFit(pane.pool.placement as Placement, cells, share);
      }
      if (pane.wanted.equals(cells) && pane.quota === quota) return;
      if (need > share && !pane.pool.placement?.onePerCell) pane.mustRescan = true;
      pane.quota = quota;
      pane.wanted.copy(cells);
      pane.mustRecycle = true;
    });
    this.reserved = room - left;
    if (cut) this.warn(cut.pool.layer.id);
  }
}

/** Pieces may be spread unevenly, so the cells are shrunk by trial and error. The pane's quota stops any excess. */
function shrinkToFit(placement: Placement, cells: Cells, share: number): void {
  if (placement.onePerCell) cells.shrinkTo(share);
  for (let tries = 0; tries < 8; tries++) {
    const count = placement.count(cells);
    if (count <= share) return;
    const area = (cells.col1 - cells.col0) * (cells.row1 - cells.row0);
    cells.shrinkTo(Math.max(1, Math.floor((0.95 * area * share) / count)));
  }
}
