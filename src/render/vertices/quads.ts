import type { ParallaxComponents } from '../../components/stores.js';
import type { Lift } from '../../layers/ground.js';
import { Box, type View } from '../../math/geometry.js';
import type { Frame } from '../frames.js';
import type { MotionProgram } from './quad-motion.js';
import { Spans } from './spans.js';

/**
 * A vertex is six 32-bit words: x, y in fixed point; colour as bytes r, g, b, a; the frame's texelMin and texelMax;
 * and `corner | unit << 2`. A quad is four vertices: top-left, top-right, bottom-left, bottom-right.
 */
export const VERTEX_WORDS = 6;
export const QUAD_WORDS = 4 * VERTEX_WORDS;

/**
 * A pane's vertex array, one quad for each of its slots. Written by RenderSystem.
 *
 * Positions are integers that wrap around at 32 bits. The shader subtracts the view's centre, wrapping likewise, so a
 * quad stays exact however far the camera is from 0 and is never rewritten because the camera moved.
 */
export class Quads {
  words = new Int32Array(0);
  /** For a layer that moves: the words of its motion, vertex by vertex likewise, and the program that they are for. */
  motionWords = new Int32Array(0);
  motionFloats = new Float32Array(0);
  program: MotionProgram | null = null;
  /** Fixed-point units a layer px; a power of two. */
  units = 0;
  /** The view's shape when that was last checked. */
  shape = -1;
  /** Where the view was, and the frames that there were, when all quads were last packed. */
  packedAtX = 0;
  packedAtY = 0;
  frames: readonly Frame[] = [];
  framesVersion = 0;

  /** What to add to each piece's y, for a camera that has the ground elsewhere than the main one. */
  lift: Lift | null = null;

  /** Slots to pack at the next RenderSystem. Whoever changes a piece adds to it. */
  readonly stale = new Spans();
  /** Slots packed since the renderer last took them. */
  readonly fresh = new Spans();
  /** Scratch space. */
  readonly box = new Box();

  constructor(
    readonly components: ParallaxComponents,
    readonly view: View,
  ) {}

  resize(slots: number, program: MotionProgram | null): void {
    this.program = program;
    this.motionWords = new Int32Array(slots * 4 * (program?.words ?? 0));
    this.motionFloats = new Float32Array(this.motionWords.buffer);
    this.words = new Int32Array(slots * QUAD_WORDS);
    this.stale.resize(slots);
    this.fresh.resize(slots);
  }
}
