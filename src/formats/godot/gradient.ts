import { GRADIENT_SIZE } from '../../config/gradient-options.js';
import type { Rect } from '../../math/geometry.js';
import type { PieceConfig } from '../../pieces/options.js';
import { hexOf, type Rgba } from '../reading/color.js';
import { clamp01 } from '../reading/decimal.js';
import { omitDefaults } from '../reading/defaults.js';
import type { GodotObject } from './object.js';
import { REPEAT_MODES, type Repeating } from './project.js';

type GradientConfig = NonNullable<PieceConfig['gradient']>;

const MAX_STOPS = 64;
/** Keeps a sample on its own side of a hard edge. */
const EPSILON = 1e-7;

/** A Gradient resource. */
export class Ramp {
  private readonly points: { at: number; color: Rgba }[];
  private readonly isStepped: boolean;

  constructor(gradient: GodotObject) {
    const offsets = gradient.numbers('offsets') ?? [0, 1];
    const parts = gradient.numbers('colors') ?? [0, 0, 0, 1, 1, 1, 1, 1];
    const colorOf = (n: number): Rgba => [
      parts[4 * n] ?? 0,
      parts[4 * n + 1] ?? 0,
      parts[4 * n + 2] ?? 0,
      parts[4 * n + 3] ?? 1,
    ];
    this.points = offsets
      .slice(0, 1024)
      .map((at, n) => ({ at, color: colorOf(n) }))
      .sort((a, b) => a.at - b.at);
    if (this.points.length === 0) this.points.push({ at: 0, color: [0, 0, 0, 1] });
    this.isStepped = gradient.number('interpolation_mode', 0) === 1;
  }

  get offsets(): number[] {
    return this.points.map(({ at }) => at);
  }

  colorAt(at: number): Rgba {
    const { points } = this;
    const next = points.findIndex((point) => point.at > at);
    if (next <= 0) return points[next === 0 ? 0 : points.length - 1].color;
    const [from, to] = [points[next - 1], points[next]];
    const share = this.isStepped ? 0 : (at - from.at) / (to.at - from.at);
    const mix = (n: number): number => from.color[n] + share * (to.color[n] - from.color[n]);
    return [mix(0), mix(1), mix(2), mix(3)];
  }
}

/** Converts a gradient texture to one of our gradients, and the region of it to show. */
export function gradientOf(texture: GodotObject, ramp: Ramp): { gradient: GradientConfig; region?: Rect } {
  const [from, to] = [texture.vector('fill_from', 0), texture.vector('fill_to', 1, 0)];
  const [x, y] = [to.x - from.x, to.y - from.y];
  const length = Math.hypot(x, y) || EPSILON;
  const repeat = REPEAT_MODES[texture.number('repeat', 0)] ?? 'clamp';
  if (texture.number('fill', 0) === 0) {
    // Our linear gradient runs between the two corners that are farthest apart along its direction.
    const along = (u: number, v: number): number => ((u - from.x) * x + (v - from.y) * y) / length ** 2;
    const stops = stopsOf(ramp, repeat, along(Number(x < 0), Number(y < 0)), along(Number(x >= 0), Number(y >= 0)));
    const direction = x === 0 ? (y < 0 ? 'up' : 'down') : y === 0 ? (x < 0 ? 'left' : 'right') : Math.atan2(y, x);
    return { gradient: { stops, direction } };
  }
  // Our radial gradient touches its image's sides. So make one large enough for all the colours, and show a region of
  // it.
  const [farX, farY] = [Math.max(from.x, 1 - from.x), Math.max(from.y, 1 - from.y)];
  const radius = Math.max(farX, farY, Math.min(Math.hypot(farX, farY), repeat === 'clamp' ? length : Infinity));
  const side = GRADIENT_SIZE / (2 * radius);
  const region = { x: (radius - from.x) * side, y: (radius - from.y) * side, width: side, height: side };
  return {
    gradient: { stops: stopsOf(ramp, repeat, 0, radius / length), radial: true },
    region: radius === 0.5 ? undefined : region,
  };
}

/** The ramp from one offset to another, as stops from 0 to 1. */
function stopsOf(
  ramp: Ramp,
  repeat: Repeating,
  from: number,
  to: number,
): { color: string; at: number; opacity?: number }[] {
  const colorAt = (offset: number): Rgba => {
    const [lap, rest] = [Math.floor(offset), offset - Math.floor(offset)];
    return ramp.colorAt(repeat === 'clamp' ? clamp01(offset) : repeat === 'mirror' && lap % 2 !== 0 ? 1 - rest : rest);
  };
  const laps =
    repeat === 'clamp'
      ? [0]
      : Array.from({ length: Math.min(Math.ceil(to - from) + 1, MAX_STOPS) }, (_, n) => Math.floor(from) + n);
  const corners = laps.flatMap((lap) =>
    [0, 1, ...ramp.offsets].map((at) => lap + (repeat === 'mirror' && lap % 2 !== 0 ? 1 - at : at)),
  );
  const offsets = [from, ...new Set(corners.filter((at) => at > from && at < to).sort((a, b) => a - b)), to];
  let samples = offsets.slice(1).flatMap((end, n): [number, Rgba][] => {
    const start = offsets[n];
    const [first, last] = [colorAt(start + EPSILON), colorAt(end - EPSILON)];
    // Godot interpolates without premultiplied alpha, and we with it. Add samples where both colour and alpha change.
    const steps = Math.abs(first[3] - last[3]) > 0.01 && hexOf(first) !== hexOf(last) ? 8 : 1;
    const inner = Array.from({ length: steps - 1 }, (_, i) => start + ((end - start) * (i + 1)) / steps);
    return [[start, first], ...inner.map((at): [number, Rgba] => [at, colorAt(at)]), [end, last]];
  });
  const isRepeat = ([at, color]: [number, Rgba], n: number): boolean =>
    n > 0 && samples[n - 1][0] === at && color.every((part, i) => Math.abs(part - samples[n - 1][1][i]) < 0.002);
  samples = samples.filter((sample, n) => n === samples.length - 1 || !isRepeat(sample, n));
  if (samples.length > MAX_STOPS) {
    const even = Array.from({ length: MAX_STOPS }, (_, n) => from + ((to - from) * n) / (MAX_STOPS - 1));
    samples = even.map((at) => [at, colorAt(at)]);
  }
  const short = (value: number): number => Number(clamp01(value).toFixed(5));
  return samples.map(([at, color]) =>
    omitDefaults(
      { color: hexOf(color), at: short((at - from) / (to - from) || 0), opacity: short(color[3]) },
      { opacity: 1 },
    ),
  );
}
