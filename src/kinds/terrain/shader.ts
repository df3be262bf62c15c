import type { ShaderPart } from '../../render/shaders/part.js';
import type { Coat } from './coat.js';
import { COLUMNS, LEVELS, SIDE } from './columns.js';

/*
 * uWindow: the quad's corner and size in texels of the coat's image.
 * uRidge: the column in the ring at texel x = 0, and columns for each texel; the same two for the height, in px from the
 * table's base.
 * uLengths: a column's width, the table's span, and how far the edge is moved inwards, in px; and the crest's height.
 * uSpot: 1 for each axis on which the image has a single texel, and the image's height in texels.
 */
const READ_RIDGE = `
  float column = uRidge.x + vUv.x * uRidge.y;
  float height = uRidge.z + vUv.y * uRidge.w;
  float size = length(vec2(dx.y, dy.y)) * abs(uRidge.w);
  float across = fract(column);
  float index = floor(column) - floor(column / ${COLUMNS}.0) * ${COLUMNS}.0;
  float line = floor(index / ${SIDE}.0);
  vec4 both = textureLod(t1, (vec2(index - line * ${SIDE}.0, line) + 0.5) / ${SIDE}.0, 0.0);
  vec2 sides = (both.xz * 65280.0 + both.yw * 255.0) * (uLengths.y / ${LEVELS}.0) - height;
  spot = mix(spot, vec2(0.5), uSpot.xy);`;

/** Each sets `depth`, how far the pixel is below the ridge, and `cover`, the share of it that is. */
const EDGES = {
  sloped: `
  float depth = mix(sides.x, sides.y, across);
  float slant = size * length(vec2(1.0, (sides.y - sides.x) / uLengths.x));
  float cover = clamp((depth - uLengths.z * slant) / slant + 0.5, 0.0, 1.0);`,
  // A wall stands upright in the middle of its column.
  walled: `
  float past = clamp((across - 0.5) * uLengths.x / size + 0.5, 0.0, 1.0);
  vec2 covers = clamp(sides / size - uLengths.z + 0.5, vec2(0.0), vec2(1.0));
  float depth = mix(sides.x, sides.y, step(0.5, past));
  float slant = size;
  float cover = mix(covers.x, covers.y, past);`,
  stepped: `
  float depth = floor(sides.x + height + 0.5) - height;
  float slant = size * 0.001;
  float cover = step(0.0, depth);`,
};

const CREST = `
  cover *= clamp((uLengths.w - depth) / slant + 0.5, 0.0, 1.0);
  spot.y = clamp(depth / uLengths.w * uSpot.z, 0.5, uSpot.z - 0.5);`;

export type Edge = keyof typeof EDGES;

/** Shows a coat's image below the ridge, or for a crest in a band along it. */
export function coatShader(coat: Coat, edge: Edge): ShaderPart {
  return {
    uniforms: { uWindow: 1, uRidge: 1, uLengths: 1, uSpot: 1 },
    finishVertex: `
  vUv = uWindow.xy + corner * uWindow.zw;`,
    warp: READ_RIDGE + EDGES[edge] + (coat.crestHeight > 0 ? CREST : ''),
    fragment: `
  pixel *= cover;`,
    writeUniforms: (values, at) => coat.writeUniforms(values, at),
  };
}
