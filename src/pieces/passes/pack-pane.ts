import { packSlots } from '../../render/vertices/pack.js';
import { QUAD_WORDS } from '../../render/vertices/quads.js';
import type { PanePieces } from '../pane-pieces.js';
import type { Pool } from '../pool.js';

/*
 * Fixed-point positions are right while every corner is within 2^31 units of the view's centre. The view and the
 * largest piece together are kept under 2^29, a piece beyond 2^30 is left out, and where pieces can stay alive that far
 * away, all are judged again after 2^28 of travel.
 */
const ROOM = 2 ** 29;
const TRAVEL = 2 ** 28;
/** Units a screen px to aim for. The actual number may stray by a factor of four before all quads are packed anew. */
const PRECISION = 1024;

/** Brings a pane's vertex array up to date. */
export function packPane(pieces: PanePieces): void {
  const { quads, pool } = pieces;
  const { stale } = quads;
  // In most frames most panes have only moved, which no quad needs to know.
  const isCurrent = stale.length === 0 && !stale.all && !roams(pool) && quads.shape === quads.view.shape;
  if (!isCurrent || quads.framesVersion !== pool.layer.frames.version) packChanges(pieces);
}

/** Whether pieces may be anywhere, rather than near the view. */
function roams(pool: Pool): boolean {
  return pool.free > 0 || pool.anyOrder;
}

function packChanges({ quads, slots, pool, pane }: PanePieces): void {
  const { stale, fresh, view } = quads;
  const { owners } = slots;
  const { frames } = pool.layer;
  if (owners.length === 0 || !pane.shown) return;
  const { motion } = pool;
  const program = motion === null ? null : motion.program;
  if (quads.words.length !== owners.length * QUAD_WORDS || quads.program !== program)
    quads.resize(owners.length, program);

  quads.shape = view.shape;
  const span = view.right - view.left + (view.bottom - view.top) + 2 * pool.extent;
  const { units } = quads;
  const sharp = PRECISION * view.zoom;
  // Whether it is over four times off the ideal below, asked without dividing.
  if (!(units <= 4 * sharp && units * span <= ROOM && (4 * units >= sharp || 16 * units * span >= ROOM))) {
    const ideal = Math.min(sharp, ROOM / 4 / span);
    if (ideal > 0) quads.units = 2 ** Math.round(Math.log2(ideal));
    stale.all ||= ideal > 0;
  }
  if (roams(pool)) {
    const travel = Math.abs(view.centerX - quads.packedAtX) + Math.abs(view.centerY - quads.packedAtY);
    if (!(travel * quads.units < TRAVEL)) stale.all = true;
  }

  if (stale.all || quads.frames !== frames.list || quads.framesVersion !== frames.version) {
    quads.packedAtX = view.centerX;
    quads.packedAtY = view.centerY;
    quads.frames = frames.list;
    quads.framesVersion = frames.version;
    packSlots(quads, owners, 0, owners.length);
    motion?.pack(quads, owners, 0, owners.length);
    fresh.all = true;
  } else if (stale.length > 0) {
    for (let i = 0; i < stale.length; i += 2) {
      packSlots(quads, owners, stale.pairs[i], stale.pairs[i + 1]);
      motion?.pack(quads, owners, stale.pairs[i], stale.pairs[i + 1]);
      fresh.add(stale.pairs[i], stale.pairs[i + 1]);
    }
  } else return;
  stale.clear();
  slots.sort();
}
