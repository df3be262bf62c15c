/*
 * Fixed-point positions are right while every corner is within 2^31 units of the view's centre. The view and the
 * largest piece together are kept under 2^29 units, and a piece beyond 2^30 is left out. Where pieces can stay alive
 * that far away, all are packed again after 2^28 units of travel.
 */

import { packFade, packQuad } from '../render/vertices/pack.js';
import type { PanePieces } from './pane-pieces.js';

const MAX_SPAN = 2 ** 29;
const MAX_TRAVEL = 2 ** 28;

/** Target fixed-point units per screen px. Quads are repacked when the actual number is off by over four times. */
const PRECISION = 1024;

/** Brings a pane's vertex array and draw order up to date. */
export function packPane(pieces: PanePieces): void {
  const { quads, slots, pool } = pieces;
  const { stale, fresh, view } = quads;
  const { frames } = pool.layer;
  if (!pieces.pane.shown) return;
  pieces.sort();
  const count = slots.owners.length + pool.free.owners.length;
  if (quads.count !== count || quads.effects !== pool.effects) quads.resize(count, pool.effects);
  chooseUnits(pieces);
  if (stale.all || quads.frames !== frames.list || quads.framesVersion !== frames.version) {
    quads.packedAtX = view.centerX;
    quads.packedAtY = view.centerY;
    quads.frames = frames.list;
    quads.framesVersion = frames.version;
    packRange(pieces, 0, count);
    fresh.all = true;
  } else {
    for (let i = 0; i < stale.length; i += 2) {
      packRange(pieces, stale.pairs[i], stale.pairs[i + 1]);
      fresh.add(stale.pairs[i], stale.pairs[i + 1]);
    }
  }
  stale.clear();
}

/** Chooses fixed-point units that are precise and do not overflow. A change of units makes all quads stale. */
function chooseUnits({ quads, pool, roams }: PanePieces): void {
  const { stale, view, units } = quads;
  quads.shape = view.shape;
  const span = view.right - view.left + (view.bottom - view.top) + 2 * pool.extent;
  const sharp = PRECISION * view.zoom;
  // Tests, without dividing, whether `units` is more than four times off the ideal.
  if (!(units <= 4 * sharp && units * span <= MAX_SPAN && (4 * units >= sharp || 16 * units * span >= MAX_SPAN))) {
    const ideal = Math.min(sharp, MAX_SPAN / 4 / span);
    if (ideal > 0) quads.units = 2 ** Math.round(Math.log2(ideal));
    stale.all ||= ideal > 0;
  }
  const travel = Math.abs(view.centerX - quads.packedAtX) + Math.abs(view.centerY - quads.packedAtY);
  if (roams && !(travel * quads.units < MAX_TRAVEL)) stale.all = true;
}

function packRange({ quads, slots, pool }: PanePieces, first: number, end: number): void {
  const { owners } = slots;
  for (let quad = first; quad < end && quad < owners.length; quad++) packQuad(quads, owners[quad], quad);
  for (let quad = Math.max(first, owners.length); quad < end; quad++) {
    const eid = pool.free.owners[quad - owners.length];
    packQuad(quads, eid, quad);
    if (eid !== 0) packFade(quads, pool.pieces.origins.fade, eid, quad);
  }
}
