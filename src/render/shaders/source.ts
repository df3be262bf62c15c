import type { MotionProgram } from '../vertices/quad-motion.js';

/** What a shader has to do. Each combination is a program of its own, so a layer pays only for what it uses. */
export interface Variant {
  /** For each texture, whether its colours still need multiplying by alpha. */
  straight: boolean[];
  /**
   * 'whole': every frame is all of its texture. 'frame': sampling is held inside each frame, so atlas neighbours never
   * bleed in. 'nearest': likewise, from texel centres. 'repeat': one frame, repeated and mirrored as the uniforms say.
   */
  mode: 'whole' | 'frame' | 'nearest' | 'repeat';
  /** Whether any texture is filtered differently when it shrinks, so that sampling needs to know by how much. */
  shrinks: boolean;
  /** Whether, while it shrinks, the texels around a frame must be kept out of its mipmaps. */
  guarded: boolean;
  /** For 'repeat': whether a colour lies past any side. */
  fills: boolean;
  /** Whether to cut the picture off at the viewport. */
  clip: boolean;
  /** Whether corners go to whole device pixels. */
  rounds: boolean;
  /** Whether to use every attribute, as older pixi warns of one that the compiler drops. */
  usesAll: boolean;
  /** On WebGPU: whether to put out colour that is not premultiplied. */
  divides: boolean;
  motion: MotionProgram | null;
}

/** Where each value starts in the uniform array of floats. The shaders read it as vec4s: float 4n is `u[n].x`. */
export const UNIFORM = {
  /** a, b, c, d, tx, ty: from fixed-point positions, less the origin, to clip space. */
  matrix: 0,
  /** x, y in 256s of fixed-point units, which a float holds exactly. */
  origin: 6,
  color: 8,
  /** Like `matrix`, to the viewport as -1 to 1. */
  clip: 12,
  /** Half the render target's width and height, device px. */
  target: 18,
  /** For 'frame' and 'nearest': each texture's width and height in texels, in a vec4 of its own. */
  sizes: 20,
  // For 'repeat', all in texels:
  /** x, y, width, height of the stretch that the quad shows. */
  window: 20,
  /** The size of a copy, then for each axis 0 for no repeat, 1 to repeat, 2 to mirror. */
  period: 24,
  /** Where in the image a copy starts, then the image's size. */
  region: 28,
  /** Left, top, right, bottom of the part of the image that has texels. */
  trim: 32,
  /** The same for where the GPU's own filtering is right: half a texel clear of any seam. */
  safe: 36,
  /** a, b, c, d, tx, ty: from the image to the texture as 0 to 1; then 1 for nearest filtering. */
  texture: 40,
  /** If guarded: the centres of the frame's corner texels as 0 to 1, then the texture's size. */
  guard: 48,
  /** If it fills: the colours past the left, right, top and bottom, each with an alpha of 0 or 1. */
  fills: 56,
} as const;

export function uniformVectors({ mode, straight, guarded, fills, motion }: Variant): number {
  const own = mode === 'repeat' ? (fills ? 18 : guarded ? 14 : 12) : mode === 'whole' ? 5 : 5 + straight.length;
  return own + (motion?.vectors ?? 0);
}

/* The bodies are GLSL, in a subset that `toWgsl` can translate: no `?:`, no `mod`, no int and float mixed. */

const VERTEX_INPUT = `
vec2 p = vec2(aPosition - ivec2(u[1].zw) * 256);
vec4 color = aColor;
int bits = aBits;
vec4 texels = vec4(float(aTexels.x & 65535), float((aTexels.x >> 16) & 65535), float(aTexels.y & 65535), float((aTexels.y >> 16) & 65535));`;

const VERTEX = `
vec2 corner = vec2(float(bits & 1), float((bits >> 1) & 1));
vec2 placed = u[0].xy * p.x + u[0].zw * p.y + u[1].xy;
vColor = vec4(color.rgb * color.a, color.a) * u[2];`;

const VERTEX_FRAME = `
vec2 size = u[5 + (bits >> 2)].xy;
vUv = mix(texels.xy, texels.zw, corner) / size;
vRect = vec4((texels.xy + 0.5) / size, (texels.zw - 0.5) / size);`;

// A pixel's centre that falls right between two texels would show one and then the other. This settles it, in pixels.
const TIE_BREAK = '(abs(dx) + abs(dy)) * 0.0173';

// Gives where to read, and from which mipmap, so that no texel of that mipmap has any of the frame's neighbours in it.
// A mipmap of an odd size blurs half a texel farther.
const GUARD_FUNCTION = `vec3 guard(vec2 t, vec2 dx, vec2 dy, vec4 centres, vec2 size) {
vec2 low = centres.xy - 0.5 / size;
vec2 high = centres.zw + 0.5 / size;
vec2 before = step(0.25 / size, low);
vec2 after = step(0.25 / size, 1.0 - high);
vec2 room = mix(vec2(65536.0), (high - low) * size, max(before, after));
float most = floor(log2(max(min(room.x, room.y) * 0.25, 1.0)));
float level = min(log2(max(max(length(dx * size), length(dy * size)), 1.0)), most);
float scale = exp2(ceil(level));
vec2 n = max(floor(size / scale), vec2(1.0));
vec2 odd = 0.5 * sign(abs(size - n * scale));
low = ceil(low * n + odd * before - 0.01) + 0.5;
high = floor(high * n - odd * after + 0.01) - 0.5;
return vec3(clamp(t, low / n, max(low, high) / n), level);
}
`;

