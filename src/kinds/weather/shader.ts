import { COIN, HEIGHT, OPACITY, ROTATION, SCALE, SCALE_X, SCALE_Y, WIDTH } from '../../pieces/placement/template.js';
import { channelOf } from '../../render/shaders/coloring.js';
import type { ShaderPart } from '../../render/shaders/part.js';
import type { FieldBatch } from './batch.js';
import { type Field, STRANDS } from './field.js';

/* The vertex shader of weather. `boxes.ts` does the same sums on the CPU, and a seed's weather depends on both. */

const UNIFORMS = {
  /** The columns and rows of cells in view, the side of a cell, and the level of thinning. */
  uGrid: 1,
  /** The density, the share that thinning keeps, the zone's fade, and the seed. */
  uShares: 1,
  /** The zone's left, top, right and bottom, in world px from the camera's centre. */
  uZone: 1,
  /** One over the layer's factor as x, y, and the zone's period as x, y. */
  uZoneScale: 1,
  /** The frame: the part of its box that has texels, those texels, and the `bits` for each corner. */
  uBox: 1,
  uTexels: 1,
  uCornerBits: 1,
  /** The anchor and the pivot. */
  uPoints: 1,
  uTint: 1,
  /**
   * Four vectors of ranges, each as its least values and then its greatest: width, height, scale and rotation; scaleX,
   * scaleY, opacity and the angle that a spin starts at; the wave's x, y, rotation and scale; and the wave's opacity,
   * its phase, and two numbers that flip the piece if they are above 0.
   */
  uRanges: 8,
  /**
   * Two vectors for each strand: its first cell's corner in layer px from the view's centre, with that cell's column
   * and row; and its nearness, its angle and its wave's phase in turns.
   */
  uStrands: 2 * STRANDS,
};

/** Where each uniform starts, in floats. */
export const AT = Object.fromEntries(
  Object.keys(UNIFORMS).map((name, n) => [
    name,
    4 * Object.values(UNIFORMS).reduce((sum, size, i) => sum + (i < n ? size : 0), 0),
  ]),
) as Record<keyof typeof UNIFORMS, number>;

/** The uniforms, with those filled in that never change. */
export function fixedValues({ template, piece, seed }: Field): Float64Array {
  const values = new Float64Array(AT.uStrands + 4 * UNIFORMS.uStrands);
  const { min, max, tint } = template;
  const own = (index: number): readonly number[] => [min[index], max[index]];
  const flip = (value: number): number[] => (value === COIN ? [-1, 1] : [value, value]);
  const still = [0, 0];
  const { x = still, y = still, rotation = still, scale = still, opacity = still } = piece.wave ?? {};
  const ranges = [
    [own(WIDTH), own(HEIGHT), own(SCALE), own(ROTATION)],
    [own(SCALE_X), own(SCALE_Y), own(OPACITY), piece.spin.some(Boolean) ? [0, 2 * Math.PI] : still],
    [x, y, rotation, scale],
    [opacity, [0, 1], flip(template.flipX), flip(template.flipY)],
  ];
  values.set(
    ranges.flatMap((four) => [0, 1].flatMap((end) => four.map((range) => range[end]))),
    AT.uRanges,
  );
  values.set([template.anchorX, template.anchorY, template.pivotX, template.pivotY], AT.uPoints);
  values.set(
    [0, 1, 2].map((n) => channelOf(tint, n)),
    AT.uTint,
  );
  values[AT.uShares + 3] = seed;
  return values;
}

const FUNCTIONS = `
int scramble(int given) {
  int h = (given ^ ((given >> 16) & 65535)) * 569420461;
  h = (h ^ ((h >> 15) & 131071)) * 1935289751;
  return h ^ ((h >> 15) & 131071);
}

int hashOf(int salt, ivec2 cell, int level) {
  return scramble((((cell.x & 65535) + (cell.y & 65535) * 65536) ^ salt) + level * 461845907);
}

vec2 twoRolls(int h) {
  return (vec2(float(h & 65535), float((h >> 16) & 65535)) + 0.5) / 65536.0;
}

vec4 pickFour(int h, int n) {
  int own = scramble(h + 2 + n);
  vec4 rolls = vec4(float(own & 255), float((own >> 8) & 255), float((own >> 16) & 255), float((own >> 24) & 255));
  return uRanges(2 * n) + (uRanges(2 * n + 1) - uRanges(2 * n)) * ((rolls + 0.5) / 256.0);
}`;

