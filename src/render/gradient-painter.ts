import { GRADIENT_SIZE } from '../config/gradient-options.js';
import type { GradientMix } from './gradients.js';

/**
 * Paints a gradient into texels of 16-bit floats. Bytes would not do: a dark sky has so few levels that it would be in
 * bands before any dithering. A gradient that runs along one axis is a single row or column.
 */
export class GradientPainter {
  readonly width: number;
  readonly height: number;
  readonly texels: Uint16Array;
  /** The gradient's colours from end to end, as 32-bit floats, as those floats' bits, and as 16-bit floats. */
  private readonly ramp: Float32Array;
  private readonly rampBits: Uint32Array;
  private readonly halves: Uint16Array;
  /** For each texel, its colour's index in the ramp. */
  private readonly places: Uint16Array;
  private version = -1;

  /** @param isSquare true to paint the whole square even for a gradient along one axis */
  constructor(
    readonly mix: GradientMix,
    isSquare: boolean,
  ) {
    const degrees = Number.parseFloat(mix.shape.slice(mix.shape.indexOf('(') + 1));
    const [sin, cos] = [Math.sin((degrees * Math.PI) / 180), Math.cos((degrees * Math.PI) / 180)];
    const width = degrees % 180 === 0 && !isSquare ? 1 : GRADIENT_SIZE;
    const height = (degrees + 90) % 180 === 0 && !isSquare ? 1 : GRADIENT_SIZE;
    const last = (GRADIENT_SIZE - 1) * (Math.min(width, height) === 1 ? 1 : 4);
    // The first and last texels lie exactly on the gradient's ends.
    this.places = new Uint16Array(width * height).map((_, i) => {
      const x = (i % width) / (GRADIENT_SIZE - 1) - 0.5;
      const y = Math.floor(i / width) / (GRADIENT_SIZE - 1) - 0.5;
      const along = Number.isNaN(degrees)
        ? 2 * Math.hypot(x, y)
        : 0.5 + (x * sin - y * cos) / (Math.abs(sin) + Math.abs(cos));
      return Math.round(last * Math.min(along, 1));
    });
    this.width = width;
    this.height = height;
    this.texels = new Uint16Array(4 * width * height);
    this.ramp = new Float32Array(4 * (last + 1));
    this.rampBits = new Uint32Array(this.ramp.buffer);
    this.halves = new Uint16Array(this.ramp.length);
    this.paint();
  }

  /** @returns false if the texels were up to date */
  paint(): boolean {
    const { mix, ramp, rampBits, halves, places, texels } = this;
    if (this.version === mix.version) return false;
    this.version = mix.version;
    mix.writeRamp(ramp);
    // A 16-bit float has 13 bits less of fraction, and an exponent that is 112 less.
    for (let i = 0; i < ramp.length; i++) halves[i] = Math.max(0, ((rampBits[i] + 0x1000) >> 13) - (112 << 10));
    for (let i = 0; i < texels.length; i++) texels[i] = halves[4 * places[i >> 2] + (i & 3)];
    return true;
  }
}
