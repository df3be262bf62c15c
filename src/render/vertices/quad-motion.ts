import type { Box } from '../../math/geometry.js';
import type { Animation, Place } from '../../pieces/placement/template.js';
import type { Quads } from './quads.js';

/** What a moving layer adds to the shader: vertex attributes of 32-bit integers, and code that runs before a vertex is placed. */
export interface MotionProgram {
  /** Each one's name and how many words it has. */
  attributes: readonly (readonly [name: string, words: number])[];
  /** The words of them all. */
  words: number;
  /** How many vec4s of uniforms it reads, as `u[M]` and on. */
  vectors: number;
  /** GLSL that may change `p`, `color`, `bits` and `texels`. */
  vertex: string;
  /** GLSL for where in the texture a vertex is, if not at a corner of its frame. */
  uv?: string;
}

/** How a layer's pieces move by themselves. It is packed beside their quads, for the vertex shader to work out. */
export interface QuadMotion {
  /** Replaced when the layer needs another. */
  readonly program: MotionProgram;
  /** The most that a wave moves any part of a piece, px. */
  readonly sway: number;
  /** Told of each piece that comes to life. */
  start(piece: number, place: Place): void;
  /** Writes the motion words of slots whose quads have just been packed. */
  pack(quads: Quads, owners: Int32Array, first: number, end: number): void;
  writeUniforms(values: Float32Array, at: number): void;
  /**
   * Sets a box to a piece's as it is drawn now.
   * @returns its opacity
   */
  pose(piece: number, box: Box): number;
  /** Whether the shader shows an animation's frames, so that its pieces need no packing when they change. */
  plays(animation: Animation): boolean;
}
