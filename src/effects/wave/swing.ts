import type { Piece } from '../../kinds/piece-options.js';
import { draw, UNIT } from '../../math/random.js';
import { SCALE, sideOf, type Template, X, Y } from '../../pieces/placement/template.js';

/** The draws of a piece's seed that its wave takes. */
const DRAW_WAVE = 20;

/** One piece's wave. */
export class Wave {
  x = 0;
  y = 0;
  rotation = 0;
  scale = 0;
  opacity = 0;
  period = 1;
  /** In turns. */
  phase = 0;

  /** @param ranges as a template has them; null for none */
  draw(ranges: Float64Array | null, seed: number): void {
    if (ranges === null) {
      this.x = this.y = this.rotation = this.scale = this.opacity = 0;
      return;
    }
    this.x = ranges[1] === 0 ? ranges[0] : ranges[0] + ranges[1] * draw(seed, DRAW_WAVE) * UNIT;
    this.y = ranges[3] === 0 ? ranges[2] : ranges[2] + ranges[3] * draw(seed, DRAW_WAVE + 1) * UNIT;
    this.rotation = ranges[5] === 0 ? ranges[4] : ranges[4] + ranges[5] * draw(seed, DRAW_WAVE + 2) * UNIT;
    this.scale = ranges[7] === 0 ? ranges[6] : ranges[6] + ranges[7] * draw(seed, DRAW_WAVE + 3) * UNIT;
    this.opacity = ranges[9] === 0 ? ranges[8] : ranges[8] + ranges[9] * draw(seed, DRAW_WAVE + 4) * UNIT;
    this.period = ranges[11] === 0 ? ranges[10] : ranges[10] + ranges[11] * draw(seed, DRAW_WAVE + 5) * UNIT;
    this.phase = draw(seed, DRAW_WAVE + 6) * UNIT;
  }
}

export function giveWave(template: Template, wave: NonNullable<Piece['wave']>): void {
  const ranges = [wave.x, wave.y, wave.rotation, wave.scale, wave.opacity, wave.period];
  const [x, y, rotation, scale] = ranges.map(([min, max]) => Math.max(-min, max));
  const { max, pivotX, pivotY } = template;
  // No corner is farther than this from the anchor or the pivot, at scale 1.
  const outside = Math.max(0, -pivotX, pivotX - 1, -pivotY, pivotY - 1);
  const arm = (Math.hypot(sideOf(max, X), sideOf(max, Y)) / max[SCALE]) * (1 + outside);
  template.wave = Float64Array.from(ranges.flatMap(([min, most]) => [min, most - min]));
  template.sway = Math.max(x, y) + arm * (2 * scale + (max[SCALE] + scale) * Math.min(rotation, 2));
}
