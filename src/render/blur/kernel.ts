import type { ShaderPart } from '../shaders/part.js';

/** The standard deviation of a blur's Gaussian, for each px of the `blur` option. */
export const SIGMA_PER_BLUR = 1.29;

/** A picture is halved until the standard deviation is less than twice this many texels. */
export const LEAST_SIGMA = 1.25;

/** Each tap reads two neighbouring texels at once, on both sides of the centre. */
const TAPS = 4;

/** One direction of a Gaussian blur. It follows a part that samples a whole texture. */
export class BlurKernel implements ShaderPart {
  // uTaps: first the weight of the centre, and then for each tap its offset as x, y and its weight.
  readonly uniforms = { uTaps: 1 + TAPS };
  readonly fragment = `
  pixel *= uTaps(0).x;
  for (int n = 1; n <= ${TAPS}; n++) {
    vec4 tap = uTaps(n);
    pixel += (read0(vUv + tap.xy, dx, dy, vec4(0.0)) + read0(vUv - tap.xy, dx, dy, vec4(0.0))) * tap.z;
  }`;

  /** The standard deviation, in texels. */
  sigma = 0;
  /** One texel along the direction, as a share of the texture. */
  stepX = 0;
  stepY = 0;

  writeUniforms(values: Float32Array, at: number): void {
    const falloff = -0.5 / Math.max(this.sigma * this.sigma, 1e-3);
    let total = 1;
    for (let n = 1; n <= TAPS; n++) {
      const near = Math.exp(falloff * (2 * n - 1) ** 2);
      const far = Math.exp(falloff * (2 * n) ** 2);
      const offset = 2 * n - 1 + (far / (near + far) || 0);
      values[at + 4 * n] = offset * this.stepX;
      values[at + 4 * n + 1] = offset * this.stepY;
      values[at + 4 * n + 2] = near + far;
      total += 2 * (near + far);
    }
    values[at] = 1 / total;
    for (let n = 1; n <= TAPS; n++) values[at + 4 * n + 2] /= total;
  }
}
