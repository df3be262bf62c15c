/* The shaders clamp to atlas frames, repeat, and filter to the nearest texel themselves, so shared textures are never altered. */

import { type Frames, ONCE } from '../frames.js';
import type { RepeatedFrame, TextureSetInfo } from '../texture-set.js';
import type { ShaderPart } from './part.js';

// A pixel whose centre falls right between two texels would flicker between them. This small shift settles it.
export const TIE_SHARE = 0.0173;
const TIE_BREAK = `(abs(dx) + abs(dy)) * ${TIE_SHARE}`;

// Returns the uv and mipmap level to sample, so that the frame's neighbours in an atlas do not bleed in. `centres` are
// the centres of the frame's corner texels. A mipmap of an odd size blurs half a texel farther.
const GUARD = `
vec3 guard(vec2 uv, vec2 dx, vec2 dy, vec4 centres, vec2 size) {
  vec2 low = centres.xy - 0.5 / size;
  vec2 high = centres.zw + 0.5 / size;
  vec2 before = step(0.25 / size, low);
  vec2 after = step(0.25 / size, 1.0 - high);
  vec2 room = mix(vec2(65536.0), (high - low) * size, max(before, after));
  float most = floor(log2(max(min(room.x, room.y) * 0.25, 1.0)));
  float level = min(log2(max(max(length(dx * size), length(dy * size)), 1.0)), most);
  float scale = exp2(ceil(level));
  vec2 count = max(floor(size / scale), vec2(1.0));
  vec2 odd = 0.5 * sign(abs(size - count * scale));
  low = ceil(low * count + odd * before - 0.01) + 0.5;
  high = floor(high * count - odd * after + 0.01) - 0.5;
  return vec3(clamp(uv, low / count, max(low, high) / count), level);
}`;

// `fold` maps a point of the endless picture into one copy, and from there into the image.
const REPEAT_FUNCTIONS = `
vec2 fold(vec2 point) {
  vec2 copy = floor(point / uCopy.xy);
  vec2 inCopy = point - copy * uCopy.xy;
  inCopy = mix(inCopy, uCopy.xy - inCopy, step(vec2(1.5), uCopy.zw) * fract(copy * 0.5) * 2.0);
  return mix(clamp(point, vec2(0.5), uCopy.xy - 0.5), inCopy, step(vec2(0.5), uCopy.zw)) + uRegion.xy;
}

float inside(vec2 point, vec4 edges) {
  vec2 both = step(edges.xy, point) * step(point, edges.zw);
  return both.x * both.y;
}

vec2 toTexture(vec2 point) {
  return uToTexture.xy * point.x + uToTexture.zw * point.y;
}`;

// Across a seam, the four texels to blend are not neighbours in the texture, so they are blended by hand.
const REPEAT_FRAGMENT = `
  float nearest = uTextureShift.z;
  vec2 point = mix(spot, floor(spot + ${TIE_BREAK}) + 0.5, nearest);
  dx = toTexture(dx) * (1.0 - nearest);
  dy = toTexture(dy) * (1.0 - nearest);
  vec2 texel = fold(point);
  if (inside(texel, uSafe) > 0.5) {
    pixel = read0(toTexture(texel) + uTextureShift.xy, dx, dy, uCentres);
  } else {
    for (float n = 0.0; n < 4.0; n += 1.0) {
      vec2 tap = floor(point - 0.5) + 0.5 + vec2(fract(n * 0.5) * 2.0, floor(n * 0.5));
      vec2 weight = 1.0 - abs(tap - point);
      texel = fold(tap);
      texel -= floor(texel / uRegion.zw) * uRegion.zw;
      pixel += read0(toTexture(texel) + uTextureShift.xy, dx, dy, uCentres) * weight.x * weight.y * inside(texel, uTrim);
    }
  }`;

const FRAME_VERTEX = `
  vec2 size = uSizes(bits >> 2).xy;
  vUv = mix(texels.xy, texels.zw, corner) / size;
  vCentres = vec4((texels.xy + 0.5) / size, (texels.zw - 0.5) / size);`;

/** Reads `pixel` from a set's textures. Each combination of needs is a program of its own, so a layer pays only for what it uses. */
export function samplingPart(set: TextureSetInfo, frames: Frames, isPixelArt: boolean): ShaderPart {
  const isNearest = isPixelArt || (set.isCopy && set.sources[0].scaleMode === 'nearest');
  const isGuarded = set.hasMipmaps && !set.whole && !isNearest;
  const functions = (isGuarded ? GUARD : '') + set.sources.map((_, n) => readFunction(set, n, isGuarded)).join('');
  return set.repeat ? repeatPart(set, set.repeat, frames, isNearest, functions) : framePart(set, isNearest, functions);
}

