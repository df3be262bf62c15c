import { QUAD_WORDS, type Quads, VERTEX_WORDS } from '../../render/vertices/quads.js';
import type { Flyer } from './flyer.js';
import type { LayerMotion } from './layer-motion.js';
import { TICKS, TURN } from './program.js';

/** Stands for "never" in a float, seconds. */
const NEVER = 1e20;

/** Writes a slot's motion words, in the order of the program's attributes: those of its first vertex, and then copies. */
export function packMotion(motion: LayerMotion, quads: Quads, eid: number, slot: number): void {
  const { motionWords: words, words: quad } = quads;
  const stride = motion.program.words;
  const start = 4 * stride * slot;
  const corner = slot * QUAD_WORDS;
  const turns = motion.waves || motion.flyer !== null;
  const last = corner + 3 * VERTEX_WORDS;
  const isEmpty = eid === 0 || (quad[corner] === quad[last] && quad[corner + 1] === quad[last + 1]);
  if (isEmpty) {
    // With no arms, its four corners stay at one point.
    for (let at = start + stride; turns && at <= start + 4 * stride; at += stride) words[at - 2] = words[at - 1] = 0;
    return;
  }
  let at = start;
  if (motion.waves) at = packWave(motion, quads, eid, at);
  if (motion.flyer !== null) at = packFlight(motion, quads, eid, at);
  if (motion.table.length > 0) at = packClip(motion, quads, eid, at, corner);
  for (let i = start; i < at; i++) words[i + stride] = words[i + 2 * stride] = words[i + 3 * stride] = words[i];
  if (turns) packArms(quads, eid, at, stride, corner);
}

function packWave({ wave, movers, epoch }: LayerMotion, quads: Quads, eid: number, at: number): number {
  const { motionWords: words, motionFloats: floats, units } = quads;
  const { Sprite } = quads.components;
  wave.draw(movers.waves[eid], movers.seed[eid]);
  // The shader scales about the pivot, and a scale is about the anchor.
  const grown = wave.scale;
  floats[at] = (wave.x + grown * (Sprite.pivotX[eid] - Sprite.anchorX[eid]) * Sprite.width[eid]) * units;
  floats[at + 1] = (wave.y + grown * (Sprite.pivotY[eid] - Sprite.anchorY[eid]) * Sprite.height[eid]) * units;
  floats[at + 2] = wave.rotation;
  floats[at + 3] = grown / Sprite.scale[eid];
  const rate = 1 / wave.period;
  const turns = (epoch - movers.born[eid]) * rate + wave.phase;
  words[at + 4] = (turns - Math.floor(turns)) * TURN;
  words[at + 5] = (rate - Math.floor(rate)) * TURN + 0.5;
  floats[at + 6] = rate;
  floats[at + 7] = wave.opacity;
  return at + 8;
}

function packFlight(motion: LayerMotion, quads: Quads, eid: number, at: number): number {
  const { motionWords: words, motionFloats: floats, units } = quads;
  const { course } = motion;
  const flyer = motion.flyer as Flyer;
  flyer.read(eid, course);
  floats[at] = course.velocityX * units;
  floats[at + 1] = course.velocityY * units;
  floats[at + 2] = course.accelerationX * units;
  floats[at + 3] = course.accelerationY * units;
  words[at + 4] = Math.floor(flyer.time * TICKS + 0.5);
  floats[at + 5] = course.spin;
  floats[at + 6] = Math.min(course.age, NEVER);
  floats[at + 7] = Math.min(course.left, NEVER);
  return at + 8;
}

function packClip(
  { table, movers, epoch }: LayerMotion,
  quads: Quads,
  eid: number,
  at: number,
  corner: number,
): number {
  const { motionWords: words, motionFloats: floats, words: quad } = quads;
  const { Sprite } = quads.components;
  const number = Math.abs(movers.clip[eid]);
  words[at + 3] = table.words[number];
  if (words[at + 3] === 0) return at + 4;
  const { images, fps, loop } = table.clips[number - 1];
  const born = movers.born[eid] - epoch;
  if (loop) {
    const rate = fps / images.length;
    words[at] = (-born * rate - Math.floor(-born * rate)) * TURN;
    words[at + 1] = (rate - Math.floor(rate)) * TURN + 0.5;
    floats[at + 2] = rate;
  } else {
    words[at] = Math.floor(Math.max(born, -(2 ** 30)));
    floats[at + 1] = (words[at] - born) * fps;
    floats[at + 2] = fps;
  }
  // The table is read by the corner of the image that a vertex shows.
  const flips = (Sprite.flipX[eid] === 0 ? 0 : 1) | (Sprite.flipY[eid] === 0 ? 0 : 2);
  quad[corner + 5] = flips;
  quad[corner + VERTEX_WORDS + 5] = flips ^ 1;
  quad[corner + 2 * VERTEX_WORDS + 5] = flips ^ 2;
  quad[corner + 3 * VERTEX_WORDS + 5] = flips ^ 3;
  return at + 4;
}

function packArms(quads: Quads, eid: number, at: number, stride: number, corner: number): void {
  const { motionWords: words, words: quad, units, lift } = quads;
  const { Position, Sprite } = quads.components;
  const scale = Sprite.scale[eid];
  lift?.seek(Position, eid);
  const down = lift === null ? 0 : lift.y;
  const pivotX = Position.x[eid] + (Sprite.pivotX[eid] - Sprite.anchorX[eid]) * Sprite.width[eid] * scale;
  const pivotY = Position.y[eid] + down + (Sprite.pivotY[eid] - Sprite.anchorY[eid]) * Sprite.height[eid] * scale;
  const x = Math.floor(pivotX * units + 0.5) | 0;
  const y = Math.floor(pivotY * units + 0.5) | 0;
  for (let n = 0; n < 4; n++) {
    words[at + n * stride] = quad[corner + n * VERTEX_WORDS] - x;
    words[at + n * stride + 1] = quad[corner + n * VERTEX_WORDS + 1] - y;
  }
}
