import type { Engine, Passes } from '../../ecs/engine.js';
import { Pieces } from '../pieces.js';
import { fillView } from './fill-view.js';
import { findCells } from './find-cells.js';
import { packPane } from './pack-pane.js';
import { parkOutsideView } from './park.js';

/** What the four systems do to a world's pieces. */
export class PiecePasses implements Passes {
  private readonly pieces: Pieces;

  constructor(engine: Engine) {
    this.pieces = engine.use(Pieces);
  }

  findCells(): void {
    const { pieces } = this;
    for (let i = 0; i < pieces.panes.length; i++) findCells(pieces, pieces.panes[i]);
    if (pieces.budget.stale) pieces.budget.share(pieces.panes);
  }

  recycle(): void {
    const { panes, budget } = this.pieces;
    for (let i = 0; budget.mustRecycle && i < panes.length; i++) {
      if (panes[i].mustRecycle) parkOutsideView(panes[i]);
    }
    budget.mustRecycle = false;
  }

  spawn(): void {
    const { pieces } = this;
    const { budget } = pieces;
    if (!budget.mustSpawn) return;
    if (budget.mustRecycle) {
      // Newcomers take the slots of the pieces that left, so a host that skipped recycling gets it here.
      this.recycle();
      pieces.engine.finish();
    }
    const { panes } = pieces;
    for (let i = 0; i < panes.length; i++) {
      if (panes[i].mustSpawn) fillView(panes[i]);
    }
    budget.mustSpawn = false;
  }

  pack(): void {
    const { panes } = this.pieces;
    for (let i = 0; i < panes.length; i++) packPane(panes[i]);
  }

  tellHost(): void {
    const { events } = this.pieces;
    if (events.pending) events.flush();
  }
}
