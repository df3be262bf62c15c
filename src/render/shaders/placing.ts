import type { ShaderPart } from './part.js';

/** Where the uniforms of `placingPart` start, in floats. It is the first part of every shader. */
export const UNIFORM = {
  /** uMatrix and uShift.xy: the matrix a, b, c, d, tx, ty from fixed-point positions, less the origin, to clip space. */
  matrix: 0,
  /** uShift.zw: that origin, in steps of 256 fixed-point units, which a float holds exactly. */
  origin: 6,
  /** uColor: the layer's premultiplied tint and opacity. */
  color: 8,
  /** uClipMatrix and uClipShift.xy: like `matrix`, but maps the viewport to the range -1 to 1. */
  clip: 12,
  /** uClipShift.zw: half the render target's width and height, in device px. */
  target: 18,
} as const;

const ROUND = `
  placed = floor((placed + 1.0) * uClipShift.zw + 0.5) / uClipShift.zw - 1.0;`;

const CLIP_VERTEX = `
  vClip = uClipMatrix.xy * position.x + uClipMatrix.zw * position.y + uClipShift.xy;`;

const CLIP_FRAGMENT = `
  if (max(abs(vClip.x), abs(vClip.y)) > 1.0) { discard; }`;

// Older pixi warns of an attribute that the compiler has dropped.
const USE_ATTRIBUTES = `
  if (aTexels.x == -1 && aBits == -1 && aColor.a == 0.5) { placed = vec2(0.0); }`;

const PACKED = {
  inputs: { aPosition: 'ivec2', aColor: 'vec4', aTexels: 'ivec2', aBits: 'int' },
  vertex: `
  vec2 position = vec2(aPosition - ivec2(uShift.zw) * 256);
  vec4 color = aColor;
  float faded = float(aBits >> 8) / 255.0;
  int bits = aBits & 255;
  vec4 texels = vec4(
    float(aTexels.x & 65535), float((aTexels.x >> 16) & 65535),
    float(aTexels.y & 65535), float((aTexels.y >> 16) & 65535));`,
};

const NUMBERED = {
  inputs: { aVertex: 'int' },
  vertex: `
  vec2 position = vec2(0.0);
  vec4 color = vec4(1.0);
  float faded = 0.0;
  int bits = 0;
  vec4 texels = vec4(0.0);`,
};

export interface Placing {
  /** Cuts the picture off at the viewport. */
  clips: boolean;
  /** Moves corners to whole device pixels. */
  rounds: boolean;
  /** Keeps every attribute in use. */
  usesAll: boolean;
  /** A vertex is only its number, `aVertex`, from which a later part works out the rest. */
  isNumbered?: boolean;
}

/** Puts a quad on the screen. */
export function placingPart({ clips, rounds, usesAll, isNumbered }: Placing): ShaderPart {
  return {
    ...(isNumbered ? NUMBERED : PACKED),
    uniforms: { uMatrix: 1, uShift: 1, uColor: 1, uClipMatrix: 1, uClipShift: 1 },
    varyings: { vUv: 'vec2', ...(clips && { vClip: 'vec2' }) },
    finishVertex: `
  vec2 corner = vec2(float(bits & 1), float((bits >> 1) & 1));
  vec2 placed = uMatrix.xy * position.x + uMatrix.zw * position.y + uShift.xy;${usesAll && !isNumbered ? USE_ATTRIBUTES : ''}${rounds ? ROUND : ''}${clips ? CLIP_VERTEX : ''}`,
    warp: `
  vec2 spot = vUv;
  vec2 dx = dFdx(vUv);
  vec2 dy = dFdy(vUv);
  vec4 pixel = vec4(0.0);`,
  };
}

/** Comes last, after all sampling, in a shader that clips. */
export const CLIP_PART: ShaderPart = { fragment: CLIP_FRAGMENT };
