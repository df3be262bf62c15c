import type { Checked } from '../../config/layer-options.js';
import type { Layer } from '../../layers/layer.js';
import { draw, drawFar, UNIT } from '../../math/random.js';
import { hasRoom, warnOfBudget } from '../../pieces/budget.js';
import { publishCounts } from '../../pieces/pool.js';
import { takeFreePiece } from '../../pieces/sharing.js';
import { DRAW_OWN, Picker, type Template } from '../../placement/template.js';
import type { Feature, State } from '../../world/engine.js';
import { useFeature } from '../../world/phases.js';
import { Area } from './area.js';
import { Flock } from './flight.js';
import { Schedule, TIME_NUDGE } from './schedule.js';

/** Gives birth to an emitter layer's pieces. Each is born at its exact time within a step, so the frame rate does not show. */
export class Emitter {
  emitting: boolean;
  /** Seconds spent emitting, and the last emission dealt with. */
  private clock = 0;
  private emitted = 0;
  /** The emission that `count` is counted from. */
  private first = 0;
  private readonly flock: Flock;
  private readonly schedule: Schedule;
  private readonly picker: Picker;
  private readonly area: Area;
  /** For each template: min and span of velocity x, velocity y, spin and lifetime. */
  private readonly motion: Float64Array;
  private readonly count: number;
  private readonly longestLife: number;

  constructor(
    private readonly state: State,
    readonly layer: Layer,
    private readonly config: Checked<'emitter'>,
    private readonly templates: readonly Template[],
  ) {
    const { lifetime = [Infinity, Infinity] } = config;
    this.emitting = config.emitting;
    this.count = config.count ?? Infinity;
    this.longestLife = lifetime[1];
    this.flock = new Flock(state, layer);
    this.schedule = new Schedule(draw(layer.seed, 0), config.period);
    this.picker = new Picker(templates);
    this.area = new Area(config.area ?? { x: 0, y: 0, width: 1, height: 1 }, config.edge);
    this.motion = Float64Array.from(
      config.pieces.flatMap(({ velocity, spin }) =>
        [velocity.x, velocity.y, spin, lifetime].flatMap(([min, max]) => [min, min === max ? 0 : max - min]),
      ),
    );
  }

  /** Starts emitting; one that has used up its `count` gets it anew. */
  start(): void {
    const { schedule } = this;
    if ((this.emitted - this.first) * this.config.burst >= this.count) {
      schedule.emission = this.first = this.emitted;
      schedule.seekEmission();
      this.clock = schedule.time;
    }
    this.emitting = true;
  }

  update(): void {
    const { state, layer, flock } = this;
    flock.fly();
    // The hooks hear of the pieces that ended before their entities are used again.
    state.hooks.flush();
    if (layer.removed) return;
    if (this.emitting && state.ambient > 0) this.emit();
    publishCounts(state, layer);
  }

  private emit(): void {
    const { state, schedule } = this;
    const { burst } = this.config;
    this.clock += state.ambient;
    schedule.time = this.clock;
    schedule.seekTime();
    const last = Math.min(schedule.emission, this.first + Math.ceil(this.count / burst));
    if (last <= this.emitted) return;
    // After a long step, most of what was due is dead already or would not fit.
    schedule.time = Math.max(0, this.clock - this.longestLife);
    schedule.seekTime();
    const from = Math.max(this.emitted, schedule.emission, last - Math.ceil((state.maxPieces + 1) / burst));
    this.emitted = last;
    for (let emission = from + 1; emission <= last; emission++) {
      schedule.emission = emission;
      schedule.seekEmission();
      const pieces = Math.min(burst, this.count - (emission - 1 - this.first) * burst, state.maxPieces + 1);
      const seed = drawFar(this.layer.seed, emission);
      for (let n = 0; n < pieces; n++) {
        if (!this.giveBirth(draw(seed, n))) return;
      }
    }
  }

  /** Gives birth at the schedule's time. Returns false if there is no room. */
  private giveBirth(seed: number): boolean {
    const { state, layer, flock, motion, config } = this;
    const { spot } = state;
    const kind = this.picker.pick(draw(seed, DRAW_OWN));
    const age = Math.max(0, this.clock - this.schedule.time);
    for (let i = 0; i < 4; i++) {
      flock.motion[i] = motion[8 * kind + 2 * i] + motion[8 * kind + 2 * i + 1] * draw(seed, DRAW_OWN + 1 + i) * UNIT;
    }
    if (age + TIME_NUDGE >= flock.motion[3]) return true;
    if (!hasRoom(state)) {
      warnOfBudget(state, layer.id);
      return false;
    }
    this.area.sample(draw(seed, -1), spot);
    const { view } = layer.panes[0];
    if (!config.area) {
      spot.x *= view.width;
      spot.y *= view.height;
    }
    if (config.followView) {
      const x = (spot.x - view.width / 2) / view.zoom;
      const y = (spot.y - view.height / 2) / view.zoom;
      spot.x = view.centerX - flock.viewVelocity[0] * age + x * view.cos + y * view.sin;
      spot.y = view.centerY - flock.viewVelocity[1] * age - x * view.sin + y * view.cos;
    }
    spot.fill(this.templates[kind], seed, seed);
    state.headStart = age;
    flock.add(takeFreePiece(state, layer, spot));
    state.headStart = 0;
    return true;
  }
}

/** Moves, ends and emits the pieces of every emitter layer. */
export class EmitterSystem implements Feature {
  static readonly phase = 'afterSpawn';
  static readonly order = 0;
  /** Replaced, never edited, as hooks run between emitters. */
  emitters: readonly Emitter[] = [];

  constructor(private readonly state: State) {}

  run(): void {
    const { emitters, state } = this;
    const before = state.freePieces;
    for (let i = 0; i < emitters.length; i++) {
      if (!emitters[i].layer.removed) emitters[i].update();
    }
    if (state.freePieces !== before) state.mustShareBudget = true;
  }

  dropLayer(layer: Layer): void {
    this.emitters = this.emitters.filter((emitter) => emitter.layer !== layer);
  }
}

export function addEmitter(
  state: State,
  layer: Layer,
  config: Checked<'emitter'>,
  templates: readonly Template[],
): void {
  const system = useFeature(state, EmitterSystem);
  system.emitters = [...system.emitters, new Emitter(state, layer, config, templates)];
}
