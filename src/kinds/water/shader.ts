import type { View } from '../../math/geometry.js';
import { BRIGHTNESS, channelOf } from '../../render/shaders/coloring.js';
import type { ShaderPart } from '../../render/shaders/part.js';
import type { WaterLook } from './look.js';

/* In both parts, `vUv` is in layer px. Its x counts from the last whole px before the view's centre, to stay small. */

/** The most waves that can cross-fade at once. */
export const MAX_WAVES = 8;
const BLUR_TAPS = 16;

/** The flags of a mirror's form. Each adds a loop, which is left out otherwise because it costs even if it never runs. */
export const BLURS = 1;
export const MIXES_WAVES = 2;

/** Paints the water's own colour, which then takes the layer's tint, the haze and the light as any image does. */
export function colorShader(view: View, look: WaterLook): ShaderPart {
  return {
    uniforms: { uWindow: 1, uWater: 1 },
    finishVertex: `
  vUv = uWindow.xy + corner * uWindow.zw;`,
    fragment: `
  pixel = uWater;`,
    writeUniforms(values, at) {
      const top = Math.max(view.top, 0);
      values[at] = view.centerX - Math.floor(view.centerX) - view.reachX;
      values[at + 1] = top;
      values[at + 2] = 2 * view.reachX;
      values[at + 3] = view.bottom - top;
      for (let n = 0; n < 3; n++) values[at + 4 + n] = channelOf(look.color, n);
      values[at + 7] = 1;
    },
  };
}

/** Where each uniform of the mirror's part starts, in floats. */
export const AT = {
  /** The share of the mirror image; 1 over the distance in which it fades past the view; and the blur. Screen px. */
  uMirror: 0,
  /** The ripple's x and y, and the number of waves. */
  uSwing: 4,
  /** With uView.xy, the matrix from `vUv` to screen px from the middle of the view. uView.zw is half the view's size. */
  uToView: 8,
  uView: 12,
  /** With uCopyShift.xy, the matrix from there into the copy of the backdrop. */
  uToCopy: 16,
  uCopyShift: 20,
  /** The centres of the corner texels that were copied. */
  uCopied: 24,
  /** The layer's tint, and the share of the colour that its grayscale and wash keep. */
  uMirrorTint: 28,
  /** The colour that its wash adds, and the share of the brightness that its grayscale adds. */
  uMirrorAdd: 32,
  /** For each wave: radians to a px, the phases of the rows and of the columns at `vUv` 0, and the wave's share. */
  uWaves: 36,
} as const;

const FUNCTIONS = `
vec2 swingOf(vec2 place, vec4 wave) {
  return sin(place.yx * wave.x + wave.yz) * wave.w;
}

vec4 readCopy(vec2 point) {
  vec2 inCopy = uToCopy.xy * point.x + uToCopy.zw * point.y + uCopyShift.xy;
  return textureLod(t1, clamp(inCopy, uCopied.xy, uCopied.zw), 0.0);
}`;

/** The taps lie on a sunflower's spiral. */
const BLUR = `
    for (float tap = 1.0; tap < ${BLUR_TAPS}.0; tap += 1.0) {
      float radius = uMirror.z * sqrt(-2.0 * log(1.0 - tap / ${BLUR_TAPS}.0));
      image += readCopy(seen + radius * vec2(cos(tap * 2.39996), sin(tap * 2.39996)));
    }
    image /= ${BLUR_TAPS}.0;`;

const OTHER_WAVES = `
    for (int n = 1; n < int(uSwing.z); n += 1) { swing += swingOf(place, uWaves(n)); }`;

// Past the view's edge, the last pixels are drawn out and fade.
// The water's colour shows where the backdrop is transparent, so the water is always solid.
const fragmentOf = (isPixelArt: boolean, form: number): string => `
  if (uMirror.x > 0.0) {
    vec2 place = ${isPixelArt ? 'floor(vUv) + 0.5' : 'vUv'};
    vec2 swing = swingOf(place, uWaves(0));
    ${form & MIXES_WAVES ? OTHER_WAVES : ''}
    vec2 source = vUv - ${isPixelArt ? 'floor(swing * uSwing.xy + 0.5)' : 'swing * uSwing.xy'};
    vec2 seen = uToView.xy * source.x - uToView.zw * abs(source.y) + uView.xy;
    vec2 past = seen - clamp(seen, -uView.zw, uView.zw);
    seen -= past;
    vec4 image = readCopy(seen);
    ${form & BLURS ? BLUR : ''}
    float kept = 1.0 - smoothstep(0.0, 1.0, max(abs(past.x), abs(past.y)) * uMirror.y);
    image *= uMirror.x * kept * kept;
    vec3 tinted = image.rgb * uMirrorTint.rgb;
    vec3 graded = tinted * uMirrorTint.a + dot(tinted, ${BRIGHTNESS}) * uMirrorAdd.a + image.a * uMirrorAdd.rgb;
    pixel = pixel * (1.0 - image.a) + vec4(graded, image.a) * uColor.a;
  }`;

/** Mixes the mirror image into a pixel that has its colour. */
export function mirrorShader(
  isPixelArt: boolean,
  form: number,
  writeUniforms: ShaderPart['writeUniforms'],
): ShaderPart {
  return {
    uniforms: { ...Object.fromEntries(Object.keys(AT).map((name) => [name, 1])), uWaves: MAX_WAVES },
    functions: FUNCTIONS,
    fragment: fragmentOf(isPixelArt, form),
    writeUniforms,
  };
}
