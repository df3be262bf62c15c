import type { Point, Range } from '../../../math/geometry.js';
import { multiply, type Rgba, WHITE } from '../../reading/color.js';
import { clamp01 } from '../../reading/decimal.js';
import { Ramp } from '../gradient.js';
import type { GodotObject } from '../object.js';
import type { ArtReader } from '../texture.js';
import { isCall } from '../tscn.js';

const SAMPLES = 32;
const UNSUPPORTED = ['orbit_velocity', 'radial_accel', 'tangential_accel', 'radial_velocity', 'hue_variation'];

/** A particle's colour over its life, approximated by one tint and two fades. */
export interface Life {
  color: Rgba;
  /** Shares of the lifetime. */
  fadeIn: number;
  fadeOut: number;
}

/** Reads particle settings from a CPUParticles2D, or from the process material of GPU particles. */
export class ParticleRules {
  constructor(
    readonly object: GodotObject,
    readonly reader: ArtReader,
  ) {}

  /**
   * Godot 4 has a min and a max. Godot 3 has a value, and a randomness that moves it towards 0 (towards 1 for a scale).
   */
  range(key: string, fallback = 0): Range {
    const { object } = this;
    const value = object.number(key, fallback);
    const [a, b] = this.reader.project.isGodot3
      ? [value, value + (fallback - value) * object.number(`${key}_random`, 0)]
      : [object.number(`${key}_min`, fallback), object.number(`${key}_max`, fallback)];
    return [Math.min(a, b), Math.max(a, b)];
  }

  get gravity(): Point {
    const isWeak = this.reader.project.isGodot3 || this.object.type.endsWith('material');
    return this.object.vector('gravity', 0, isWeak ? 98 : 980);
  }

  get scale(): Range {
    const key = this.object.type.endsWith('material') ? 'scale' : 'scale_amount';
    const heights = this.curve(`${key}_curve`).map(({ y }) => y);
    if (new Set(heights).size > 1) this.reader.warn('its particles keep one size through their life.');
    const mean = heights.length > 0 ? heights.reduce((sum, height) => sum + height) / heights.length : 1;
    const [min, max] = this.range(key, 1).map((value) => Math.abs(value * mean));
    return [Math.min(min, max), Math.max(min, max)];
  }

  get life(): Life {
    const own = this.object.color('color');
    const ramp = this.ramp('color_ramp');
    const curve = this.curve('alpha_curve');
    const colors = Array.from({ length: SAMPLES + 1 }, (_, n) =>
      multiply(ramp?.colorAt(n / SAMPLES) ?? WHITE, [1, 1, 1, heightAt(curve, n / SAMPLES)]),
    );
    const peak = Math.max(...colors.map((color) => clamp01(color[3])));
    const isBright = (color: Rgba): boolean => clamp01(color[3]) >= 0.95 * peak;
    const [first, last] = [colors.findIndex(isBright), colors.findLastIndex(isBright)];
    const middle = colors[(first + last) >> 1];
    if (colors.some((color) => color[3] > peak / 2 && [0, 1, 2].some((n) => Math.abs(color[n] - middle[n]) > 0.15)))
      this.reader.warn('its particles keep one colour through their life.');
    return {
      color: multiply(own, [middle[0], middle[1], middle[2], peak]),
      fadeIn: colors[0][3] < peak / 2 ? first / SAMPLES : 0,
      fadeOut: colors[SAMPLES][3] < peak / 2 ? 1 - last / SAMPLES : 0,
    };
  }

  /** The colours that particles are born with. */
  get colors(): Rgba[] {
    const ramp = this.ramp('color_initial_ramp');
    return ramp ? [0.1, 0.3, 0.5, 0.7, 0.9].map((at) => ramp.colorAt(at)) : [WHITE];
  }

  /** The polygon in which particles are emitted, and whether only its outline is used. */
  get shape(): { points: Point[]; edge: boolean } {
    const { object } = this;
    const shapes = this.reader.project.isGodot3
      ? ['point', 'sphere', 'box', 'points', 'points', 'ring']
      : ['point', 'sphere', 'surface', 'box', 'points', 'points', 'ring'];
    const shape = shapes[object.number('emission_shape', 0)] ?? 'point';
    const [shift, stretch] = [object.vector('emission_shape_offset', 0), object.vector('emission_shape_scale', 1)];
    const moved = (x: number, y: number): Point => ({ x: shift.x + x * stretch.x, y: shift.y + y * stretch.y });
    if (shape === 'box') {
      const { x, y } = object.vector(object.keyAmong('emission_rect_extents', 'emission_box_extents'), 1);
      return { points: [moved(-x, -y), moved(x, -y), moved(x, y), moved(-x, y)], edge: false };
    }
    if (shape === 'points') this.reader.warn('its particles are born at its own position, not at its emission points.');
    if (shape === 'point' || shape === 'points') return { points: [moved(0, 0)], edge: false };
    const radius = object.number(shape === 'ring' ? 'emission_ring_radius' : 'emission_sphere_radius', 1);
    const points = Array.from({ length: 16 }, (_, n) =>
      moved(radius * Math.cos((n * Math.PI) / 8), radius * Math.sin((n * Math.PI) / 8)),
    );
    return { points, edge: shape === 'ring' && object.number('emission_ring_inner_radius', 0) > radius / 2 };
  }

  warnOfTheRest(): void {
    const used = UNSUPPORTED.filter((key) => this.range(key).some(Boolean));
    if (this.object.flag('turbulence_enabled', false)) used.push('turbulence');
    for (const key of used) this.reader.warn(`its particles' ${key.replace('_', ' ')} is not carried over.`);
  }

  private curve(key: string): Point[] {
    const holder = this.reader.ifLoaded(this.object.resource(key), 'its particles do not change over their life');
    const data = (holder?.has('curve') ? holder.resource('curve') : holder)?.value('_data');
    return (isCall(data) ? data.args : []).flatMap((item) =>
      isCall(item) ? { x: Number(item.args[0]) || 0, y: Number(item.args[1]) || 0 } : [],
    );
  }

  private ramp(key: string): Ramp | undefined {
    const loss = 'its particles keep one colour';
    const holder = this.reader.ifLoaded(this.object.resource(key), loss);
    const gradient = holder?.type === 'gradient' ? holder : this.reader.ifLoaded(holder?.resource('gradient'), loss);
    return gradient && new Ramp(gradient);
  }
}

/** Samples a curve by linear interpolation. 1 if the curve has no points. */
function heightAt(curve: readonly Point[], x: number): number {
  const next = curve.findIndex((point) => point.x > x);
  if (next <= 0) return curve.at(next)?.y ?? 1;
  const [from, to] = [curve[next - 1], curve[next]];
  return from.y + ((to.y - from.y) * (x - from.x)) / (to.x - from.x);
}