const FILLS_FRAGMENT = `
c = mix(c, u[14], u[14].a * step(vUv.x, 0.0));
c = mix(c, u[15], u[15].a * step(u[6].x, vUv.x));
c = mix(c, u[16], u[16].a * step(vUv.y, 0.0));
c = mix(c, u[17], u[17].a * step(u[6].y, vUv.y));`;

// `fold` takes a point of the endless picture into one copy, and from there into the image.
const REPEAT_FUNCTIONS = `
vec2 fold(vec2 p) {
vec2 copy = floor(p / u[6].xy);
vec2 m = p - copy * u[6].xy;
m = mix(m, u[6].xy - m, step(vec2(1.5), u[6].zw) * fract(copy * 0.5) * 2.0);
return mix(clamp(p, vec2(0.5), u[6].xy - 0.5), m, step(vec2(0.5), u[6].zw)) + u[7].xy;
}
float inside(vec2 t, vec4 rect) {
vec2 s = step(rect.xy, t) * step(t, rect.zw);
return s.x * s.y;
}
vec2 turn(vec2 t) {
return u[10].xy * t.x + u[10].zw * t.y;
}`;

// Across a seam the four texels to blend are not neighbours in the texture, so they are blended by hand.
const REPEAT_FRAGMENT = `
vec2 p = mix(vUv, floor(vUv + ${TIE_BREAK}) + 0.5, u[11].z);
dx = turn(dx) * (1.0 - u[11].z);
dy = turn(dy) * (1.0 - u[11].z);
vec2 t = fold(p);
if (inside(t, u[9]) > 0.5) {
c = read0(turn(t) + u[11].xy, dx, dy, rect);
} else {
for (float n = 0.0; n < 4.0; n += 1.0) {
vec2 tap = floor(p - 0.5) + 0.5 + vec2(fract(n * 0.5) * 2.0, floor(n * 0.5));
vec2 weight = 1.0 - abs(tap - p);
t = fold(tap);
t -= floor(t / u[7].zw) * u[7].zw;
c += read0(turn(t) + u[11].xy, dx, dy, rect) * weight.x * weight.y * inside(t, u[8]);
}
}`;

/** A varying's type and name, and whether it is the same all over a quad. */
type Varying = [type: string, name: string, flat: boolean];

interface Bodies {
  varyings: Varying[];
  vertex: string;
  functions: string;
  fragment: string;
}

function bodiesOf(variant: Variant): Bodies {
  const { straight, mode, shrinks, guarded, fills, clip, rounds, usesAll, motion } = variant;
  const framed = mode === 'frame' || mode === 'nearest';
  const varyings: Varying[] = [
    ['vec2', 'vUv', false],
    ['vec4', 'vColor', true],
  ];
  let vertex = VERTEX_INPUT + (motion?.vertex ?? '') + VERTEX;
  let fragment = 'vec2 dx = dFdx(vUv);\nvec2 dy = dFdy(vUv);\nvec4 c = vec4(0.0);\n';
  fragment += `vec4 rect = ${guarded ? (framed ? 'vRect' : 'u[12]') : 'vec4(0.0)'};\n`;
  const sample = (n: number): string =>
    guarded
      ? `vec3 at = guard(t, dx, dy, rect, u[${framed ? 5 + n : 13}].xy);\nvec4 c = textureLod(t${n}, at.xy, at.z)`
      : `vec4 c = ${shrinks ? `textureGrad(t${n}, t, dx, dy)` : `textureLod(t${n}, t, 0.0)`}`;
  let functions = guarded ? GUARD_FUNCTION : '';
  functions += straight
    .map(
      (multiply, n) => `vec4 read${n}(vec2 t, vec2 dx, vec2 dy, vec4 rect) {
${sample(n)};
return ${multiply ? 'vec4(c.rgb * c.a, c.a)' : 'c'};
}`,
    )
    .join('\n');
  if (mode === 'repeat') {
    vertex += '\nvUv = u[5].xy + corner * u[5].zw;';
    functions += REPEAT_FUNCTIONS;
    fragment += REPEAT_FRAGMENT + (fills ? FILLS_FRAGMENT : '');
  } else {
    vertex += framed ? VERTEX_FRAME : '\nvUv = corner;';
    if (framed) varyings.push(['vec4', 'vRect', true]);
    const at = mode === 'nearest' ? `vUv + ${TIE_BREAK}` : 'vUv';
    fragment += `vec2 t = ${framed ? `clamp(${at}, vRect.xy, vRect.zw)` : at};\n`;
    const reads = straight.map((_, n) =>
      mode === 'nearest'
        ? `c = read${n}((floor(t * u[${5 + n}].xy) + 0.5) / u[${5 + n}].xy, dx * 0.0, dy * 0.0, rect);`
        : `c = read${n}(t, dx, dy, rect);`,
    );
    fragment += reads.reduceRight((rest, read, n) => `if (vUnit < ${n}.5) { ${read} } else { ${rest} }`);
  }
  if (motion?.uv) vertex += `\nvUv = ${motion.uv};`;
  if (motion) vertex = vertex.replace(/\bM\b/g, `${uniformVectors(variant) - motion.vectors}`);
  if (straight.length > 1) {
    varyings.push(['float', 'vUnit', true]);
    vertex += '\nvUnit = float(bits >> 2);';
  }
  if (usesAll && !framed) vertex += '\nif (aTexels.x == -1) { placed = vec2(0.0); }';
  if (rounds) vertex += '\nplaced = floor((placed + 1.0) * u[4].zw + 0.5) / u[4].zw - 1.0;';
  if (clip) {
    varyings.push(['vec2', 'vClip', false]);
    vertex += '\nvClip = u[3].xy * p.x + u[3].zw * p.y + u[4].xy;';
    fragment += '\nif (max(abs(vClip.x), abs(vClip.y)) > 1.0) { discard; }';
  }
  return { varyings, vertex, functions, fragment };
}

