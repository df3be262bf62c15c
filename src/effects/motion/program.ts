import type { MotionProgram } from '../../render/vertices/quad-motion.js';

/* The vertex shader's part in motion. `u[M]` is the layer's age and then the flight's clock, each as whole seconds and the rest. */

/** How many frames of animation a layer's uniforms hold. */
export const MOST_FRAMES = 64;
/** Where those start among the motion's vec4s; each takes two. */
export const FRAME_TABLE = 2;
/** A turn of a phase that is kept as a 32-bit integer, which wraps around exactly however long it runs. */
export const TURN = 2 ** 32;
/** Ticks a second of the flight's clock, likewise. */
export const TICKS = 2 ** 16;

const turnsOf = (words: string): string =>
  `fract(float(${words}.x + ${words}.y * int(u[M].x)) / ${TURN}.0 + intBitsToFloat(${words}).z * u[M].y)`;

// aClip: a phase, its step a second and its rate, or for one that ends a second, the frame then and fps; and
// `start | length << 8 | loops << 16` in the table. The table has a frame's texels, then its `bits` for each corner.
const FRAMES = `
if (aClip.w != 0) {
float frames = float((aClip.w >> 8) & 255);
float tick = min(floor(intBitsToFloat(aClip).y + (float(int(u[M].x) - aClip.x) + u[M].y) * intBitsToFloat(aClip).z + 0.001), frames - 1.0);
if (aClip.w > 65535) { tick = floor(fract(${turnsOf('aClip')} + 0.001 / frames) * frames); }
int entry = M + ${FRAME_TABLE} + 2 * ((aClip.w & 255) + int(clamp(tick, 0.0, frames - 1.0)));
texels = u[entry];
bits = int(u[entry + 1][bits & 3]);
}`;

// aSwing: x, y, rotation and relative scale. aWave: a phase, its step a second, its rate, and opacity.
const WAVE = `
float wave = sin(6.28318531 * (${turnsOf('aWave')} - 0.5));
vec4 swing = intBitsToFloat(aSwing) * -wave;
p += swing.xy;
angle += swing.z;
grow = max(1.0 + swing.w, 0.0);
color.a = clamp(color.a - intBitsToFloat(aWave).w * wave, 0.0, 1.0);`;

// aFlight: velocity and acceleration. aLife: the tick at which it was packed, spin, and then its age and the life left.
const FLIGHT = `
float t = float(int(u[M].z) * ${TICKS} - aLife.x) / ${TICKS}.0 + u[M].w;
vec4 life = intBitsToFloat(aLife);
p += (intBitsToFloat(aFlight).xy + intBitsToFloat(aFlight).zw * 0.5 * t) * t;
angle += life.y * t;
color.a *= clamp((life.z + t) * u[M + 1].x + u[M + 1].z, 0.0, 1.0) * clamp((life.w - t) * u[M + 1].y + u[M + 1].w, 0.0, 1.0);`;

// aArm: from the pivot to this corner. A piece whose life is over goes to one point, with no need to pack it again.
const turnAbout = (flies: boolean): string => `
vec2 arm = vec2(aArm);
p += (arm * cos(angle) + vec2(-arm.y, arm.x) * sin(angle)) * grow - arm;
${flies ? 'if (t > life.w - 0.0001) { p = vec2(0.0); }' : ''}`;

export interface Features {
  /** How many frames the table has. */
  frames: number;
  waves: boolean;
  flies: boolean;
}

export function programFor({ frames, waves, flies }: Features): MotionProgram {
  const names = [waves && ['aSwing', 'aWave'], flies && ['aFlight', 'aLife'], frames > 0 && ['aClip']];
  const attributes = names.flatMap((pair) => (pair || []).map((name) => [name, 4] as [string, number]));
  const moves = waves || flies;
  if (moves) attributes.push(['aArm', 2]);
  const pose = `\nfloat angle = 0.0;\nfloat grow = 1.0;${waves ? WAVE : ''}${flies ? FLIGHT : ''}${turnAbout(flies)}`;
  return {
    attributes,
    words: attributes.reduce((sum, [, words]) => sum + words, 0),
    vectors: FRAME_TABLE + 2 * frames,
    vertex: (frames > 0 ? FRAMES : '') + (moves ? pose : ''),
  };
}
