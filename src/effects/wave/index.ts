import { draw, UNIT } from '../../math/random.js';
import { SCALE, sideOf, X, Y } from '../../pieces/placement/template.js';
import type { Pool } from '../../pieces/pool.js';
import { QUAD_WORDS, type Quads, VERTEX_WORDS } from '../../render/vertices/quads.js';
import type { Effect, LayerEffect, Pose } from '../effect.js';
import { waveEntries } from './options.js';

/** Swaying, twinkling and wavering. The shader computes the motion, so Position and Sprite keep the rest pose. */
export const wave: Effect<typeof waveEntries> = {
  options: waveEntries,
  isUsedBy: (template) => template.options?.wave !== undefined,
  start: (pool) => new Waves(pool),

  reachOf({ options, max, pivotX, pivotY }) {
    if (!options?.wave) return 0;
    const ranges = [options.wave.x, options.wave.y, options.wave.rotation, options.wave.scale];
    const [x, y, rotation, scale] = ranges.map(([least, most]) => Math.max(-least, most));
    const pivotOutside = Math.max(0, -pivotX, pivotX - 1, -pivotY, pivotY - 1);
    // At scale 1, no corner is farther than this from the anchor or the pivot.
    const arm = (Math.hypot(sideOf(max, X), sideOf(max, Y)) / max[SCALE]) * (1 + pivotOutside);
    return Math.max(x, y) + arm * (2 * scale + (max[SCALE] + scale) * Math.min(rotation, 2));
  },
};

/** Phases are 32-bit integers with this many steps in a turn, so that they wrap around exactly however long they run. */
const TURN = 2 ** 32;
/** The layer's age is counted from an epoch at most this many seconds away. A phase is then off by under 1e-4 turns. */
const EPOCH = 2 ** 19;
/** The index of the first random draw that a wave takes from a piece's seed. */
const DRAW_WAVE = 20;

// aSwing: x, y, rotation and relative scale. aArm: from the pivot to this corner.
// aWave: the phase at the epoch and its step for each whole second, as integers; then turns a second, and opacity.
// uWaveAge: the layer's age since the epoch, as whole seconds and the rest.
const VERTEX = `
  vec4 waveFloats = intBitsToFloat(aWave);
  float turns = fract(float(aWave.x + aWave.y * int(uWaveAge.x)) / ${TURN}.0 + waveFloats.z * uWaveAge.y);
  float wave = -sin(6.28318531 * (turns - 0.5));
  vec4 swing = intBitsToFloat(aSwing) * wave;
  vec2 arm = vec2(aArm);
  vec2 turnedArm = arm * cos(swing.z) + vec2(-arm.y, arm.x) * sin(swing.z);
  position += swing.xy + turnedArm * max(1.0 + swing.w, 0.0) - arm;
  color.a = clamp(color.a + waveFloats.w * wave, 0.0, 1.0);`;

class Waves implements LayerEffect {
  readonly effect = wave;
  readonly attributes = { aSwing: 4, aWave: 4, aArm: 2 };
  readonly uniforms = { uWaveAge: 1 };
  readonly vertex = VERTEX;
  private epoch = 0;
  /** The wave of the piece last passed to `loadWave`. The phase is in turns. */
  private x = 0;
  private y = 0;
  private rotation = 0;
  private scale = 0;
  private opacity = 0;
  private period = 1;
  private phase = 0;

  constructor(private readonly pool: Pool) {}

  private loadWave(eid: number): void {
    const { origins } = this.pool.pieces;
    const options = origins.template[eid]?.options?.wave;
    if (options === undefined) {
      this.x = this.y = this.rotation = this.scale = this.opacity = 0;
      return;
    }
    const { x, y, rotation, scale, opacity, period } = options;
    const seed = origins.seed[eid];
    this.x = x[0] + (x[1] - x[0]) * draw(seed, DRAW_WAVE) * UNIT;
    this.y = y[0] + (y[1] - y[0]) * draw(seed, DRAW_WAVE + 1) * UNIT;
    this.rotation = rotation[0] + (rotation[1] - rotation[0]) * draw(seed, DRAW_WAVE + 2) * UNIT;
    this.scale = scale[0] + (scale[1] - scale[0]) * draw(seed, DRAW_WAVE + 3) * UNIT;
    this.opacity = opacity[0] + (opacity[1] - opacity[0]) * draw(seed, DRAW_WAVE + 4) * UNIT;
    this.period = period[0] + (period[1] - period[0]) * draw(seed, DRAW_WAVE + 5) * UNIT;
    this.phase = draw(seed, DRAW_WAVE + 6) * UNIT;
  }

  update(): void {
    const { layer, panes } = this.pool;
    if (Math.abs(layer.age - this.epoch) <= EPOCH) return;
    this.epoch = Math.floor(layer.age);
    for (const { quads } of panes) quads.stale.all = true;
  }

  pack(quads: Quads, eid: number, quad: number, at: number): void {
    const { effectWords: words, effectFloats: floats, effectStride: stride, units, lift } = quads;
    const { Position, Sprite } = quads.components;
    this.loadWave(eid);
    // The shader scales about the pivot, but a piece's scale is about its anchor, so the pivot moves as it grows.
    const toPivotX = (Sprite.pivotX[eid] - Sprite.anchorX[eid]) * Sprite.width[eid];
    const toPivotY = (Sprite.pivotY[eid] - Sprite.anchorY[eid]) * Sprite.height[eid];
    floats[at] = (this.x + this.scale * toPivotX) * units;
    floats[at + 1] = (this.y + this.scale * toPivotY) * units;
    floats[at + 2] = this.rotation;
    floats[at + 3] = Sprite.scale[eid] === 0 ? 0 : this.scale / Sprite.scale[eid];
    const rate = 1 / this.period;
    const turns = (this.epoch - this.pool.pieces.origins.born[eid]) * rate + this.phase;
    words[at + 4] = (turns - Math.floor(turns)) * TURN;
    words[at + 5] = (rate - Math.floor(rate)) * TURN + 0.5;
    floats[at + 6] = rate;
    floats[at + 7] = this.opacity;
    quads.copyToCorners(at, 8);
    lift?.seek(Position, eid);
    const y = Position.y[eid] + (lift === null ? 0 : lift.y);
    const pivotX = Math.floor((Position.x[eid] + toPivotX * Sprite.scale[eid]) * units + 0.5) | 0;
    const pivotY = Math.floor((y + toPivotY * Sprite.scale[eid]) * units + 0.5) | 0;
    for (let n = 0, corner = quad * QUAD_WORDS; n < 4; n++, corner += VERTEX_WORDS) {
      words[at + 8 + n * stride] = quads.words[corner] - pivotX;
      words[at + 9 + n * stride] = quads.words[corner + 1] - pivotY;
    }
  }

  writeUniforms(values: Float32Array, at: number): void {
    const age = this.pool.layer.age - this.epoch;
    values[at] = Math.floor(age);
    values[at + 1] = age - Math.floor(age);
  }

  pose(eid: number, pose: Pose): void {
    const { layer, pieces } = this.pool;
    if (!pieces.origins.template[eid]?.options?.wave) return;
    this.loadWave(eid);
    const swing = Math.sin(2 * Math.PI * ((((layer.age - pieces.origins.born[eid]) / this.period) % 1) + this.phase));
    pose.x += this.x * swing;
    pose.y += this.y * swing;
    pose.scale = Math.max(0, pose.scale + this.scale * swing);
    pose.rotation += this.rotation * swing;
    pose.opacity = Math.max(0, Math.min(pose.opacity + this.opacity * swing, 1));
  }
}
