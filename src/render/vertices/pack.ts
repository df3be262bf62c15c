import { loadBox } from '../../components/pieces.js';
import { QUAD_WORDS, type Quads, VERTEX_WORDS } from './quads.js';

/** A piece this many units from the view's centre is left out, as its position could wrap around into view. */
const FAR = 2 ** 30;
/** Where a quad's second, third and fourth vertices start. */
const B = VERTEX_WORDS;
const C = 2 * VERTEX_WORDS;
const D = 3 * VERTEX_WORDS;

/**
 * Packs a piece: writes the vertices of its quad, with the attributes of its layer's effects. Entity 0 gives an empty
 * quad.
 */
export function packQuad(quads: Quads, eid: number, quad: number): void {
  const { words } = quads;
  const at = quad * QUAD_WORDS;
  const isDrawn = eid !== 0 && packCorners(quads, eid, words, at);
  if (!isDrawn) {
    // Four corners at one point cover no pixel.
    words[at] = words[at + 1] = words[at + B] = words[at + B + 1] = 0;
    words[at + C] = words[at + C + 1] = words[at + D] = words[at + D + 1] = 0;
  }
  if (quads.effectStride > 0) packEffects(quads, isDrawn ? eid : 0, quad);
}

function packEffects(quads: Quads, eid: number, quad: number): void {
  const { effects, effectOffsets, effectWords, effectStride } = quads;
  const start = 4 * effectStride * quad;
  // Attributes that are all 0 leave a quad as it is.
  if (eid === 0) effectWords.fill(0, start, start + 4 * effectStride);
  else for (let i = 0; i < effects.length; i++) effects[i].pack(quads, eid, quad, start + effectOffsets[i]);
}

/** Adds a free piece's fading to its quad, which has just been packed. */
export function packFade({ words }: Quads, fade: Float64Array, eid: number, quad: number): void {
  const bits = (((1 - fade[eid]) * 255 + 0.5) | 0) << 8;
  for (let at = quad * QUAD_WORDS + 5; bits !== 0 && at < (quad + 1) * QUAD_WORDS; at += VERTEX_WORDS)
    words[at] |= bits;
}

/**
 * This has no loop on purpose. If V8 first optimises a function in the middle of a loop, the code before the loop can
 * stay unoptimised for thousands of frames, and allocate for every number.
 * @returns false if the piece is not drawn
 */
function packCorners(quads: Quads, eid: number, words: Int32Array, at: number): boolean {
  const { Position, Sprite } = quads.components;
  const { units, view, frames, box } = quads;
  const image = Sprite.image[eid];
  const px = Position.x[eid];
  const { lift } = quads;
  lift?.seek(Position, eid);
  const down = lift === null ? 0 : lift.y;
  const py = Position.y[eid] + down;
  const near = Math.abs(px - view.centerX) * units < FAR && Math.abs(py - view.centerY) * units < FAR;
  if (!near || Sprite.visible[eid] === 0 || image >= frames.length) return false;
  const frame = frames[image];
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
    loadBox(quads.components, eid, box);
    const { cos, sin } = box;
    const x = box.x * units + 0.5;
    const y = (box.y + down) * units + 0.5;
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
