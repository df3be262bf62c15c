/**
 * A vertex is six 32-bit words: x, y in fixed point; colour as bytes r, g, b, a; the frame's texelMin and texelMax;
 * and `corner | unit << 2`. A quad is four vertices: top-left, top-right, bottom-left, bottom-right.
 */
export const VERTEX_WORDS = 6;
export const QUAD_WORDS = 4 * VERTEX_WORDS;

/**
 * A pane's vertex array, one quad for each slot of its roster.
 *
 * Positions are integers that wrap around at 32 bits. The shader subtracts the view's centre, wrapping likewise, so a
 * quad stays exact however far the camera is from 0 and is never rewritten because the camera moved.
 */
export class Quads {
  words = new Int32Array(0);
  /** Fixed-point units a layer px; a power of two. */
  units = 0;
  /** Where the view was when all quads were last packed. */
  packedAtX = 0;
  packedAtY = 0;

  /** Slots to pack at the next RenderSystem, as (first, end) pairs. */
  readonly stale = new Spans();
  /** Slots packed since the renderer last took them. */
  readonly fresh = new Spans();

  resize(slots: number): void {
    this.words = new Int32Array(slots * QUAD_WORDS);
    this.stale.resize(slots);
    this.fresh.resize(slots);
  }
}

/** A set of slots as (first, end) pairs. Past a fixed number of pairs it gives up and stands for all slots. */
export class Spans {
  pairs = new Int32Array(0);
  length = 0;
  all = false;

  resize(slots: number): void {
    this.pairs = new Int32Array(2 * (16 + (slots >> 3)));
    this.length = 0;
    this.all = true;
  }

  add(first: number, end: number): void {
    const { pairs, length } = this;
    if (length > 0 && first <= pairs[length - 1] && end >= pairs[length - 2]) {
      if (end > pairs[length - 1]) pairs[length - 1] = end;
      if (first < pairs[length - 2]) pairs[length - 2] = first;
    } else if (length < pairs.length) {
      pairs[length] = first;
      pairs[length + 1] = end;
      this.length = length + 2;
    } else {
      this.all = true;
      this.length = 0;
    }
  }

  clear(): void {
    this.length = 0;
    this.all = false;
  }
}
