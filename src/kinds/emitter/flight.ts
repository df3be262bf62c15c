import { loadBox } from '../../components/pieces.js';
import { Bounds, Box } from '../../math/geometry.js';
import { Rows } from '../../math/lists.js';
import { TIME_NUDGE } from '../../math/time.js';
import type { Place } from '../../pieces/placement/template.js';
import type { Pool } from '../../pieces/pool.js';
import {
  ACCELERATION_X,
  ACCELERATION_Y,
  BIRTH,
  BORN,
  COLUMNS,
  DIES,
  ENTITY,
  HEADING,
  SEEN,
  SPIN,
  VELOCITY_X,
  VELOCITY_Y,
} from './columns.js';
import type { SavedPiece } from './saved.js';
import { Steering } from './steering.js';
import { ViewTracker } from './view-tracker.js';

/** How a piece moves from its birth on. */
export class Course {
  velocityX = 0;
  velocityY = 0;
  accelerationX = 0;
  accelerationY = 0;
  spin = 0;
  orients = false;
  /** Seconds left to live. */
  left = 0;
}

/** An emitter's live pieces. It moves them, and parks those whose life is over or that have left the view for good. */
export class Flight {
  fadeIn = 0;
  fadeOut = 0;
  /** The time of birth of the youngest piece that has been in a view. */
  youngestShown = -Infinity;
  /** The course of the piece that the next `launch` spawns. */
  readonly next = new Course();
  readonly views: ViewTracker;
  readonly steering: Steering;
  /** Seconds simulated so far. */
  time = 0;
  private readonly rows = new Rows(COLUMNS);
  private readonly box = new Box();
  private readonly bounds = new Bounds();

  constructor(private readonly pool: Pool) {
    this.views = new ViewTracker(pool);
    this.steering = new Steering(pool, this.rows);
  }

  /** Spawns the piece described by `place`, advanced along its course by `place.age`. */
  launch(place: Place): void {
    const { next, pool, rows } = this;
    const { age } = place;
    place.x += (next.velocityX + (next.accelerationX * age) / 2) * age;
    place.y += (next.velocityY + (next.accelerationY * age) / 2) * age;
    next.velocityX += next.accelerationX * age;
    next.velocityY += next.accelerationY * age;
    next.left -= age;
    const row = this.add(place);
    const eid = rows.values[row + ENTITY] | 0;
    pool.pieces.components.Sprite.rotation[eid] += next.spin * age;
    if (next.orients) this.steering.steer(row);
    this.endIfOver(row);
  }

  move(): void {
    const { rows, pool } = this;
    const { components, records, engine } = pool.pieces;
    const { x, y } = components.Position;
    const { rotation } = components.Sprite;
    const { values } = rows;
    const dt = engine.clock.ambient;
    if (dt === 0) return;
    this.time += dt;
    for (let row = 0; row < rows.end; row += rows.stride) {
      const eid = values[row + ENTITY] | 0;
      if (records.birth[eid] !== values[row + BIRTH]) continue;
      // Moving by the step's mean velocity is exact at any frame rate.
      const gainX = (values[row + ACCELERATION_X] * dt) / 2;
      const gainY = (values[row + ACCELERATION_Y] * dt) / 2;
      x[eid] += (values[row + VELOCITY_X] + gainX) * dt;
      y[eid] += (values[row + VELOCITY_Y] + gainY) * dt;
      values[row + VELOCITY_X] += 2 * gainX;
      values[row + VELOCITY_Y] += 2 * gainY;
      rotation[eid] += values[row + SPIN] * dt;
      if (this.fadeIn + this.fadeOut > 0) this.fade(row);
    }
    pool.free.touchAll();
  }

  recycle(): void {
    const { rows } = this;
    this.views.update();
    // While time stands still, nothing ends.
    if (this.pool.pieces.engine.clock.ambient === 0) return;
    for (let row = rows.end - rows.stride; row >= 0; row -= rows.stride) this.endIfOver(row);
  }

  setFading(fadeIn: number, fadeOut: number): void {
    Object.assign(this, { fadeIn, fadeOut });
    for (const row of this.liveRows()) this.fade(row);
    this.pool.free.touchAll();
  }

  private fade(row: number): void {
    const { fadeIn, fadeOut, time } = this;
    const { values } = this.rows;
    const age = time - values[row + BORN];
    const left = values[row + DIES] - time;
    this.pool.pieces.origins.fade[values[row + ENTITY] | 0] =
      (age < fadeIn ? Math.max(0, age) / fadeIn || 0 : 1) * (left < fadeOut ? Math.max(0, left) / fadeOut || 0 : 1);
  }

  private endIfOver(row: number): void {
    const { rows, pool } = this;
    const eid = rows.values[row + ENTITY] | 0;
    // The host may have removed the piece.
    if (pool.pieces.records.birth[eid] === rows.values[row + BIRTH]) {
      if (rows.values[row + DIES] - this.time > TIME_NUDGE && !this.hasLeft(row, eid)) return;
      pool.retire(eid);
    }
    rows.remove(row);
  }

