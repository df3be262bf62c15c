import { draw, UNIT } from '../../math/random.js';
import { DRAW_OWN, Picker, type Template } from '../../pieces/placement/template.js';
import { Birthplaces } from './birthplaces.js';
import type { Course } from './flight.js';
import type { EmitterOptions } from './options.js';
import { EmissionTimes } from './schedule.js';

/** When, where and what an emitter emits, derived from its config. */
export class EmitterRules {
  readonly schedule: EmissionTimes;
  readonly birthplaces: Birthplaces;
  /** True if any piece has `orient`. */
  readonly orients: boolean;
  /** Per template, a minimum and a span for each of: velocity x and y, spin, lifetime, and acceleration x and y. */
  private readonly motion: Float64Array;
  readonly count: number;
  readonly longestLife: number;
  private readonly picker: Picker;
  private readonly drawn = new Float64Array(6);

  constructor(
    readonly config: EmitterOptions,
    readonly templates: readonly Template[],
    seed: number,
  ) {
    const { lifetime = [Infinity, Infinity] } = config;
    this.count = config.count ?? Infinity;
    this.longestLife = lifetime[1];
    this.schedule = new EmissionTimes(draw(seed, 0), config.period);
    this.picker = new Picker(templates);
    this.birthplaces = new Birthplaces(config, templates);
    this.orients = config.pieces.some(({ orient }) => orient);
    this.motion = Float64Array.from(
      config.pieces.flatMap(({ velocity, spin, acceleration }) =>
        [velocity.x, velocity.y, spin, lifetime, acceleration.x, acceleration.y].flatMap(([min, max]) => [
          min,
          min === max ? 0 : max - min,
        ]),
      ),
    );
  }

  /** Picks the random course of the piece with this seed. */
  drawCourse(kind: number, seed: number, course: Course): void {
    const { motion, drawn } = this;
    for (let i = 0; i < 6; i++) {
      const span = motion[12 * kind + 2 * i + 1];
      drawn[i] = motion[12 * kind + 2 * i] + (span === 0 ? 0 : span * draw(seed, DRAW_OWN + 1 + i) * UNIT);
    }
    course.velocityX = drawn[0];
    course.velocityY = drawn[1];
    course.spin = drawn[2];
    course.left = drawn[3];
    course.accelerationX = drawn[4];
    course.accelerationY = drawn[5];
    course.orients = this.config.pieces[kind].orient;
  }

  pick(seed: number): number {
    return this.picker.pick(draw(seed, DRAW_OWN));
  }
}
