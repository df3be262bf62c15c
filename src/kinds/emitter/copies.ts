import type { Pane } from '../../layers/pane.js';
import type { Edges, Range } from '../../math/geometry.js';
import { reachOf, type Template } from '../../pieces/placement/template.js';
import type { EmitterOptions } from './options.js';

/** The most copies of an area that emit for one camera, on each axis. */
export const MAX_COPIES = 64;

/** On one axis, the copies of a repeated area whose pieces can reach each view, plus half a view on each side. */
export class Copies {
  /** For each camera: the first of its copies, and their number. */
  first = new Float64Array(0);
  count = new Int32Array(0);

  /** @param reach the range of layer px that a piece from copy 0 can reach */
  constructor(
    private readonly axis: 'x' | 'y',
    readonly period: number,
    private readonly reach: Range,
  ) {}

  find(panes: readonly Pane[]): void {
    if (this.count.length !== panes.length) {
      this.first = new Float64Array(panes.length);
      this.count = new Int32Array(panes.length).fill(1);
    }
    for (let i = 0; this.period > 0 && i < panes.length; i++) this.findFor(panes[i]);
  }

  private findFor({ index, view, ground, layer }: Pane): void {
    const { axis, period, reach } = this;
    let center = axis === 'x' ? view.centerX : view.centerY;
    let half = 2 * (axis === 'x' ? view.reachX : view.reachY);
    if (axis === 'y' && layer.base !== null) {
      // The area's y counts from the ground, which may be anywhere in its range of heights.
      center -= ground.top + ground.height / 2;
      half += ground.height / 2;
    }
    const first = Math.ceil((center - half - reach[1]) / period);
    const count = Math.floor((center + half - reach[0]) / period) + 1 - first;
    this.count[index] = index > 0 && !(view.width > 0 && view.height > 0) ? 0 : Math.min(count, MAX_COPIES);
    this.first[index] = first + Math.floor((count - this.count[index]) / 2);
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
  return new Copies(axis, period, [area[low] + box[low] + least, area[high] + box[high] + most]);
}
