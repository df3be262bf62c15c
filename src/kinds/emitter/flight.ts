import { BLOCK_BITS } from '../../components/stores.js';
import { Course, type Flyer } from '../../effects/motion/flyer.js';
import { type LayerMotion, motionOf } from '../../effects/motion/layer-motion.js';
import { QueueSlots } from '../../effects/motion/queue.js';
import { TIME_NUDGE } from '../../math/time.js';
import { repack } from '../../pieces/changes.js';
import type { Place } from '../../pieces/placement/template.js';
import type { Pool } from '../../pieces/pool.js';
import { FREE_RANK } from '../../pieces/records.js';
import { freePiecesOf, retire, takeFreePiece } from '../../pieces/sharing.js';
import { Exits } from './exits.js';
import { FlightPass } from './flight-pass.js';
import { BORN, DIES, FlightTable, RENEWAL, SEEN, TIMES } from './flight-table.js';
import { Ghosts } from './ghosts.js';
import { ParkedInTurn } from './parked-in-turn.js';
import type { SavedPiece } from './saved.js';
import { ViewTracker } from './view-tracker.js';

/** How long the shader flies a piece from one packing, seconds. */
const FRESH = 32;

/** An emitter layer's live pieces: keeps their Position true, and parks those whose life is over or that have left the view. */
export class Flight implements Flyer {
  /** Seconds that it has flown. */
  time = 0;
  fadeIn = 0;
  fadeOut = 0;
  /** The course from its birth of the piece for the next `launch`, with all its life left. */
  readonly next = new Course();
  readonly views: ViewTracker;
  readonly exits: Exits;
  private readonly motion: LayerMotion;
  private readonly table: FlightTable;
  private readonly ghosts: Ghosts;
  private readonly pass: FlightPass;

  constructor(private readonly pool: Pool) {
    this.motion = motionOf(pool);
    this.motion.flyer = this;
    this.motion.chooseProgram();
    this.table = new FlightTable(pool.pieces.components.Position);
    this.pass = new FlightPass(this.table, pool);
    this.views = new ViewTracker(pool);
    this.exits = new Exits(pool, this.motion, this.table, this.views);
    this.ghosts = new Ghosts(pool);
    pool.parked = new ParkedInTurn();
    pool.onFreeParked = (eid) => this.table.remove(eid);
    pool.createFreeSlots = ({ quads }) =>
      pool.levels.length === 1 ? new QueueSlots(pool.pieces.components.Sprite, pool.levels[0], quads.stale) : undefined;
  }

  read(eid: number, course: Course): void {
    const { table, time } = this;
    const row = table.rowOf(eid);
    if (row < 0) {
      course.velocityX = course.velocityY = course.accelerationX = course.accelerationY = course.spin = 0;
      course.age = course.left = Infinity;
      return;
    }
    table.read(row, course);
    course.age = time - table.times[TIMES * row + BORN];
    course.left = table.times[TIMES * row + DIES] - time;
  }

  /** Spawns the piece that the place was filled with, moved on by its age. */
  launch(place: Place): void {
    const { next } = this;
    const { age } = place;
    const { Sprite } = this.pool.pieces.components;
    place.x += (next.velocityX + (next.accelerationX * age) / 2) * age;
    place.y += (next.velocityY + (next.accelerationY * age) / 2) * age;
    next.velocityX += next.accelerationX * age;
    next.velocityY += next.accelerationY * age;
    next.left -= age;
    const row = this.add(place);
    const eid = this.table.entityOf(row);
    if (next.spin !== 0) this.table.spin[2 * row + 1] = Sprite.rotation[eid] += next.spin * age;
    this.examine(row, false);
  }

  fly(): void {
    const { pass } = this;
    this.views.update();
    this.ghosts.update();
    pass.dt = this.pool.pieces.engine.clock.ambient;
    pass.time = this.time += pass.dt;
    this.exits.findInside(pass.inside);
    this.flyBlocks();
  }

  private flyBlocks(): void {
    const { pass, table } = this;
    for (let block = 0; block < table.blocks.starts.length; block++) {
      if (table.live[block] === 0) continue;
      pass.advance(block);
      for (let n = 0; n < pass.count; n++) {
        if (pass.isDue) this.examine(pass.doubtful[n], true);
        else this.examineStray(pass.doubtful[n]);
      }
    }
  }

