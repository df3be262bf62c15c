import type { Noise } from '../config/noise-options.js';
import { draw, UNIT } from '../math/random.js';
import { rampOf } from './gradients.js';

/*
 * Paints clouds. Saved scenes depend on these exact values, so only hashes and plain arithmetic are used: functions such
 * as Math.sin may differ between JavaScript engines.
 */

/**
 * Each octave is smooth noise on a square lattice. Crossing the image from left to right goes `a` cells along the lattice
 * and `b` cells across it. Whole numbers make the image seamless, and each pair turns its lattice another way, so no grid
 * shows. The two numbers of a pair must have no common factor.
 */
const LATTICES = [
  [3, 1],
  [4, 5],
  [12, 5],
  [11, 24],
  [44, 29],
  [17, 103],
  [180, 107],
  [199, 368],
];

/** How many colours are taken from the stops. */
const LEVELS = 1024;

/** A cloud's texels as premultiplied red, green, blue and alpha bytes, row by row. */
export function paintNoise({ size, octaves, seed, stops }: Noise): Uint8Array {
  const field = new Float64Array(size * size);
  let strength = 1;
  for (const [octave, [a, b]] of LATTICES.slice(0, octaves).entries()) {
    // Cells of under two texels would add only grain.
    if (4 * (a * a + b * b) > size * size) break;
    addOctave(field, size, a, b, draw(seed, octave), strength);
    strength /= 2;
  }
  let [low, high] = [Infinity, -Infinity];
  for (let i = 0; i < field.length; i++) {
    low = Math.min(low, field[i]);
    high = Math.max(high, field[i]);
  }
  const ramp = Uint8Array.from(rampOf(stops, LEVELS), (value) => Math.round(255 * value));
  const texels = new Uint8Array(4 * field.length);
  for (let i = 0; i < field.length; i++) {
    const level = Math.round(((LEVELS - 1) * (field[i] - low)) / (high - low || 1));
    for (let channel = 0; channel < 4; channel++) texels[4 * i + channel] = ramp[4 * level + channel];
  }
  return texels;
}

function addOctave(field: Float64Array, size: number, a: number, b: number, seed: number, strength: number): void {
  // The image holds this many lattice points. Each has a height and a slope along both axes of the lattice.
  const count = a * a + b * b;
  const points = new Float64Array(3 * count).map((_, n) => (2 * draw(seed, n) * UNIT - 1) * (n % 3 === 0 ? 0.4 : 1));
  const plane = (point: number, u: number, v: number): number => {
    const at = 3 * (point % count);
    return points[at] + points[at + 1] * u + points[at + 2] * v;
  };
  // The lattice starts at a random place. Adding `b` keeps `across` above 0.
  const [startAlong, startAcross] = [draw(seed, -1) * UNIT, draw(seed, -2) * UNIT + b];
  for (let y = 0; y < size; y++) {
    for (let x = 0; x < size; x++) {
      const along = (a * x + b * y) / size + startAlong;
      const across = (a * y - b * x) / size + startAcross;
      const i = along | 0;
      const j = across | 0;
      const u = along - i;
      const v = across - j;
      // Points that are a whole image apart get the same number, once it is taken modulo `count`.
      const point = b * i + a * j;
      const share = ease(u);
      const near = mix(plane(point, u, v), plane(point + b, u - 1, v), share);
      const far = mix(plane(point + a, u, v - 1), plane(point + a + b, u - 1, v - 1), share);
      field[y * size + x] += strength * mix(near, far, ease(v));
    }
  }
}

const ease = (t: number): number => t * t * t * (t * (6 * t - 15) + 10);

const mix = (from: number, to: number, share: number): number => from + (to - from) * share;
