import type { Edges, Range, View } from '../../math/geometry.js';
import { reachOf, type Template } from '../../pieces/placement/template.js';
import type { EmitterOptions } from './options.js';

/** The most copies of an area that emit, on each axis. */
export const MAX_COPIES = 64;

/** On one axis, the copies of a repeated area whose pieces can reach the view, plus half a view on each side. */
export class Copies {
  first = 0;
  count = 1;

  /** @param reach the range of layer px that a piece from copy 0 can reach */
  constructor(
    readonly period: number,
    private readonly reach: Range,
  ) {}

  find(view: View, axis: 'x' | 'y'): void {
    const { period, reach } = this;
    if (period === 0) return;
    const center = axis === 'x' ? view.centerX : view.centerY;
    const half = 2 * (axis === 'x' ? view.reachX : view.reachY);
    const first = Math.ceil((center - half - reach[1]) / period);
    const count = Math.floor((center + half - reach[0]) / period) + 1 - first;
    this.count = Math.min(count, MAX_COPIES) | 0;
    this.first = first + Math.floor((count - this.count) / 2);
  }
}

export function copiesOf(config: EmitterOptions, templates: readonly Template[], area: Edges, axis: 'x' | 'y'): Copies {
  const life = config.lifetime?.[1] ?? 0;
  const box = reachOf(templates);
  const [low, high] = axis === 'x' ? (['left', 'right'] as const) : (['top', 'bottom'] as const);
  let [least, most] = [0, 0];
  for (const { velocity, acceleration } of config.pieces) {
    least = Math.min(least, (Math.min(velocity[axis][0], 0) + (Math.min(acceleration[axis][0], 0) * life) / 2) * life);
    most = Math.max(most, (Math.max(velocity[axis][1], 0) + (Math.max(acceleration[axis][1], 0) * life) / 2) * life);
  }
  const period = config.followView ? 0 : (config.area?.period[axis] ?? 0);
  return new Copies(period, [area[low] + box[low] + least, area[high] + box[high] + most]);
}