const VERTEX = `
  int columns = int(uGrid.x);
  int cells = columns * int(uGrid.y);
  int strand = (aVertex >> 2) / cells;
  int index = (aVertex >> 2) - strand * cells;
  ivec2 inView = ivec2(index - (index / columns) * columns, index / columns);
  vec4 start = uStrands(2 * strand);
  vec4 motion = uStrands(2 * strand + 1);
  int salt = scramble(int(uShares.w) * ${STRANDS} + strand);
  ivec2 cell = ivec2(start.zw) + inView;
  int level = int(uGrid.w);
  int heir = hashOf(salt, ivec2(cell.x >> 1, cell.y >> 1), level + 1) & 3;
  float stays = step(twoRolls(hashOf(salt, cell, -1 - level)).x, uShares.y);
  if (heir == (cell.x & 1) + 2 * (cell.y & 1)) { stays = 1.0; }

  vec2 point = start.xy + vec2(inView) * uGrid.z;
  float side = uGrid.z;
  for (int n = level; n > 0; n--) {
    int part = hashOf(salt, cell, n) & 3;
    side *= 0.5;
    point += vec2(float(part & 1), float(part >> 1)) * side;
    cell = ivec2((cell.x & 65535) * 2 + (part & 1), (cell.y & 65535) * 2 + (part >> 1));
  }
  int h = hashOf(salt, cell, 0);
  point += twoRolls(h) * side;

  vec2 chances = twoRolls(scramble(h + 1));
  vec2 inWorld = point * uZoneScale.xy / motion.x;
  inWorld -= floor((inWorld - (uZone.xy + uZone.zw) * 0.5) / max(uZoneScale.zw, vec2(1.0)) + 0.5) * uZoneScale.zw;
  vec2 depth = min(inWorld - uZone.xy, uZone.zw - inWorld);
  stays *= step(chances.x, uShares.x) * step((chances.y - 0.5) * uShares.z, min(depth.x, depth.y));

  vec4 shape = pickFour(h, 0);
  vec4 look = pickFour(h, 1);
  vec4 rest = pickFour(h, 3);
  float swing = -sin(6.28318531 * (fract(motion.z + rest.y) - 0.5));
  vec4 wave = pickFour(h, 2) * swing;
  vec2 box = shape.xy * look.xy * (max(shape.z + wave.w, 0.0) * motion.x * stays);
  float angle = shape.w + look.w + motion.y + wave.z;
  angle -= floor(angle / 6.28318531 + 0.5) * 6.28318531;
  vec2 inBox = mix(uBox.xy, uBox.zw, vec2(float(aVertex & 1), float((aVertex >> 1) & 1)));
  vec2 arm = (mix(inBox, 1.0 - inBox, step(vec2(0.001), rest.zw)) - uPoints.zw) * box;
  position = point + wave.xy * motion.x + (uPoints.zw - uPoints.xy) * box + arm * cos(angle) + vec2(-arm.y, arm.x) * sin(angle);
  color = vec4(uTint.rgb, clamp(look.z + rest.x * swing, 0.0, 1.0));
  texels = uTexels;
  vec4 cornerBits = uCornerBits;
  bits = int(cornerBits[aVertex & 3]);`;

export function fieldShader(batch: FieldBatch): ShaderPart {
  return {
    uniforms: UNIFORMS,
    vertexFunctions: FUNCTIONS,
    vertex: VERTEX,
    writeUniforms(values, at) {
      batch.update();
      values.set(batch.values, at);
    },
  };
}