  /** As `examine`, for a piece whose times are known to be far off. */
  private examineStray(row: number): void {
    const eid = this.table.entityOf(row);
    if (this.pass.dt === 0 || !this.exits.hasLeft(row, eid)) return;
    if (this.ghosts.admits(this.exits)) this.retireUnseen(row, eid);
    else retire(this.pool, eid);
  }

  /** @param isPacked whether the shader has the piece */
  private examine(row: number, isPacked: boolean): void {
    const { pool, table, time } = this;
    const { times, due } = table;
    const eid = table.entityOf(row);
    // While time stands still nothing ends, but the host's writes show.
    const mayEnd = !isPacked || this.pass.dt > 0;
    const isOver = times[TIMES * row + DIES] - time <= TIME_NUDGE;
    const isAsPacked = isPacked && time < times[TIMES * row + RENEWAL];
    if (mayEnd && (isOver || this.exits.hasLeft(row, eid))) {
      const isUnseen = isAsPacked && (isOver || this.ghosts.admits(this.exits));
      if (isUnseen) this.retireUnseen(row, eid);
      else retire(pool, eid);
      return;
    }
    if (isPacked && !isAsPacked) {
      repack(pool, eid);
      times[TIMES * row + RENEWAL] = time + FRESH;
    }
    const block = row >> BLOCK_BITS;
    due[block] = Math.min(due[block], times[TIMES * row + DIES] - 2 * TIME_NUDGE, times[TIMES * row + RENEWAL]);
  }

  /** Leaves its quad as a ghost, where the slots allow that. */
  private retireUnseen(row: number, eid: number): void {
    const { pool } = this;
    const { slots } = pool.panes[0];
    if (pool.panes.length > 1 || !(slots instanceof QueueSlots)) {
      retire(pool, eid);
      return;
    }
    const { pieces } = pool;
    const slot = this.table.slots[row];
    slots.remove(slot < slots.owners.length && slots.owners[slot] === eid ? slot : slots.find(pieces.placeOf(eid)));
    pieces.place.rank = FREE_RANK;
    pool.park(eid, pieces.place);
  }

  private add(place: Place): number {
    const { pool, table, next, time } = this;
    const eid = takeFreePiece(pool, place);
    const row = table.add(eid, next);
    // With no lifetime to wait out, it makes no difference whether it has been in view.
    if (next.left === Infinity) table.see(row);
    const { slots } = pool.panes[0];
    if (slots instanceof QueueSlots) table.slots[row] = slots.newest;
    table.times[TIMES * row + BORN] = time - place.age;
    table.times[TIMES * row + DIES] = time + next.left;
    table.times[TIMES * row + RENEWAL] = time + FRESH;
    return row;
  }

  clear(): void {
    for (const eid of this.inFlight()) retire(this.pool, eid);
  }

  /** In order of birth. */
  save(): SavedPiece[] {
    const { table } = this;
    const course = new Course();
    const { components, records } = this.pool.pieces;
    const { Position, Sprite } = components;
    return this.inFlight().map((eid) => {
      this.read(eid, course);
      const { age, velocityX, velocityY, spin, left } = course;
      const pose = [Position.x[eid], Position.y[eid], Sprite.rotation[eid]] as const;
      const life = [left === Infinity ? -1 : left, Number(table.state[table.rowOf(eid)] === SEEN)] as const;
      return [this.motion.movers.seed[eid], records.row[eid], age, ...pose, velocityX, velocityY, spin, ...life];
    });
  }

  /** Spawns a saved piece, with the looks that the place was filled with and the acceleration of `next`. */
  restore([, serial, age, x, y, rotation, velocityX, velocityY, spin, life, seen]: SavedPiece, place: Place): void {
    const { Position, Sprite } = this.pool.pieces.components;
    const { table } = this;
    Object.assign(this.next, { velocityX, velocityY, spin, left: life < 0 ? Infinity : life });
    place.row = serial;
    place.age = age;
    const row = this.add(place);
    const eid = table.entityOf(row);
    if (seen) table.see(row);
    table.weigh(row, eid, -1);
    [Position.x[eid], Position.y[eid]] = [x, y];
    table.weigh(row, eid, 1);
    table.due[row >> BLOCK_BITS] = 0;
    Sprite.rotation[eid] = table.spin[2 * row + 1] = rotation;
  }

  private inFlight(): number[] {
    return freePiecesOf(this.pool).filter((eid) => this.table.rowOf(eid) >= 0);
  }
}
