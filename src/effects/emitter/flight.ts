import { loadBox } from '../../components/pieces.js';
import { Bounds, Box } from '../../math/geometry.js';
import { Rows } from '../../math/lists.js';
import { TIME_NUDGE } from '../../math/time.js';
import { touch } from '../../pieces/changes.js';
import type { Pool } from '../../pieces/pool.js';
import { retire, takeFreePiece } from '../../pieces/sharing.js';
import type { Place } from '../../placement/template.js';
import type { SavedPiece } from './saved.js';

const VELOCITY_X = 0;
const VELOCITY_Y = 1;
const SPIN = 2;
/** Seconds left to live. */
const LIFE = 3;
const ENTITY = 4;
const BIRTH = 5;
/** Whether it has been in view. */
const SEEN = 6;
const SEED = 7;
/** The layer's age at its birth. */
const BORN = 8;

/** An emitter layer's live pieces: moves them, and parks those whose life is over or that have left the view. */
export class Flight {
  /** Velocity x, velocity y, spin and lifetime for the next `launch`. */
  readonly motion = new Float64Array(4);
  /** How fast each pane's view moves over the layer, as x, y pairs in px/s. */
  viewVelocity = new Float64Array(0);
  private viewCenters = new Float64Array(0);
  private readonly rows = new Rows(9);
  private dt = 0;
  private readonly box = new Box();
  private readonly bounds = new Bounds();

  constructor(private readonly pool: Pool) {}

  /** Spawns the piece that the place was filled with, and moves it on by its age. */
  launch(place: Place): void {
    this.dt = place.age;
    this.advance(this.add(place));
  }

  fly(): void {
    const { rows } = this;
    this.trackViews();
    this.dt = this.pool.pieces.engine.clock.ambient;
    if (this.dt === 0) return;
    for (let row = rows.end - rows.stride; row >= 0; row -= rows.stride) {
      if (this.isLive(row)) this.advance(row);
      else rows.remove(row);
    }
  }

  clear(): void {
    for (const row of this.liveRows()) retire(this.pool, this.rows.values[row + ENTITY]);
    this.rows.end = 0;
  }

  /** In order of birth. */
  save(): SavedPiece[] {
    const { layer, pieces } = this.pool;
    const { Position, Sprite } = pieces.components;
    const { col, row: serial } = pieces.records;
    const { values } = this.rows;
    return this.liveRows()
      .sort((a, b) => col[values[a + ENTITY]] - col[values[b + ENTITY]])
      .map((row) => {
        const [vx, vy, spin, life, eid, , seen, seed, born] = values.subarray(row);
        const pose = [Position.x[eid], Position.y[eid], Sprite.rotation[eid]] as const;
        return [seed, serial[eid], layer.age - born, ...pose, vx, vy, spin, life === Infinity ? -1 : life, seen];
      });
  }

  /** Spawns a saved piece, with the looks that the place was filled with. */
  restore([, serial, age, x, y, rotation, vx, vy, spin, life, seen]: SavedPiece, place: Place): void {
    const { Position, Sprite } = this.pool.pieces.components;
    this.motion.set([vx, vy, spin, life < 0 ? Infinity : life]);
    place.row = serial;
    place.age = age;
    const row = this.add(place);
    const eid = this.rows.values[row + ENTITY];
    this.rows.values[row + SEEN] = seen;
    [Position.x[eid], Position.y[eid], Sprite.rotation[eid]] = [x, y, rotation];
  }

  saveViews(): number[][] {
    const { viewCenters, viewVelocity } = this;
    return Array.from({ length: viewCenters.length / 2 }, (_, i) =>
      [viewCenters, viewVelocity].flatMap((pairs) => [pairs[2 * i], pairs[2 * i + 1]]),
    );
  }

  restoreViews(views: readonly number[][]): void {
    this.viewCenters = Float64Array.from(views.flatMap((view) => view.slice(0, 2)));
    this.viewVelocity = Float64Array.from(views.flatMap((view) => view.slice(2)));
  }

  private add(place: Place): number {
    const { pool } = this;
    const row = this.rows.add();
    const { values } = this.rows;
    for (let i = 0; i < 4; i++) values[row + i] = this.motion[i];
    values[row + SEEN] = 0;
    values[row + SEED] = place.seed;
    values[row + BORN] = pool.layer.age - place.age;
    const eid = takeFreePiece(pool, place);
    values[row + ENTITY] = eid;
    values[row + BIRTH] = pool.pieces.records.birth[eid];
    return row;
  }

