import { runFeatures } from '../state/features.js';
import { loadBox } from '../state/holding.js';
import type { Pane } from '../state/pane.js';
import { QUAD_WORDS, VERTEX_WORDS } from '../state/quads.js';
import { type ParallaxWorld, stateOf } from '../state/state.js';

/*
 * Fixed-point positions are right while every corner is within 2^31 units of the view's centre. The view and the
 * largest piece together are kept under 2^29, a piece beyond 2^30 is left out, and where pieces can stay alive that far
 * away, all are judged again after 2^28 of travel.
 */
const ROOM = 2 ** 29;
const FAR = 2 ** 30;
const TRAVEL = 2 ** 28;
/** Units a screen px to aim for. The actual number may stray by a factor of four before all quads are packed anew. */
const PRECISION = 1024;

/** Packs the pieces that changed into their layers' vertex arrays. Needs no renderer: drawing them is the pixi entry's job. */
export function RenderSystem<W extends ParallaxWorld>(world: W): W {
  const state = stateOf(world);
  runFeatures(state, state.beforeRender);
  const { panes } = state;
  for (let i = 0; i < panes.length; i++) packPane(panes[i]);
  return world;
}

export function packPane(pane: Pane): void {
  const { quads, roster, view, layer } = pane;
  const { stale, fresh } = quads;
  const slots = roster.owners.length;
  if (slots === 0 || !pane.shown) return;
  if (quads.words.length !== slots * QUAD_WORDS) quads.resize(slots);

  const span = view.right - view.left + (view.bottom - view.top) + 2 * layer.extent;
  const ideal = Math.min(PRECISION * view.zoom, ROOM / 4 / span);
  if (!(quads.units <= 4 * ideal && quads.units >= ideal / 4) && ideal > 0) {
    quads.units = 2 ** Math.round(Math.log2(ideal));
    stale.all = true;
  }
  if (layer.loose) {
    const travel = Math.abs(view.centerX - quads.packedAtX) + Math.abs(view.centerY - quads.packedAtY);
    if (!(travel * quads.units < TRAVEL)) stale.all = true;
  }

  if (stale.all) {
    quads.packedAtX = view.centerX;
    quads.packedAtY = view.centerY;
    packSlots(pane, 0, slots);
    fresh.all = true;
  } else if (stale.length > 0) {
    for (let i = 0; i < stale.length; i += 2) {
      packSlots(pane, stale.pairs[i], stale.pairs[i + 1]);
      fresh.add(stale.pairs[i], stale.pairs[i + 1]);
    }
  } else return;
  stale.clear();
  roster.sort();
}

function packSlots(pane: Pane, first: number, end: number): void {
  const { state, view } = pane;
  const { box } = state;
  const { image, opacity, tint, flipX, flipY, visible } = state.components.Sprite;
  const { words, units } = pane.quads;
  const { owners } = pane.roster;
  const { frames } = pane.layer;
  for (let slot = first; slot < end; slot++) {
    const eid = owners[slot];
    let at = slot * QUAD_WORDS;
    let drawn = eid !== 0 && visible[eid] !== 0 && image[eid] < frames.length;
    if (drawn) {
      loadBox(state, eid);
      drawn = Math.max(Math.abs(box.x - view.centerX), Math.abs(box.y - view.centerY)) * units < FAR;
    }
    if (!drawn) {
      // Four corners at one point cover no pixel.
      for (let corner = 0; corner < 4; corner++, at += VERTEX_WORDS) words[at] = words[at + 1] = 0;
      continue;
    }
    const frame = frames[image[eid]];
    const flips = (flipX[eid] ? 1 : 0) | (flipY[eid] ? 2 : 0);
    const rgb = tint[eid];
    const alpha = (Math.min(Math.max(opacity[eid], 0), 1) * 255 + 0.5) | 0;
    const color = ((rgb >> 16) & 0xff) | (rgb & 0xff00) | ((rgb & 0xff) << 16) | (alpha << 24);
    const { cos, sin } = box;
    const x = box.x * units + 0.5;
    const y = box.y * units + 0.5;
    const left = (flips & 1 ? 1 - frame.right : frame.left) * box.width * units;
    const right = (flips & 1 ? 1 - frame.left : frame.right) * box.width * units;
    const top = (flips & 2 ? 1 - frame.bottom : frame.top) * box.height * units;
    const bottom = (flips & 2 ? 1 - frame.top : frame.bottom) * box.height * units;
    for (let corner = 0; corner < 4; corner++, at += VERTEX_WORDS) {
      const across = corner & 1 ? right : left;
      const down = corner & 2 ? bottom : top;
      words[at] = Math.floor(x + across * cos - down * sin);
      words[at + 1] = Math.floor(y + across * sin + down * cos);
      words[at + 2] = color;
      words[at + 3] = frame.texelMin;
      words[at + 4] = frame.texelMax;
      words[at + 5] = ((frame.corners >> (2 * (corner ^ flips))) & 3) | (frame.unit << 2);
    }
  }
}
