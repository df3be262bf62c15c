import type { Engine } from '../ecs/engine.js';
import type { Group } from '../kinds/group/placement.js';
import type { PanePieces } from './pane-pieces.js';
import { Cells } from './placement/cells.js';
import { X, Y } from './placement/template.js';

/** Shares `maxPieces` among the panes and the free pieces. */
export class Budget {
  readonly max: number;
  /** Piece entities, parked ones included. */
  entities = 0;
  /** Live free pieces. */
  free = 0;
  /** Whether anything has changed since it was last shared. */
  stale = false;
  /** Whether that of any pane is set. */
  mustRecycle = false;
  mustSpawn = false;
  /** The most pieces that the panes' wanted cells hold. */
  reserved = 0;
  private warned = false;
  private readonly cells = new Cells();

  constructor(private readonly engine: Engine) {
    this.max = engine.maxPieces;
  }

  /** Has RecycleSystem and SpawnSystem bring a pane's pieces up to date. */
  renew(pane: PanePieces): void {
    pane.mustRecycle = pane.mustSpawn = this.mustRecycle = this.mustSpawn = true;
  }

  /** Takes in that the cells a pane sees have changed. */
  updateDemand(pane: PanePieces): void {
    const { seen } = pane;
    const { group } = pane.pool;
    if (!group) pane.demand = (seen.col1 - seen.col0) * (seen.row1 - seen.row0);
    else pane.demand = seen.empty ? 0 : group.size * group.mostCopies(seen, X) * group.mostCopies(seen, Y);
    this.stale = true;
  }

  /** Sets each pane's wanted cells: all that it sees, unless that would take more than `maxPieces` in all. */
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
      this.renew(pane);
    }
  }

  /** Whether scenery and free pieces leave room for one more free piece. */
  hasRoom(panes: readonly PanePieces[]): boolean {
    if (this.reserved + this.free < this.max) return true;
    // A group's demand is a cheap upper bound, which must not turn a piece away.
    this.reserved = 0;
    for (const { pool, wanted, quota, demand } of panes) {
      this.reserved += Math.min(quota, pool.group?.count(wanted) ?? demand);
    }
    return this.reserved + this.free < this.max;
  }

  warn(id: string): void {
    if (this.warned) return;
    this.warned = true;
    try {
      this.engine.warn(
        `The view needs more than maxPieces (${this.max}), so layer "${id}" is drawn in part. Zoom in, use fewer pieces or raise maxPieces.`,
      );
    } catch (error) {
      this.engine.errors.defer(error);
    }
  }

  /** Serves the smallest demands first, so that only the layers to blame are cut short. */
  private ration(panes: readonly PanePieces[], room: number): void {
    const needs = panes
      .map((pane) => ({ pane, need: pane.pool.group?.count(pane.seen) ?? pane.demand }))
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
        shrinkToFit(pane.pool.group, cells, share);
      }
      if (pane.wanted.equals(cells) && pane.quota === quota) return;
      if (pane.pool.group && need > share) pane.inexact = true;
      pane.quota = quota;
      pane.wanted.copy(cells);
      this.renew(pane);
    });
    this.reserved = room - left;
    if (cut) this.warn(cut.pool.layer.id);
  }
}

/** A group's pieces need not be spread evenly, so its cells are shrunk by trial; its quota stops whatever is still over. */
function shrinkToFit(group: Group | null, cells: Cells, share: number): void {
  if (!group) cells.shrinkTo(share);
  for (let tries = 0; group && tries < 8; tries++) {
    const count = group.count(cells);
    if (count <= share) return;
    const area = (cells.col1 - cells.col0) * (cells.row1 - cells.row0);
    cells.shrinkTo(Math.max(1, Math.floor((0.95 * area * share) / count)));
  }
}