  private isLive(row: number): boolean {
    const { values } = this.rows;
    return this.pool.pieces.records.birth[values[row + ENTITY] | 0] === values[row + BIRTH];
  }

  private liveRows(): number[] {
    const { end, stride } = this.rows;
    return Array.from({ length: end / stride }, (_, n) => n * stride).filter((row) => this.isLive(row));
  }

  private advance(row: number): void {
    const { pool, dt } = this;
    const { Position, Sprite } = pool.pieces.components;
    const { values } = this.rows;
    const eid = values[row + ENTITY] | 0;
    Position.x[eid] += values[row + VELOCITY_X] * dt;
    Position.y[eid] += values[row + VELOCITY_Y] * dt;
    Sprite.rotation[eid] += values[row + SPIN] * dt;
    values[row + LIFE] -= dt;
    if (values[row + LIFE] <= TIME_NUDGE || this.hasLeft(row, eid)) {
      retire(pool, eid);
      this.rows.remove(row);
    } else if (values[row + VELOCITY_X] !== 0 || values[row + VELOCITY_Y] !== 0 || values[row + SPIN] !== 0) {
      touch(pool, eid);
    }
  }

  /** Whether the piece is outside every view and not coming closer. One that has yet to be seen may wait out its lifetime. */
  private hasLeft(row: number, eid: number): boolean {
    const { pool, box, bounds, viewVelocity } = this;
    const { values } = this.rows;
    const { panes } = pool.layer;
    loadBox(pool.pieces.components, eid, box);
    box.enclose(bounds);
    let stays = false;
    for (let i = 0; i < panes.length; i++) {
      const { view } = panes[i];
      const margin = pool.layer.style.margin / view.zoom;
      const sideX = bounds.left > view.right + margin ? 1 : bounds.right < view.left - margin ? -1 : 0;
      const sideY = bounds.top > view.bottom + margin ? 1 : bounds.bottom < view.top - margin ? -1 : 0;
      if (sideX === 0 && sideY === 0) {
        values[row + SEEN] = 1;
        return false;
      }
      const nearsX = sideX === 0 || sideX * (values[row + VELOCITY_X] - viewVelocity[2 * i]) < 0;
      const nearsY = sideY === 0 || sideY * (values[row + VELOCITY_Y] - viewVelocity[2 * i + 1]) < 0;
      stays ||= nearsX && nearsY;
    }
    return !stays && (values[row + SEEN] === 1 || values[row + LIFE] === Infinity);
  }

  private trackViews(): void {
    const { clock } = this.pool.pieces.engine;
    const { panes } = this.pool.layer;
    if (this.viewCenters.length !== 2 * panes.length) this.startTracking();
    const { viewCenters, viewVelocity } = this;
    for (let i = 0; i < panes.length; i++) {
      const { view } = panes[i];
      if (clock.elapsed > 0) {
        viewVelocity[2 * i] = (view.centerX - viewCenters[2 * i]) / clock.elapsed;
        viewVelocity[2 * i + 1] = (view.centerY - viewCenters[2 * i + 1]) / clock.elapsed;
      }
      viewCenters[2 * i] = view.centerX;
      viewCenters[2 * i + 1] = view.centerY;
    }
  }

  /** With no earlier step to go by, takes the views to have moved by the cameras' and the layer's velocities. */
  private startTracking(): void {
    const { clock, components } = this.pool.pieces.engine;
    const { Camera, Layer, ParallaxFactor } = components;
    const { entity: eid, panes } = this.pool.layer;
    this.viewVelocity = new Float64Array(2 * panes.length);
    this.viewCenters = Float64Array.from(
      panes.flatMap(({ view, viewport }) => [
        view.centerX -
          clock.ambient * (ParallaxFactor.x[eid] * Camera.velocityX[viewport.entity] - Layer.velocityX[eid]),
        view.centerY -
          clock.ambient * (ParallaxFactor.y[eid] * Camera.velocityY[viewport.entity] - Layer.velocityY[eid]),
      ]),
    );
  }
}
