import { loadBox } from '../../components/pieces.js';
import { Bounds, Box, type Range, widen } from '../../math/geometry.js';
import { TIME_NUDGE } from '../../math/time.js';
import { BLOCK_BITS } from '../../motion/blocks.js';
import { Course, type Flyer, type LayerMotion, motionOf } from '../../motion/layer-motion.js';
import { QueueSlots } from '../../motion/queue.js';
import { repack } from '../../pieces/changes.js';
import type { Pool } from '../../pieces/pool.js';
import { FREE_RANK } from '../../pieces/records.js';
import { freePiecesOf, retire, takeFreePiece } from '../../pieces/sharing.js';
import { type Place, ROTATION, reachOf, sideOf, type Template, X, Y } from '../../placement/template.js';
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
  private readonly motion: LayerMotion;
  private readonly table: FlightTable;
  private readonly ghosts: Ghosts;
  private anySpins = false;
  /** How far pieces' pivots are from their Position. A piece whose pivot is in view is so too. */
  private readonly pivots = new Bounds();
  /** How far their bounding boxes reach from it, unless the host has changed them. */
  private readonly reach = new Bounds();
  private readonly pass: FlightPass;
  private readonly course = new Course();
  private readonly box = new Box();
  private readonly bounds = new Bounds();

  constructor(private readonly pool: Pool) {
    this.motion = motionOf(pool);
    this.motion.flyer = this;
    this.motion.chooseProgram();
    this.table = new FlightTable(pool.pieces.components.Position);
    this.pass = new FlightPass(this.table, pool);
    this.views = new ViewTracker(pool);
    this.ghosts = new Ghosts(pool);
    pool.parked = new ParkedInTurn();
    pool.onFreeParked = (eid) => this.table.remove(eid);
    pool.createFreeSlots = ({ quads }) =>
      pool.levels.length === 1 ? new QueueSlots(pool.pieces.components.Sprite, pool.levels[0], quads.stale) : undefined;
  }

  read(eid: number, course: Course): void {
    const { table, time } = this;
    const row = table.rowOf(eid);
    course.accelerationX = course.accelerationY = course.spin = 0;
    if (row < 0) {
      course.velocityX = course.velocityY = 0;
      course.age = course.left = Infinity;
      return;
    }
    course.velocityX = table.velocity[2 * row];
    course.velocityY = table.velocity[2 * row + 1];
    course.age = time - table.times[TIMES * row + BORN];
    course.left = table.times[TIMES * row + DIES] - time;
    if (this.anySpins) course.spin = table.spin[2 * row];
    if (!this.table.accelerates) return;
    course.accelerationX = table.acceleration[2 * row];
    course.accelerationY = table.acceleration[2 * row + 1];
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
    const { pass, pivots, pool } = this;
    const { view } = pool.layer.panes[0];
    this.views.update();
    this.ghosts.update();
    pass.dt = pool.pieces.engine.clock.ambient;

    pass.time = this.time += pass.dt;
    pass.inside.left = view.left - pivots.left;
    pass.inside.right = view.right - pivots.right;
    pass.inside.top = view.top - pivots.top;
    pass.inside.bottom = view.bottom - pivots.bottom;

    if (this.table.accelerates) pass.accelerateByHalf();
    pass.move();
    if (this.table.accelerates) pass.accelerateByHalf();
    if (this.anySpins) pass.turn();
    for (let n = 0; n < pass.count; n++) this.examine(pass.doubtful[n], true);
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
    if (mayEnd && (isOver || this.hasLeft(row, eid))) {
      const isUnseen = isAsPacked && (isOver || this.ghosts.admits(this.bounds, this.course));
      if (isUnseen) this.retireUnseen(eid);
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
  private retireUnseen(eid: number): void {
    const { pool } = this;
    const { slots } = pool.panes[0];
    if (pool.panes.length > 1 || !(slots instanceof QueueSlots)) {
      retire(pool, eid);
      return;
    }
    // As `placeOf`, but with one far-flung array to read in place of three: a queue goes by `col` alone.
    const { place, records } = pool.pieces;
    place.rank = FREE_RANK;
    place.col = records.col[eid];
    slots.remove(slots.find(place));
    pool.park(eid, place);
  }

  /** Whether the piece is outside every view and not coming closer. One that has yet to be seen may wait out its lifetime. */
  private hasLeft(row: number, eid: number): boolean {
    const { pool, bounds, course, table } = this;
    const { velocity } = this.views;
    const { panes } = pool.layer;
    if (!this.isWellOutside(eid)) this.enclose(eid);
    let stays = false;
    for (let i = 0; i < panes.length; i++) {
      const { view } = panes[i];
      const margin = pool.layer.style.margin / view.zoom;
      const sideX = bounds.left > view.right + margin ? 1 : bounds.right < view.left - margin ? -1 : 0;
      const sideY = bounds.top > view.bottom + margin ? 1 : bounds.bottom < view.top - margin ? -1 : 0;
      if (sideX === 0 && sideY === 0) {
        table.see(row);
        return false;
      }
      if (i === 0) this.read(eid, course);
      const nearsX =
        sideX === 0 || sideX * (course.velocityX - velocity[2 * i]) < 0 || sideX * course.accelerationX < 0;
      const nearsY =
        sideY === 0 || sideY * (course.velocityY - velocity[2 * i + 1]) < 0 || sideY * course.accelerationY < 0;
      stays ||= nearsX && nearsY;
    }
    return !stays && table.state[row] === SEEN;
  }

  /** Tells from its Position alone, which spares reading a dozen far-flung arrays. If so, `bounds` holds the piece. */
  private isWellOutside(eid: number): boolean {
    const { pool, bounds, reach } = this;
    const { panes, style } = pool.layer;
    const { components, events } = pool.pieces;
    if (pool.edited || events.onSpawn.length > 0 || panes.length > 1 || style.blur > 0) return false;
    const { view } = panes[0];
    const x = components.Position.x[eid];
    const y = components.Position.y[eid];
    bounds.left = x + reach.left;
    bounds.right = x + reach.right;
    bounds.top = y + reach.top;
    bounds.bottom = y + reach.bottom;
    // Only where the other axis is beyond doubt too.
    if (bounds.top > view.bottom || bounds.bottom < view.top)
      return bounds.left >= view.left && bounds.right <= view.right;
    return (
      (bounds.left > view.right || bounds.right < view.left) && bounds.top >= view.top && bounds.bottom <= view.bottom
    );
  }

  private enclose(eid: number): void {
    const { box, bounds } = this;
    loadBox(this.pool.pieces.components, eid, box);
    box.enclose(bounds);
    if (this.motion.sway > 0) widen(bounds, this.motion.sway);
  }

  private add(place: Place): number {
    const { pool, table, next, time } = this;
    const eid = takeFreePiece(pool, place);
    const row = table.add(eid, next);
    // With no lifetime to wait out, it makes no difference whether it has been in view.
    if (next.left === Infinity) table.see(row);
    this.anySpins ||= next.spin !== 0;
    if (this.anySpins) table.spin[2 * row] = next.spin;
    table.times[TIMES * row + BORN] = time - place.age;
    table.times[TIMES * row + DIES] = time + next.left;
    table.times[TIMES * row + RENEWAL] = time + FRESH;
    return row;
  }

  /** Takes in the pieces that are to come, with the spin that each may have. */
  expect(templates: readonly Template[], spins: readonly Range[]): void {
    const { pivots, reach } = this;
    templates.forEach((template, n) => {
      const [min, max] = [template.min, template.max].map((values) => values.with(X, 0).with(Y, 0));
      if (spins[n].some(Boolean)) max[ROTATION] = 1;
      reach.include(reachOf([{ ...template, min, max }]));
      const turns = Number(min[ROTATION] !== 0 || max[ROTATION] !== 0);
      const x = turns * (template.pivotX - template.anchorX) * sideOf(max, X);
      const y = turns * (template.pivotY - template.anchorY) * sideOf(max, Y);
      pivots.include({ left: Math.min(x, 0), right: Math.max(x, 0), top: Math.min(y, 0), bottom: Math.max(y, 0) });
    });
  }

  clear(): void {
    for (const eid of this.inFlight()) retire(this.pool, eid);
  }

  /** In order of birth. */
  save(): SavedPiece[] {
    const { course, table } = this;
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
