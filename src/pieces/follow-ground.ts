import { Ground, Lift } from '../layers/ground.js';
import type { PanePieces } from './pane-pieces.js';
import type { Pool } from './pool.js';

/** Moves a pane's pieces if their ground has moved, as after a resize. Call it for the main camera's pane first. */
export function followGround(pane: PanePieces): void {
  const { pool, ground: old } = pane;
  const { ground } = pane.pane;
  const [main] = pool.panes;
  if (!(ground.width > 0 && ground.height > 0)) return;
  const restored = pane === main ? pool.restoredGround : null;
  if (ground.equals(old) && restored === null) return;
  if (pane === main && old.shape !== null) {
    // With gaps in the ground or a zone, the move can also change which places have a piece.
    if (old.shape.hasGaps || ground.shape?.hasGaps || pool.layer.framing.zone) pool.clearPlaces();
    const all = new Set([...pool.panes.flatMap(({ slots }) => [...slots.owners]), ...pool.free.list()]);
    for (const eid of restored ? emittedPieces(pool) : []) all.delete(eid);
    moveWithGround(pool, all, new Lift(old, ground));
  }
  if (restored) {
    // The base has been restored too, so the ground has the shape that it had, though perhaps another size.
    restored.shape = ground.shape;
    moveWithGround(pool, emittedPieces(pool), new Lift(restored, ground));
    pool.restoredGround = null;
  }
  old.copy(ground);
  pool.extent = Math.max(pool.extent, (pool.placement?.extent ?? 0) + ground.height);
  for (const { quads, ground: own } of pool.panes) {
    quads.lift =
      own.shape === null || main.ground.shape === null || own.equals(main.ground) ? null : new Lift(main.ground, own);
    quads.stale.all = true;
  }
}

/** The left, top, width and height of the ground that a pool's emitted pieces are over, if they are over any. */
export function saveGround({ restoredGround, panes: [main] }: Pool): number[] | undefined {
  const { left, top, width, height } = restoredGround ?? main.ground;
  return restoredGround || main.ground.shape ? [left, top, width, height] : undefined;
}

/** Takes what `saveGround` gave, so that restored pieces keep their height above a ground that has moved since. */
export function restoreGround(pool: Pool, saved: readonly number[] | undefined): void {
  const [left, top, width, height] = saved ?? [];
  pool.restoredGround = saved && pool.layer.base ? Object.assign(new Ground(), { left, top, width, height }) : null;
}

function emittedPieces({ free, pieces }: Pool): number[] {
  return free.list().filter((eid) => pieces.records.row[eid] >= 0);
}

function moveWithGround(pool: Pool, pieces: Iterable<number>, lift: Lift): void {
  const { Position } = pool.pieces.components;
  for (const eid of pieces) {
    if (eid === 0) continue;
    lift.seek(Position, eid);
    if (Number.isFinite(lift.y)) Position.y[eid] += lift.y;
  }
}
