import type { Layer } from '../../layers/layer.js';
import type { ShaderPart } from './part.js';
import { UNIFORM } from './placing.js';

/* What happens to a pixel after it has been sampled, in the order of the parts here. */

/** Multiplies by the layer's tint and opacity. */
export const LAYER_COLOR_PART: ShaderPart = { fragment: '\n  pixel *= uColor;' };

/** The same for pieces, which each have a tint and an opacity too. */
export const PIECE_COLOR_PART: ShaderPart = {
  varyings: { vColor: 'vec4' },
  finishVertex: `
  color.a *= 1.0 - faded;
  vColor = vec4(color.rgb * color.a, color.a) * uColor;`,
  fragment: '\n  pixel *= vColor;',
};

/** The red, green or blue of 0xrrggbb, from 0 to 1. */
export const channelOf = (rgb: number, n: number): number => ((rgb >> (16 - 8 * n)) & 255) / 255;

/** How much red, green and blue each count in a colour's brightness. */
export const BRIGHTNESS = 'vec3(0.2126, 0.7152, 0.0722)';

const ADD = `
  pixel += pixel.a * uAdd;`;

const GRAY_AND_ADD = `
  pixel = pixel * uKeep + dot(pixel.rgb, ${BRIGHTNESS}) * uGray + pixel.a * uAdd;`;

/**
 * Applies a layer's `grayscale`, its `wash`, the haze and the light, in that order. Each is a linear mix, so together
 * they are one: a share of the pixel's colour, a share of its brightness, and a colour that is added. Without grayscale
 * the first share is folded into the tint, which leaves one sum for each pixel.
 */
export class Grading implements ShaderPart {
  readonly uniforms: Record<string, number>;
  readonly fragment: string;

  constructor(private readonly hasGray: boolean) {
    this.uniforms = { uAdd: 1, ...(hasGray && { uKeep: 1, uGray: 1 }) };
    this.fragment = hasGray ? GRAY_AND_ADD : ADD;
  }

  // Set before each draw.
  layer: Layer | null = null;
  /** How much of the haze's colour to mix in. */
  haze = 0;
  takesLight = true;
  /** The tint of the host's containers. The haze takes it too, so that it can darken the whole picture. */
  readonly hostTint = new Float64Array(3);

  writeUniforms(values: Float32Array, at: number): void {
    const { haze, hostTint } = this;
    const { now, entity: eid, engine } = this.layer as Layer;
    const { air } = engine.moods;
    const gray = Math.max(0, Math.min(now.Layer.grayscale[eid] || 0, 1));
    const wash = Math.max(0, Math.min(now.Layer.washAmount[eid] || 0, 1));
    const lit = this.takesLight ? Math.max(0, Math.min(now.Layer.lit[eid] || 0, 1)) : 0;
    for (let n = 0; n < 3; n++) {
      const light = 1 + lit * (channelOf(air.light, n) - 1);
      const kept = light * (1 - haze) * (1 - wash);
      const washed = (1 - haze) * wash * channelOf(now.Layer.washColor[eid], n);
      values[at + n] = light * (washed + haze * channelOf(air.hazeColor, n) * hostTint[n]);
      if (this.hasGray) {
        values[at + 4 + n] = kept * (1 - gray);
        values[at + 8 + n] = kept * gray;
        values[at + 7] = 1;
      } else values[UNIFORM.color + n] *= kept;
    }
  }
}

/** Turns transparent pixels white, for the blend mode 'min', which would show them as black. */
export const WHITEN_PART: ShaderPart = { fragment: '\n  pixel += vec4(1.0 - pixel.a);' };

/**
 * Hides the steps of a gradient in a fine pattern. It adds less than half a level, so that a colour which the screen
 * can show exactly stays as it is. The pattern is the R2 sequence, which spreads its values evenly over any small area.
 */
export const DITHER_PART: ShaderPart = {
  fragment: `
  float dither = fract(dot(gl_FragCoord.xy, vec2(0.75487767, 0.56984029))) - 0.5;
  pixel += vec4(vec3(dither * (0.86 / 255.0)), 0.0);`,
};
