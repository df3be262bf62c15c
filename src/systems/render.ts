import type { Pane } from '../layers/pane.js';
import { loadBox } from '../pieces/sharing.js';
import { QUAD_WORDS, VERTEX_WORDS } from '../vertices/quads.js';
import { type ParallaxWorld, stateOf } from '../world/engine.js';
import { runFeatures } from '../world/phases.js';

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
/** Where a quad's second, third and fourth vertices start. */
const B = VERTEX_WORDS;
const C = 2 * VERTEX_WORDS;
const D = 3 * VERTEX_WORDS;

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
  const { owners } = pane.roster;
  const { words } = pane.quads;
  for (let slot = first; slot < end; slot++) {
    const eid = owners[slot];
    const at = slot * QUAD_WORDS;
    if (eid !== 0 && packQuad(pane, eid, words, at)) continue;
    // Four corners at one point cover no pixel.
    words[at] = words[at + 1] = words[at + B] = words[at + B + 1] = 0;
    words[at + C] = words[at + C + 1] = words[at + D] = words[at + D + 1] = 0;
  }
}

/**
 * Kept apart from the loop, and free of loops: V8 can leave a function that it first optimised mid-loop running its
 * opening unoptimised for thousands of frames, which allocates for every number.
 * @returns false if the piece is not drawn
 */
function packQuad({ state, view, layer, quads }: Pane, eid: number, words: Int32Array, at: number): boolean {
  const { Position, Sprite } = state.components;
  const { units } = quads;
  const image = Sprite.image[eid];
  const px = Position.x[eid];
  const py = Position.y[eid];
  const near = Math.abs(px - view.centerX) * units < FAR && Math.abs(py - view.centerY) * units < FAR;
  if (!near || Sprite.visible[eid] === 0 || image >= layer.frames.length) return false;
  const frame = layer.frames[image];
  const scale = Sprite.scale[eid] * units;
  const opacity = Sprite.opacity[eid];
  const flips = (Sprite.flipX[eid] === 0 ? 0 : 1) | (Sprite.flipY[eid] === 0 ? 0 : 2);
  const w = Sprite.width[eid] * scale;
  const h = Sprite.height[eid] * scale;
  const left = (flips & 1 ? 1 - frame.right : frame.left) * w;
  const right = (flips & 1 ? 1 - frame.left : frame.right) * w;
  const top = (flips & 2 ? 1 - frame.bottom : frame.top) * h;
  const bottom = (flips & 2 ? 1 - frame.top : frame.bottom) * h;
  if (Sprite.rotation[eid] === 0) {
    const x = px * units - Sprite.anchorX[eid] * w + 0.5;
    const y = py * units - Sprite.anchorY[eid] * h + 0.5;
    words[at] = words[at + C] = Math.floor(x + left) | 0;
    words[at + B] = words[at + D] = Math.floor(x + right) | 0;
    words[at + 1] = words[at + B + 1] = Math.floor(y + top) | 0;
    words[at + C + 1] = words[at + D + 1] = Math.floor(y + bottom) | 0;
  } else {
    loadBox(state, eid);
    const { cos, sin } = state.box;
    const x = state.box.x * units + 0.5;
    const y = state.box.y * units + 0.5;
    words[at] = Math.floor(x + left * cos - top * sin);
    words[at + 1] = Math.floor(y + left * sin + top * cos);
    words[at + B] = Math.floor(x + right * cos - top * sin);
    words[at + B + 1] = Math.floor(y + right * sin + top * cos);
    words[at + C] = Math.floor(x + left * cos - bottom * sin);
    words[at + C + 1] = Math.floor(y + left * sin + bottom * cos);
    words[at + D] = Math.floor(x + right * cos - bottom * sin);
    words[at + D + 1] = Math.floor(y + right * sin + bottom * cos);
  }
  const rgb = Sprite.tint[eid];
  const alpha = opacity >= 1 ? 255 : opacity > 0 ? (opacity * 255 + 0.5) | 0 : 0;
  const color = ((rgb >> 16) & 0xff) | (rgb & 0xff00) | ((rgb & 0xff) << 16) | (alpha << 24);
  const { corners } = frame;
  const unit = frame.unit << 2;
  words[at + 2] = words[at + B + 2] = words[at + C + 2] = words[at + D + 2] = color;
  words[at + 3] = words[at + B + 3] = words[at + C + 3] = words[at + D + 3] = frame.texelMin;
  words[at + 4] = words[at + B + 4] = words[at + C + 4] = words[at + D + 4] = frame.texelMax;
  words[at + 5] = ((corners >> (2 * flips)) & 3) | unit;
  words[at + B + 5] = ((corners >> (2 * (flips ^ 1))) & 3) | unit;
  words[at + C + 5] = ((corners >> (2 * (flips ^ 2))) & 3) | unit;
  words[at + D + 5] = ((corners >> (2 * (flips ^ 3))) & 3) | unit;
  return true;
}
