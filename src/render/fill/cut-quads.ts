import { Bounds } from '../../math/geometry.js';
import { grown } from '../../math/lists.js';
import type { ShaderPart } from '../shaders/part.js';
import { VERTEX_WORDS } from '../vertices/quads.js';
import { SPAN } from './axis.js';
import type { Cutter } from './cutter.js';
import { BINS } from './openings.js';

/** A cut quad's vertex is a piece's vertex followed by the texture coordinates, as two floats. */
const WORDS = VERTEX_WORDS + 2;

export const CUT_PART: ShaderPart = {
  attributes: { aUv: 2 },
  finishVertex: '\n  vUv = intBitsToFloat(ivec4(aUv, aUv)).xy;',
};

/** Cut quads have their positions in screen px, times this. */
export const SCREEN_UNITS = 1024;

class Affine {
  a = 1;
  b = 0;
  c = 0;
  d = 1;
  tx = 0;
  ty = 0;
}

/** The quads of all of a view's cut panes, in screen px. */
export class CutQuads {
  count = 0;
  /** The area that the quads cover in screen px, for the debug overlay. */
  area = 0;
  /** The vertex words that follow the position, for the next quads to be added. */
  readonly look = new Int32Array(VERTEX_WORDS - 2);
  /** From texels of a copy to where they are in the texture. */
  readonly toTexture = new Affine();
  /** The next quad: x, y, u, v for each corner. */
  readonly corners = new Float64Array(16);
  words = new Int32Array(0);
  private readonly float = new Float32Array(2);
  private readonly floatBits = new Int32Array(this.float.buffer);
  /** The dirty range of `words`. The uploader sets `to` back to 0. */
  from = 0;
  to = 0;
  private readonly rect = new Bounds();

  /**
   * Adds quads for the cutter's rows: in the spans that need the repeating shader if `costly`, or else in the others.
   */
  addRows(cutter: Cutter, costly: boolean, allCostly: boolean): void {
    const { rect } = this;
    const { rows, x } = cutter;
    const { edges } = cutter.openings;
    for (let pair = 0; pair < 4; pair += 2) {
      for (let bin = 0; bin < BINS; bin++) {
        rect.top = rows[4 * bin + pair];
        rect.bottom = rows[4 * bin + pair + 1];
        if (rect.top === rect.bottom) continue;
        rect.left = bin > 0 ? edges[bin] : x.from;
        while (bin < BINS - 1 && rows[4 * bin + 4 + pair] === rect.top && rows[4 * bin + 5 + pair] === rect.bottom)
          bin++;
        rect.right = bin < BINS - 1 ? edges[bin + 1] : x.to;
        this.addRect(cutter, costly, allCostly);
      }
    }
  }

  private addRect({ x, y, openings: { edges } }: Cutter, costly: boolean, allCostly: boolean): void {
    const { rect, corners } = this;
    const { a, b, c, d, tx, ty } = this.toTexture;
    for (let i = 0; i < x.end; i += SPAN) {
      const left = Math.max(rect.left, x.spans[i]);
      const right = Math.min(rect.right, x.spans[i + 1]);
      for (let j = 0; j < y.end && left < right; j += SPAN) {
        const top = Math.max(rect.top, y.spans[j]);
        const bottom = Math.min(rect.bottom, y.spans[j + 1]);
        if (top >= bottom || costly !== (allCostly || x.spans[i + 2] + y.spans[j + 2] > 0)) continue;
        for (let n = 0; n < 4; n++) {
          corners[4 * n] = n & 1 ? right : left;
          corners[4 * n + 1] = n & 2 ? bottom : top;
          const u = x.start + x.rate * corners[4 * n];
          const v = y.start + y.rate * corners[4 * n + 1];
          const across = x.spans[i + 4] * (u - x.spans[i + 3]);
          const down = y.spans[j + 4] * (v - y.spans[j + 3]);
          corners[4 * n + 2] = costly ? u : a * across + c * down + tx;
          corners[4 * n + 3] = costly ? v : b * across + d * down + ty;
        }
        this.area += Math.max(0, Math.min(right, edges[BINS]) - Math.max(left, edges[0])) * (bottom - top);
        this.addQuad();
      }
    }
  }

  /** Adds the quad in `corners`. */
  addQuad(): void {
    const { corners, look, float, floatBits } = this;
    const start = 4 * WORDS * this.count++;
    if (start === this.words.length) this.words = grown(this.words, 2 * start + 256 * WORDS);
    const { words } = this;
    let differs = 0;
    for (let n = 0, at = start; n < 4; n++, at += WORDS) {
      const x = Math.floor(corners[4 * n] * SCREEN_UNITS + 0.5) | 0;
      const y = Math.floor(corners[4 * n + 1] * SCREEN_UNITS + 0.5) | 0;
      float[0] = corners[4 * n + 2];
      float[1] = corners[4 * n + 3];
      differs |=
        (words[at] ^ x) | (words[at + 1] ^ y) | (words[at + 6] ^ floatBits[0]) | (words[at + 7] ^ floatBits[1]);
      words[at] = x;
      words[at + 1] = y;
      words[at + 6] = floatBits[0];
      words[at + 7] = floatBits[1];
      for (let i = 0; i < look.length; i++) {
        differs |= words[at + 2 + i] ^ look[i];
        words[at + 2 + i] = look[i];
      }
    }
    if (differs === 0) return;
    if (this.to === 0 || start < this.from) this.from = start;
    this.to = Math.max(this.to, start + 4 * WORDS);
  }
}
