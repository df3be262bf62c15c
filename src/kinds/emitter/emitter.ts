import { canonicalJson } from '../../config/canonical-json.js';
import { parseArgument } from '../../config/parse.js';
import type { Controller } from '../../layers/controller.js';
import { draw, drawFar } from '../../math/random.js';
import { TIME_NUDGE } from '../../math/time.js';
import type { Pool } from '../../pieces/pool.js';
import { MAX_COPIES } from './copies.js';
import { Flight } from './flight.js';
import type { EmitterRules } from './rules.js';
import { type SavedEmitter, type SavedPiece, savedEmitterSchema } from './saved.js';

/** Spawns an emitter layer's pieces. Each is born at its exact time within a step, whatever the frame rate. */
export class Emitter implements Controller {
  emitting = false;
  /** Seconds spent emitting, and the number of the last emission that was handled. */
  private clock = 0;
  private emitted = 0;
  /** The emission at which `count` last started. */
  private first = 0;
  /** The seconds of this frame that SpawnSystem has yet to emit for. */
  private unspent = 0;
  private readonly flight: Flight;

  constructor(
    private readonly pool: Pool,
    private rules: EmitterRules,
  ) {
    this.flight = new Flight(pool);
    this.flight.setFading(rules.config.fadeIn, rules.config.fadeOut);
  }

  start(): void {
    const { schedule, config, count } = this.rules;
    if ((this.emitted - this.first) * config.burst >= count) {
      this.first = this.emitted;
      schedule.emission = this.first;
      schedule.seekEmission();
      this.clock = schedule.time;
    }
    this.emitting = true;
  }

  move(): void {
    this.unspent = this.pool.pieces.engine.clock.ambient;
    this.flight.move();
  }

  recycle(): void {
    if (this.pool.layer.removed) return;
    this.flight.recycle();
    this.pool.publishCounts();
  }

  spawn(): void {
    const seconds = this.unspent + (this.clock === 0 ? this.rules.config.warmUp : 0);
    this.unspent = 0;
    if (!this.emitting || seconds === 0 || this.pool.layer.removed) return;
    this.clock += seconds;
    this.emit();
    this.pool.publishCounts();
  }

  /** Applies a new config. Pieces in flight keep flying, and take their looks from the new `pieces` list. */
  change(rules: EmitterRules): this {
    const { rules: old, emitted } = this;
    this.rules = rules;
    this.flight.setFading(rules.config.fadeIn, rules.config.fadeOut);
    // Keep the share of the wait for the next emission that has already passed.
    const [[oldFrom, oldTo], [from, to]] = [old, this.rules].map(({ schedule }) => schedule.waitAfter(emitted));
    const share = Math.max(0, Math.min((this.clock - oldFrom) / (oldTo - oldFrom) || 0, 1));
    if (from !== oldFrom || to !== oldTo || share === 1) this.clock = from + share * (to - from);
    if (canonicalJson(old.config.pieces) !== canonicalJson(this.rules.config.pieces)) this.relaunch(this.flight.save());
    return this;
  }

  readOptions(): object {
    return { emitting: this.emitting };
  }

  writeOptions({ emitting }: { emitting?: boolean }): void {
    this.emitting = emitting ?? this.emitting;
  }

  save(): SavedEmitter {
    const { clock, emitted, first, flight } = this;
    return { clock, emitted, first, views: flight.views.save(), pieces: flight.save() };
  }

  prepareRestore(saved: unknown, path: string): () => void {
    const { views, pieces, ...progress } = parseArgument(savedEmitterSchema, saved, path);
    return () => {
      Object.assign(this, progress);
      this.flight.views.restore(views);
      this.relaunch(pieces);
    };
  }

  private emit(): void {
    const { budget } = this.pool.pieces;
    const { schedule, config, count, longestLife, across, down } = this.rules;
    const { burst } = config;
    schedule.time = this.clock;
    schedule.seekTime();
    const last = Math.min(schedule.emission, this.first + Math.ceil(count / burst));
    if (last <= this.emitted) return;
    // Skip the emissions of a long step whose pieces would be dead already or would exceed `maxPieces`.
    schedule.time = Math.max(0, this.clock - longestLife);
    schedule.seekTime();
    const from = Math.max(this.emitted, schedule.emission, last - Math.ceil((budget.max + 1) / burst));
    this.emitted = last;
    across.find(this.pool.layer.panes[0].view, 'x');
    down.find(this.pool.layer.panes[0].view, 'y');
    const copies = across.count * down.count;
    for (let emission = from + 1; emission <= last; emission++) {
      schedule.emission = emission;
      schedule.seekEmission();
      const pieces = Math.min(burst, count - (emission - 1 - this.first) * burst, budget.max + 1);
      const seed = drawFar(this.pool.layer.seed, emission);
      for (let n = 0; n < pieces; n++) {
        for (let copy = 0; copy < copies; copy++) if (!this.giveBirth(draw(seed, n), n, copy)) return;
      }
    }
  }

  /** Gives birth to the `n`th piece of the schedule's emission, in a copy of the area. Returns false if there is no room. */
  private giveBirth(seed: number, n: number, copy: number): boolean {
    const { pool, flight, rules } = this;
    const { config, schedule, across, down } = rules;
    const { place } = pool.pieces;
    const { panes } = pool.layer;
    const kind = rules.pick(seed);
    const age = Math.max(0, this.clock - schedule.time);
    rules.drawCourse(kind, seed, flight.next);
    if (age + TIME_NUDGE >= flight.next.left) return true;
    rules.area.sample(draw(seed, -1), place);
    const { view } = panes[0];
    if (!config.area) {
      place.x *= view.width;
      place.y *= view.height;
    }
    if (config.followView) {
      const x = (place.x - view.width / 2) / view.zoom;
      const y = (place.y - view.height / 2) / view.zoom;
      place.x = view.centerX - flight.views.velocity[0] * age + x * view.cos + y * view.sin;
      place.y = view.centerY - flight.views.velocity[1] * age - x * view.sin + y * view.cos;
    }
    place.row = (schedule.emission - 1) * config.burst + n;
    if (across.period > 0 || down.period > 0) {
      place.x += (across.first + (copy % across.count)) * across.period;
      place.y += (down.first + Math.floor(copy / across.count)) * down.period;
      place.row = place.row * MAX_COPIES ** 2 + copy;
    }
    place.fill(rules.templates[kind], seed, seed);
    if (!pool.panes[0].filter.keeps(place)) return true;
    if (!this.hasRoom()) return false;
    place.age = age;
    flight.launch(place);
    return true;
  }

  private relaunch(saved: readonly SavedPiece[]): void {
    const { pool, flight } = this;
    const { place, events } = pool.pieces;
    flight.clear();
    events.flush();
    for (const piece of saved) {
      if (pool.layer.removed || !this.hasRoom()) break;
      const [seed] = piece;
      const kind = this.rules.pick(seed);
      place.fill(this.rules.templates[kind], seed, seed);
      this.rules.drawCourse(kind, seed, flight.next);
      flight.restore(piece, place);
    }
    pool.publishCounts();
  }

  private hasRoom(): boolean {
    const { budget, panes } = this.pool.pieces;
    if (budget.hasRoom(panes)) return true;
    budget.warn(this.pool.layer.id);
    return false;
  }
}
