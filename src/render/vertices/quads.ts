import type { ParallaxComponents } from '../../components/stores.js';
import type { LayerEffect } from '../../effects/effect.js';
import type { Lift } from '../../layers/ground.js';
import { Box, type View } from '../../math/geometry.js';
import type { Frame } from '../frames.js';
import { attributeWords } from '../shaders/part.js';
import { Spans } from './spans.js';

/**
 * A vertex is six 32-bit words: x, y in fixed point; colour as bytes r, g, b, a; the frame's texelMin and texelMax;
 * and `corner | unit << 2 | faded << 8`. A quad is four vertices: top-left, top-right, bottom-left, bottom-right.
 */
export const VERTEX_WORDS = 6;
export const QUAD_WORDS = 4 * VERTEX_WORDS;

/**
 * A pane's vertex array, one quad for each of its slots. Written by RenderSystem. Positions are integers that wrap
 * around at 32 bits. The shader subtracts the view's centre, with the same wrap-around, so a quad stays exact however
 * far the camera is from 0 and is never rewritten because the camera moved.
 */
export class Quads {
  words = new Int32Array(0);
  count = 0;
  /** A second vertex array, with the attributes of the layer's effects, seen both as integers and as floats. */
  effectWords = new Int32Array(0);
  effectFloats = new Float32Array(0);
  /** The effects that the array was made for, each effect's offset in a vertex, and the size of a vertex, in words. */
  effects: readonly LayerEffect[] = [];
  effectOffsets: number[] = [];
  effectStride = 0;
  /** Fixed-point units per layer px; a power of two. */
  units = 0;
  /** `view.shape` when `units` was last checked. */
  shape = -1;
  /** The view's centre and the layer's frames when all quads were last packed. */
  packedAtX = 0;
  packedAtY = 0;
  frames: readonly Frame[] = [];
  framesVersion = 0;

  /** An offset for each piece's y, for a camera whose ground differs from the main camera's. */
  lift: Lift | null = null;

  /** The dirty ranges that RenderSystem must pack. Any code that changes a piece adds to them. */
  readonly stale = new Spans();
  /** The ranges that are packed but not yet uploaded. */
  readonly fresh = new Spans();
  readonly box = new Box();

  constructor(
    readonly components: ParallaxComponents,
    readonly view: View,
  ) {}

  resize(count: number, effects: readonly LayerEffect[]): void {
    this.count = count;
    this.effects = effects;
    this.effectOffsets = effects.map((_, n) => attributeWords(effects.slice(0, n)));
    this.effectStride = attributeWords(effects);
    this.effectWords = new Int32Array(count * 4 * this.effectStride);
    this.effectFloats = new Float32Array(this.effectWords.buffer);
    this.words = new Int32Array(count * QUAD_WORDS);
    this.stale.resize(count);
    this.fresh.resize(count);
  }

  /** Copies some effect words from a quad's first vertex to its other three. */
  copyToCorners(at: number, length: number): void {
    const { effectWords: words, effectStride: stride } = this;
    for (let i = at; i < at + length; i++) words[i + stride] = words[i + 2 * stride] = words[i + 3 * stride] = words[i];
  }
}
