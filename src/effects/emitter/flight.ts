import { loadBox } from '../../components/pieces.js';
import { Bounds, Box, widen } from '../../math/geometry.js';
import { TIME_NUDGE } from '../../math/time.js';
import { Course, type Flyer, type LayerMotion, motionOf } from '../../motion/layer-motion.js';
import { QueueSlots } from '../../motion/queue.js';
import { touch } from '../../pieces/changes.js';
import type { Pool } from '../../pieces/pool.js';
import { freePiecesOf, retire, takeFreePiece } from '../../pieces/sharing.js';
import type { Place } from '../../placement/template.js';
import { FlightTable } from './flight-table.js';
import { Ghosts } from './ghosts.js';
import type { SavedPiece } from './saved.js';
import { ViewTracker } from './view-tracker.js';

/** How long the shader flies a piece from one packing, seconds. */
const RENEWAL = 32;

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
  private anyAccelerates = false;
  private anySpins = false;
  /** How far pieces' pivots are from their Position. A piece whose pivot is in view is so too. */
  private readonly pivots = new Bounds();
  /** The entities that a pass has found to need a closer look. */
  private doubtful = new Int32Array(0);
  private readonly course = new Course();
  private readonly box = new Box();
  private readonly bounds = new Bounds();

  constructor(private readonly pool: Pool) {
    this.motion = motionOf(pool);
    this.motion.flyer = this;
    this.motion.chooseProgram();
    this.table = new FlightTable(this.motion.movers);
    this.views = new ViewTracker(pool);
    this.ghosts = new Ghosts(pool);
    pool.onFreeParked = (eid) => this.table.remove(eid);
    pool.createFreeSlots = ({ quads }) =>
      pool.levels.length === 1 ? new QueueSlots(pool.pieces.components.Sprite, pool.levels[0], quads.stale) : undefined;
  }

  read(eid: number, course: Course): void {
    const { table, time } = this;
    const row = table.rowOf(eid);
    const flies = row >= 0;
    course.velocityX = flies ? table.velocityX[row] : 0;
    course.velocityY = flies ? table.velocityY[row] : 0;
    course.accelerationX = flies && this.anyAccelerates ? table.accelerationX[row] : 0;
    course.accelerationY = flies && this.anyAccelerates ? table.accelerationY[row] : 0;
    course.spin = flies && this.anySpins ? table.spin[row] : 0;
    course.age = flies ? time - table.born[row] : Infinity;
    course.left = flies ? table.dies[row] - time : Infinity;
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
    const eid = this.table.entity[row];
    if (next.spin !== 0) this.table.lastRotation[row] = Sprite.rotation[eid] += next.spin * age;
    this.examine(row, eid, false);
  }

  fly(): void {
    const { table } = this;
    const { ambient } = this.pool.pieces.engine.clock;
    this.views.update();
    this.ghosts.update();
    if (ambient === 0) return;
    this.time += ambient;
    table.tidy();
    if (this.doubtful.length < table.end) this.doubtful = new Int32Array(table.entity.length);
    // Half before and half after, so that the move is by the step's mean velocity, which is exact.
    if (this.anyAccelerates) this.accelerateByHalf();
    const count = this.move();
    if (this.anyAccelerates) this.accelerateByHalf();
    if (this.anySpins) this.turn();
    for (let n = 0; n < count; n++) this.examine(this.doubtful[n], table.entity[this.doubtful[n]], true);
  }

  /** @returns how many rows it put in `doubtful` */
  private move(): number {
    const { pool, doubtful, pivots, time } = this;
    const { entity, velocityX, velocityY, lastX, lastY, due, renewal, end } = this.table;
    const { x: xs, y: ys } = pool.pieces.components.Position;
    const dt = pool.pieces.engine.clock.ambient;
    const { view } = pool.layer.panes[0];
    const left = view.left - pivots.left;
    const right = view.right - pivots.right;
    const top = view.top - pivots.top;
    const bottom = view.bottom - pivots.bottom;
    let count = 0;
    for (let row = 0; row < end; row++) {
      const eid = entity[row];
      if (eid < 0) continue;
      let x = xs[eid];
      let y = ys[eid];
      if (x !== lastX[row] || y !== lastY[row]) due[row] = renewal[row] = -Infinity;
      xs[eid] = lastX[row] = x += velocityX[row] * dt;
      ys[eid] = lastY[row] = y += velocityY[row] * dt;
      if (!(y <= bottom && y >= top && x >= left && x <= right && time < due[row])) doubtful[count++] = row;
    }
    return count;
  }

  private accelerateByHalf(): void {
    const { velocityX, velocityY, accelerationX, accelerationY, end } = this.table;
    const half = this.pool.pieces.engine.clock.ambient / 2;
    for (let row = 0; row < end; row++) {
      velocityX[row] += accelerationX[row] * half;
      velocityY[row] += accelerationY[row] * half;
    }
  }

  private turn(): void {
    const { entity, spin, lastRotation, end } = this.table;
    const { rotation } = this.pool.pieces.components.Sprite;
    const dt = this.pool.pieces.engine.clock.ambient;
    for (let row = 0; row < end; row++) {
      const eid = entity[row];
      if (eid < 0 || spin[row] === 0) continue;
      if (rotation[eid] !== lastRotation[row]) touch(this.pool, eid);
      lastRotation[row] = rotation[eid] += spin[row] * dt;
    }
  }

  /** @param isPacked whether the shader has the piece */
  private examine(row: number, eid: number, isPacked: boolean): void {
    const { pool, table, time } = this;
    const isOver = table.dies[row] - time <= TIME_NUDGE;
    const isAsPacked = isPacked && time < table.renewal[row];
    if (isOver || this.hasLeft(row, eid)) {
      const isUnseen = isAsPacked && (isOver || this.ghosts.admits(this.bounds, this.course));
      if (isUnseen) this.retireUnseen(eid);
      else retire(pool, eid);
      return;
    }
    if (isPacked && !isAsPacked) {
      touch(pool, eid);
      table.renewal[row] = time + RENEWAL;
    }
    table.due[row] = table.seen[row] === 0 ? -Infinity : Math.min(table.dies[row] - 2 * TIME_NUDGE, table.renewal[row]);
  }

  /** Leaves its quad as a ghost, where the slots allow that. */
  private retireUnseen(eid: number): void {
    const { pool } = this;
    const { slots } = pool.panes[0];
    if (pool.panes.length > 1 || !(slots instanceof QueueSlots)) {
      retire(pool, eid);
      return;
    }
    const place = pool.pieces.placeOf(eid);
    slots.remove(slots.find(place));
    pool.park(eid, place);
  }

  /** Whether the piece is outside every view and not coming closer. One that has yet to be seen may wait out its lifetime. */
  private hasLeft(row: number, eid: number): boolean {
    const { pool, box, bounds, course, table } = this;
    const { velocity } = this.views;
    const { panes } = pool.layer;
    loadBox(pool.pieces.components, eid, box);
    box.enclose(bounds);
    if (this.motion.sway > 0) widen(bounds, this.motion.sway);
    let stays = false;
    for (let i = 0; i < panes.length; i++) {
      const { view } = panes[i];
      const margin = pool.layer.style.margin / view.zoom;
      const sideX = bounds.left > view.right + margin ? 1 : bounds.right < view.left - margin ? -1 : 0;
      const sideY = bounds.top > view.bottom + margin ? 1 : bounds.bottom < view.top - margin ? -1 : 0;
      if (sideX === 0 && sideY === 0) {
        table.seen[row] = 1;
        return false;
      }
      if (i === 0) this.read(eid, course);
      const nearsX =
        sideX === 0 || sideX * (course.velocityX - velocity[2 * i]) < 0 || sideX * course.accelerationX < 0;
      const nearsY =
        sideY === 0 || sideY * (course.velocityY - velocity[2 * i + 1]) < 0 || sideY * course.accelerationY < 0;
      stays ||= nearsX && nearsY;
    }
    return !stays && (table.seen[row] === 1 || table.dies[row] === Infinity);
  }

  private add(place: Place): number {
    const { pool, table, next, time, pivots } = this;
    const { Position, Sprite } = pool.pieces.components;
    const eid = takeFreePiece(pool, place);
    const row = table.add(eid);
    table.velocityX[row] = next.velocityX;
    table.velocityY[row] = next.velocityY;
    this.anyAccelerates ||= next.accelerationX !== 0 || next.accelerationY !== 0;
    this.anySpins ||= next.spin !== 0;
    if (this.anyAccelerates) table.accelerationX[row] = next.accelerationX;
    if (this.anyAccelerates) table.accelerationY[row] = next.accelerationY;
    if (this.anySpins) table.spin[row] = next.spin;
    table.lastX[row] = Position.x[eid];
    table.lastY[row] = Position.y[eid];
    table.born[row] = time - place.age;
    table.dies[row] = time + next.left;
    table.renewal[row] = time + RENEWAL;
    table.due[row] = -Infinity;
    table.seen[row] = 0;
    const { anchorX, anchorY, pivotX, pivotY } = place.template;
    const turns = next.spin !== 0 || Sprite.rotation[eid] !== 0;
    const x = turns ? (pivotX - anchorX) * Sprite.width[eid] * Sprite.scale[eid] : 0;
    const y = turns ? (pivotY - anchorY) * Sprite.height[eid] * Sprite.scale[eid] : 0;
    pivots.left = Math.min(pivots.left, x);
    pivots.right = Math.max(pivots.right, x);
    pivots.top = Math.min(pivots.top, y);
    pivots.bottom = Math.max(pivots.bottom, y);
    return row;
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
      const life = [left === Infinity ? -1 : left, table.seen[table.rowOf(eid)]] as const;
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
    const eid = table.entity[row];
    table.seen[row] = seen;
    Position.x[eid] = table.lastX[row] = x;
    Position.y[eid] = table.lastY[row] = y;
    Sprite.rotation[eid] = table.lastRotation[row] = rotation;
  }

  private inFlight(): number[] {
    return freePiecesOf(this.pool).filter((eid) => this.table.rowOf(eid) >= 0);
  }
}
