import { canonicalJson } from '../../config/canonical-json.js';
import { parseArgument } from '../../config/parse.js';
import type { Controller } from '../../layers/controller.js';
import { draw, drawFar } from '../../math/random.js';
import { TIME_NUDGE } from '../../math/time.js';
import { restoreGround, saveGround } from '../../pieces/follow-ground.js';
import type { Pool } from '../../pieces/pool.js';
import { Flight } from './flight.js';
import { MissingSideWarning } from './missing-side.js';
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
  private readonly missingSide: MissingSideWarning;

  constructor(
    private readonly pool: Pool,
    private rules: EmitterRules,
  ) {
    this.flight = new Flight(pool);
    this.flight.setFading(rules.config.fadeIn, rules.config.fadeOut);
    this.missingSide = new MissingSideWarning(pool.layer, this.flight);
    this.missingSide.watch(rules.config);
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
    // The wind can change while time stands still.
    if (this.rules.orients) this.flight.steering.steerAll();
  }

  recycle(): void {
    if (this.pool.layer.removed) return;
    this.flight.recycle();
    this.missingSide.check(this.rules.config);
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
    this.missingSide.watch(rules.config);
    // With another `on`, the views jump to another place in the layer, and the pieces may have another default anchor.
    const hasNewBase = old.config.on !== rules.config.on;
    if (hasNewBase) this.flight.views.restore([]);
    if (hasNewBase || canonicalJson(old.config.pieces) !== canonicalJson(rules.config.pieces))
      this.relaunch(this.flight.save());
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
    const ground = saveGround(this.pool);
    return { clock, emitted, first, views: flight.views.save(), pieces: flight.save(), ...(ground && { ground }) };
  }

  prepareRestore(saved: unknown, path: string): () => void {
    const { views, pieces, ground, ...progress } = parseArgument(savedEmitterSchema, saved, path);
    return () => {
      Object.assign(this, progress);
      this.flight.views.restore(views);
      restoreGround(this.pool, ground);
      this.relaunch(pieces);
    };
  }

  private emit(): void {
    const { budget } = this.pool.pieces;
    const { schedule, config, count, longestLife, birthplaces } = this.rules;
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
    const { panes } = this.pool.layer;
    birthplaces.find(panes);
    for (let emission = from + 1; emission <= last; emission++) {
      schedule.emission = emission;
      schedule.seekEmission();
      const pieces = Math.min(burst, count - (emission - 1 - this.first) * burst, budget.max + 1);
      const seed = drawFar(this.pool.layer.seed, emission);
      for (let n = 0; n < pieces; n++) {
        for (let camera = 0; camera < panes.length; camera++) {
          const sites = birthplaces.countFor(panes[camera]);
          for (let site = 0; site < sites; site++) if (!this.giveBirth(draw(seed, n), n, camera, site)) return;
        }
      }
    }
  }

  /** Gives birth to the `n`th piece of the schedule's emission, at one of a camera's sites. Returns false if there is no room. */
  private giveBirth(seed: number, n: number, camera: number, site: number): boolean {
    const { pool, flight, rules } = this;
    const { config, schedule, birthplaces } = rules;
    const { place } = pool.pieces;
    const kind = rules.pick(seed);
    const age = Math.max(0, this.clock - schedule.time);
    rules.drawCourse(kind, seed, flight.next);
    if (age + TIME_NUDGE >= flight.next.left) return true;
    place.fill(rules.templates[kind], seed, seed);
    place.age = age;
    place.row = (schedule.emission - 1) * config.burst + n;
    if (!birthplaces.locate(pool, flight.views, camera, site) || !pool.panes[camera].filter.keeps(place)) return true;
    if (!this.hasRoom()) return false;
    this.missingSide.births++;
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