  /** True if a piece is outside every view and not approaching. A piece that was never seen waits out its lifetime. */
  private hasLeft(row: number, eid: number): boolean {
    const { pool, bounds, box } = this;
    const { values } = this.rows;
    const { velocity } = this.views;
    const { panes } = pool.layer;
    const { Position, Sprite } = pool.pieces.components;
    const main = panes[0].view;
    const x = Position.x[eid];
    const y = Position.y[eid];
    // Most pieces are settled here, since an unrotated box always holds its anchor.
    if (x >= main.left && x <= main.right && y >= main.top && y <= main.bottom && Sprite.rotation[eid] === 0) {
      this.noteShown(row);
      return false;
    }
    loadBox(pool.pieces.components, eid, box);
    box.enclose(bounds);
    let isComing = false;
    for (let i = 0; i < panes.length; i++) {
      const { view } = panes[i];
      const margin = pool.sway + panes[i].margin / view.zoom;
      // A camera whose ground differs from the main camera's draws the piece higher or lower.
      const { lift } = pool.panes[i].quads;
      lift?.seek(Position, eid);
      const down = lift === null ? 0 : lift.y;
      // On each axis: 1 if the piece is past the view's far side, -1 if it is before the near side, or else 0.
      const sideX = bounds.left > view.right + margin ? 1 : bounds.right < view.left - margin ? -1 : 0;
      const sideY = bounds.top + down > view.bottom + margin ? 1 : bounds.bottom + down < view.top - margin ? -1 : 0;
      if (sideX === 0 && sideY === 0) {
        this.noteShown(row);
        return false;
      }
      const speedX = sideX * (values[row + VELOCITY_X] - velocity[2 * i]);
      const speedY = sideY * (values[row + VELOCITY_Y] - velocity[2 * i + 1]);
      const nearsX = sideX === 0 || speedX < 0 || sideX * values[row + ACCELERATION_X] < 0;
      const nearsY = sideY === 0 || speedY < 0 || sideY * values[row + ACCELERATION_Y] < 0;
      isComing ||= nearsX && nearsY;
    }
    return !isComing && values[row + SEEN] === 1;
  }

  private noteShown(row: number): void {
    const { values } = this.rows;
    values[row + SEEN] = 1;
    if (values[row + BORN] > this.youngestShown) this.youngestShown = values[row + BORN];
  }

  private add(place: Place): number {
    const { pool, rows, next, time } = this;
    const eid = pool.takeFree(place);
    const row = rows.add();
    const { values } = rows;
    values[row + ENTITY] = eid;
    values[row + BIRTH] = pool.pieces.records.birth[eid];
    values[row + VELOCITY_X] = next.velocityX;
    values[row + VELOCITY_Y] = next.velocityY;
    values[row + ACCELERATION_X] = next.accelerationX;
    values[row + ACCELERATION_Y] = next.accelerationY;
    values[row + SPIN] = next.spin;
    values[row + HEADING] = next.orients ? 0 : NaN;
    values[row + BORN] = time - place.age;
    values[row + DIES] = time + next.left;
    // With no lifetime to wait out, it makes no difference whether the piece has been in view.
    values[row + SEEN] = next.left === Infinity ? 1 : 0;
    this.fade(row);
    return row;
  }

  clear(): void {
    for (const row of this.liveRows()) this.pool.retire(this.rows.values[row + ENTITY]);
    this.rows.end = 0;
  }

  save(): SavedPiece[] {
    const { components, records, origins } = this.pool.pieces;
    const { Position, Sprite } = components;
    return this.liveRows().map((row) => {
      const [eid, , velocityX, velocityY, , , spin, born, dies, seen, heading] = this.rows.values.subarray(row);
      const pose = [Position.x[eid], Position.y[eid], Sprite.rotation[eid]] as const;
      const life = dies === Infinity ? -1 : dies - this.time;
      const course = [velocityX, velocityY, spin, life, seen] as const;
      const piece = [origins.seed[eid], records.row[eid], this.time - born, ...pose, ...course] as const;
      return Number.isNaN(heading) ? [...piece] : [...piece, heading];
    });
  }

  /** Spawns a saved piece. Its looks come from `place`, and its acceleration and `orient` from `next`. */
  restore(piece: SavedPiece, place: Place): void {
    const [, serial, age, x, y, rotation, velocityX, velocityY, spin, life, seen, heading] = piece;
    const { Position, Sprite } = this.pool.pieces.components;
    Object.assign(this.next, { velocityX, velocityY, spin, left: life < 0 ? Infinity : life });
    place.row = serial;
    place.age = age;
    const row = this.add(place);
    const { values } = this.rows;
    const eid = values[row + ENTITY];
    if (seen) values[row + SEEN] = 1;
    [Position.x[eid], Position.y[eid], Sprite.rotation[eid]] = [x, y, rotation];
    // The piece may have lost or gained `orient` since it was saved.
    if (!this.next.orients) Sprite.rotation[eid] -= heading ?? 0;
    else if (heading === undefined) this.steering.steer(row);
    else values[row + HEADING] = heading;
  }

  /** In order of birth. */
  private liveRows(): number[] {
    const { values, end, stride } = this.rows;
    const { birth, col } = this.pool.pieces.records;
    return Array.from({ length: end / stride }, (_, n) => n * stride)
      .filter((row) => birth[values[row + ENTITY]] === values[row + BIRTH])
      .sort((a, b) => col[values[a + ENTITY]] - col[values[b + ENTITY]]);
  }
}