/** Each one's type and name. */
function attributesOf({ motion }: Variant): string[][] {
  const own = ['ivec2 aPosition', 'vec4 aColor', 'ivec2 aTexels', 'int aBits'].map((line) => line.split(' '));
  return [...own, ...(motion?.attributes ?? []).map(([name, words]) => [`ivec${words}`, name])];
}

export function glslOf(variant: Variant): { vertex: string; fragment: string } {
  const { varyings, vertex, functions, fragment } = bodiesOf(variant);
  const head = (direction: string): string => `#version 300 es
precision highp float;
precision highp int;
uniform vec4 u${uniformVectors(variant)}[${uniformVectors(variant)}];
#define u u${uniformVectors(variant)}
${varyings.map(([type, name, flat]) => `${flat ? 'flat ' : ''}${direction} ${type} ${name};`).join('\n')}`;
  return {
    vertex: `${head('out')}
${attributesOf(variant)
  .map(([type, name]) => `in ${type} ${name};`)
  .join('\n')}
void main() {${vertex}
gl_Position = vec4(placed, 0.0, 1.0);
}`,
    fragment: `${head('in')}
${variant.straight.map((_, n) => `uniform sampler2D t${n};`).join('\n')}
out vec4 finalColor;
${functions}
void main() {
${fragment}
finalColor = c * vColor;
}`,
  };
}

function toWgsl(glsl: string): string {
  return glsl
    .replace(
      /^(\w+) (\w+)\((.*)\) \{$/gm,
      (_, type, name, args: string) => `fn ${name}(${args.replace(/(\w+) (\w+)/g, '$2: $1')}) -> ${type} {`,
    )
    .replace(/\b(?:vec\d|float|int) (\w+) =/g, 'var $1 =')
    .replace(/textureLod\(t(\d+)/g, 'textureSampleLevel(t$1, s$1')
    .replace(/textureGrad\(t(\d+)/g, 'textureSampleGrad(t$1, s$1')
    .replace(/\bvec\d\b/g, '$&f')
    .replace(/\bivec(\d)\b/g, 'vec$1i')
    .replace(/\bint\b/g, 'i32')
    .replace(/intBitsToFloat/g, 'bitcast<vec4f>')
    .replace(/\bfloat\b/g, 'f32')
    .replace(/\bdFd/g, 'dpd')
    .replace(/\bu\[/g, 'uniforms.u[')
    .replace(/\bv[A-Z]\w*/g, 'v.$&');
}

/** Older pixi overlooks a vertex attribute that has no comma after it. */
export function wgslOf(variant: Variant): string {
  const { varyings, vertex, functions, fragment } = bodiesOf(variant);
  const textures = variant.straight.map(
    (_, n) =>
      `@group(0) @binding(${2 * n + 1}) var t${n}: texture_2d<f32>;\n@group(0) @binding(${2 * n + 2}) var s${n}: sampler;`,
  );
  return `struct Uniforms { u: array<vec4<f32>, ${uniformVectors(variant)}> }
@group(0) @binding(0) var<uniform> uniforms: Uniforms;
${textures.join('\n')}
struct Varyings {
@builtin(position) position: vec4f,
${varyings.map(([type, name, flat], n) => `@location(${n}) ${flat ? '@interpolate(flat) ' : ''}${name}: ${toWgsl(type)},`).join('\n')}
}
@vertex fn vertexMain(${attributesOf(variant)
    .map(([type, name], n) => `@location(${n}) ${name}: ${toWgsl(type)},`)
    .join(' ')}) -> Varyings {
var v: Varyings;${toWgsl(vertex)}
v.position = vec4f(placed, 0.0, 1.0);
return v;
}
${toWgsl(functions)}
@fragment fn fragmentMain(v: Varyings) -> @location(0) vec4f {
${toWgsl(fragment)}
c *= v.vColor;
return ${variant.divides ? 'vec4f(c.rgb / max(c.a, 1e-6), c.a)' : 'c'};
}`;
}