/** `read0`, `read1` and so on give a premultiplied colour from one texture each. */
function readFunction({ sources, hasMipmaps }: TextureSetInfo, n: number, isGuarded: boolean): string {
  const needsGradients = hasMipmaps || sources.some((source) => source.minFilter !== source.magFilter);
  const plain = needsGradients ? `textureGrad(t${n}, uv, dx, dy)` : `textureLod(t${n}, uv, 0.0)`;
  const guarded = `vec3 at = guard(uv, dx, dy, centres, uSizes(${n}).xy);
  vec4 color = textureLod(t${n}, at.xy, at.z)`;
  return `
vec4 read${n}(vec2 uv, vec2 dx, vec2 dy, vec4 centres) {
  ${isGuarded ? guarded : `vec4 color = ${plain}`};
  return ${sources[n].alphaMode === 'no-premultiply-alpha' ? 'vec4(color.rgb * color.a, color.a)' : 'color'};
}`;
}

/** `uSizes`: each texture's size in texels. It has at least two vectors, so that it is always read by index. */
function sizesOf({ sources }: TextureSetInfo): number[] {
  const sizes = sources.flatMap(({ pixelWidth, pixelHeight }) => [pixelWidth, pixelHeight, 0, 0]);
  return sources.length > 1 ? sizes : [...sizes, ...sizes];
}

/** Each quad shows one frame. Unless that is a whole texture, sampling is held inside the frame. */
function framePart(set: TextureSetInfo, isNearest: boolean, functions: string): ShaderPart {
  const isClamped = isNearest || !set.whole;
  const hasSeveral = set.sources.length > 1;
  const sizes = Float32Array.from(sizesOf(set));
  const centres = isClamped ? 'vCentres' : 'vec4(0.0)';
  const uv = isNearest ? `vUv + ${TIE_BREAK}` : 'vUv';
  const reads = set.sources.map((_, n) =>
    isNearest
      ? `pixel = read${n}((floor(uv * uSizes(${n}).xy) + 0.5) / uSizes(${n}).xy, dx * 0.0, dy * 0.0, ${centres});`
      : `pixel = read${n}(uv, dx, dy, ${centres});`,
  );
  return {
    uniforms: { uSizes: sizes.length / 4 },
    varyings: { ...(isClamped && { vCentres: 'vec4' }), ...(hasSeveral && { vUnit: 'float' }) },
    finishVertex:
      (isClamped ? FRAME_VERTEX : '\n  vUv = corner;') + (hasSeveral ? '\n  vUnit = float(bits >> 2);' : ''),
    functions,
    fragment: `
  vec2 uv = ${isClamped ? `clamp(${uv}, vCentres.xy, vCentres.zw)` : uv};
  ${reads.reduceRight((rest, read, n) => `if (vUnit < ${n}.5) { ${read} }\n  else { ${rest} }`)}`,
    writeUniforms: (values, at) => values.set(sizes, at),
  };
}

/** One frame as an endless picture. `vUv` is in texels. */
function repeatPart(
  set: TextureSetInfo,
  { region, imageSize, trim, safe, toTexture }: RepeatedFrame,
  frames: Frames,
  isNearest: boolean,
  functions: string,
): ShaderPart {
  const sizes = sizesOf(set);
  const uniforms = {
    // The size of a copy, and then how each axis wraps.
    uCopy: [region.width, region.height, ONCE, ONCE],
    uRegion: [region.x, region.y, imageSize.width, imageSize.height],
    uTrim: trim,
    uSafe: safe,
    uToTexture: toTexture.slice(0, 4),
    uTextureShift: [...toTexture.slice(4), Number(isNearest || set.sources[0].scaleMode === 'nearest'), 0],
    uCentres: set.rect.map((side, n) => (side + (n < 2 ? 0.5 : -0.5)) / sizes[n % 2]),
    uSizes: sizes,
  };
  const fixed = Float32Array.from(Object.values(uniforms).flat());
  return {
    uniforms: Object.fromEntries(Object.entries(uniforms).map(([name, floats]) => [name, floats.length / 4])),
    finishVertex: '\n  vUv = corner * uCopy.xy;',
    functions: functions + REPEAT_FUNCTIONS,
    fragment: REPEAT_FRAGMENT,
    writeUniforms(values, at) {
      values.set(fixed, at);
      values[at + 2] = frames.wrap?.x ?? ONCE;
      values[at + 3] = frames.wrap?.y ?? ONCE;
    },
  };
}
