import { type Ground, Lift } from '../layers/ground.js';
import type { PanePieces } from './pane-pieces.js';
import type { Placement } from './placement/placement.js';
import type { Pool } from './pool.js';

/** Moves a pane's pieces if their ground has moved, as after a resize. Call it for the main camera's pane first. */
export function followGround(pane: PanePieces): void {
  const { pool, ground: old } = pane;
  const { ground } = pane.pane;
  const [main] = pool.panes;
  if (ground.equals(old) || !(ground.width > 0 && ground.height > 0)) return;
  if (pane === main && old.shape !== null) {
    // With gaps in the ground or a zone, the move can also change which places have a piece.
    if (old.shape.hasGaps || ground.shape?.hasGaps || pool.layer.framing.zone) pool.clearPlaces();
    moveWithGround(pool, old, ground);
  }
  old.copy(ground);
  pool.extent = Math.max(pool.extent, (pool.placement as Placement).extent + ground.height);
  for (const { quads, ground: own } of pool.panes) {
    quads.lift =
      own.shape === null || main.ground.shape === null || own.equals(main.ground) ? null : new Lift(main.ground, own);
    quads.stale.all = true;
  }
}

function moveWithGround(pool: Pool, from: Ground, to: Ground): void {
  const { Position } = pool.pieces.components;
  const lift = new Lift(from, to);
  for (const eid of new Set([...pool.panes.flatMap(({ slots }) => [...slots.owners]), ...pool.free.list()])) {
    if (eid === 0) continue;
    lift.seek(Position, eid);
    if (Number.isFinite(lift.y)) Position.y[eid] += lift.y;
  }
}
