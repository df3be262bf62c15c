/*
 * Stateless randomness: every draw is a hash of a seed and a number, so any place can be drawn without its neighbours.
 * Saved scenes depend on these exact values. Results have 30 bits, which V8 passes between functions without allocating.
 */

/** A draw multiplied by UNIT is in [0, 1). */
export const UNIT = 2 ** -30;

const HIGH_BITS = 2 ** -31;

/** The `n`th random number ("draw") of a seed. It can be used as a seed itself. Only the low 32 bits of `n` count. */
export function draw(seed: number, n: number): number {
  let h = Math.imul(seed ^ 0x2c1b3c6d, 0x85ebca6b);
  h = (h ^ (h >>> 15)) + Math.imul(n, 0x9e3779b1);
  h = Math.imul(h ^ (h >>> 16), 0x21f0aaad);
  h = Math.imul(h ^ (h >>> 15), 0x735a2d97);
  return (h ^ (h >>> 15)) >>> 2;
}

/** `draw` for any safe integer. */
export function drawFar(seed: number, n: number): number {
  return draw(seed ^ ((n * HIGH_BITS) | 0), n | 0);
}

export function seedOf(text: string, seed = 0): number {
  let h = draw(seed, text.length);
  for (let i = 0; i < text.length; i++) h = draw(h, text.charCodeAt(i));
  return h;
}

/** Shuffles in place, swapping only items a multiple of `stride` apart. */
export function shuffle(items: Int32Array, seed: number, stride: number): void {
  for (let i = items.length - 1; i >= stride; i--) {
    const choices = stride === 1 ? i + 1 : ((i / stride) | 0) + 1;
    const j = i - stride * ((draw(seed, i) * UNIT * choices) | 0);
    const item = items[i];
    items[i] = items[j];
    items[j] = item;
  }
}

/** Turns a user's seed, which is any finite number, into a seed for `draw`. */
export function hashSeed(seed: number): number {
  return seedOf(String(seed));
}
