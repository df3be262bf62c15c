import type { Checked } from '../../config/layer-options.js';
import { draw } from '../../math/random.js';
import { DRAW_OWN, Picker, type Template } from '../../placement/template.js';
import { Area } from './area.js';
import { EmissionTimes } from './schedule.js';

/** What an emitter's config comes to: when, where and what it emits. */
export class EmitterRules {
  readonly schedule: EmissionTimes;
  readonly area: Area;
  /** For each template: min and span of velocity x, velocity y, spin and lifetime. */
  readonly motion: Float64Array;
  readonly count: number;
  readonly longestLife: number;
  private readonly picker: Picker;

  constructor(
    readonly config: Checked<'emitter'>,
    readonly templates: readonly Template[],
    seed: number,
  ) {
    const { lifetime = [Infinity, Infinity] } = config;
    this.count = config.count ?? Infinity;
    this.longestLife = lifetime[1];
    this.schedule = new EmissionTimes(draw(seed, 0), config.period);
    this.picker = new Picker(templates);
    this.area = new Area(config.area ?? { x: 0, y: 0, width: 1, height: 1 }, config.edge);
    this.motion = Float64Array.from(
      config.pieces.flatMap(({ velocity, spin }) =>
        [velocity.x, velocity.y, spin, lifetime].flatMap(([min, max]) => [min, min === max ? 0 : max - min]),
      ),
    );
  }

  /** The index of the template for the piece with this seed. */
  pick(seed: number): number {
    return this.picker.pick(draw(seed, DRAW_OWN));
  }
}
