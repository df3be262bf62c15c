import type { Layer } from '../../layers/layer.js';
import { Rows } from '../../math/lists.js';
import { loadBox, retire, touch } from '../../pieces/sharing.js';
import type { State } from '../../world/engine.js';
import { TIME_NUDGE } from './schedule.js';

const VELOCITY_X = 0;
const VELOCITY_Y = 1;
const SPIN = 2;
/** Seconds left to live. */
const LIFE = 3;
const ENTITY = 4;
const BIRTH = 5;
/** Whether it has been in view. */
const SEEN = 6;

/** An emitter layer's live pieces: moves them, and parks those whose life is over or that have left the view. */
export class Flock {
  /** Velocity x, velocity y, spin and lifetime for the next `add`. */
  readonly motion = new Float64Array(4);
  /** How fast each pane's view moves over the layer, as x, y pairs in px/s. */
  viewVelocity = new Float64Array(0);
  private viewCenters = new Float64Array(0);
  private readonly rows = new Rows(7);
  private dt = 0;

  constructor(
    private readonly state: State,
    private readonly layer: Layer,
  ) {}

  /** Takes in a piece that was born `state.headStart` seconds ago. */
  add(eid: number): void {
    const row = this.rows.add();
    const { values } = this.rows;
    for (let i = 0; i < 4; i++) values[row + i] = this.motion[i];
    values[row + ENTITY] = eid;
    values[row + BIRTH] = this.state.ledger.birth[eid];
    values[row + SEEN] = 0;
    this.dt = this.state.headStart;
    this.advance(row);
  }

  fly(): void {
    const { rows, state } = this;
    this.trackViews();
    this.dt = state.ambient;
    if (this.dt === 0) return;
    for (let row = rows.end - rows.stride; row >= 0; row -= rows.stride) {
      if (state.ledger.birth[rows.values[row + ENTITY] | 0] === rows.values[row + BIRTH]) this.advance(row);
      else rows.remove(row);
    }
  }

  private advance(row: number): void {
    const { state, layer, dt } = this;
    const { Position, Sprite } = state.components;
    const { values } = this.rows;
    const eid = values[row + ENTITY] | 0;
    Position.x[eid] += values[row + VELOCITY_X] * dt;
    Position.y[eid] += values[row + VELOCITY_Y] * dt;
    Sprite.rotation[eid] += values[row + SPIN] * dt;
    values[row + LIFE] -= dt;
    if (values[row + LIFE] <= TIME_NUDGE || this.hasLeft(row, eid)) {
      retire(state, layer, eid);
      this.rows.remove(row);
    } else if (values[row + VELOCITY_X] !== 0 || values[row + VELOCITY_Y] !== 0 || values[row + SPIN] !== 0) {
      touch(state, layer, eid);
    }
  }

  /** Whether the piece is outside every view and not coming closer. One that has yet to be seen may wait out its lifetime. */
  private hasLeft(row: number, eid: number): boolean {
    const { state, viewVelocity } = this;
    const { box, bounds } = state;
    const { values } = this.rows;
    const { panes } = this.layer;
    loadBox(state, eid);
    box.enclose(bounds);
    let stays = false;
    for (let i = 0; i < panes.length; i++) {
      const { view } = panes[i];
      const sideX = bounds.left > view.right ? 1 : bounds.right < view.left ? -1 : 0;
      const sideY = bounds.top > view.bottom ? 1 : bounds.bottom < view.top ? -1 : 0;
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
    const { state, layer } = this;
    const { panes } = layer;
    if (this.viewCenters.length !== 2 * panes.length) this.startTracking();
    const { viewCenters, viewVelocity } = this;
    for (let i = 0; i < panes.length; i++) {
      const { view } = panes[i];
      if (state.elapsed > 0) {
        viewVelocity[2 * i] = (view.centerX - viewCenters[2 * i]) / state.elapsed;
        viewVelocity[2 * i + 1] = (view.centerY - viewCenters[2 * i + 1]) / state.elapsed;
      }
      viewCenters[2 * i] = view.centerX;
      viewCenters[2 * i + 1] = view.centerY;
    }
  }

  /** With no earlier step to go by, takes the views to have moved by the cameras' and the layer's velocities. */
  private startTracking(): void {
    const { state, layer } = this;
    const { Camera, ParallaxFactor } = state.components;
    this.viewVelocity = new Float64Array(2 * layer.panes.length);
    this.viewCenters = Float64Array.from(
      layer.panes.flatMap(({ view, viewport }) => [
        view.centerX -
          state.ambient * (ParallaxFactor.x[layer.entity] * Camera.velocityX[viewport.entity] - layer.velocityX),
        view.centerY -
          state.ambient * (ParallaxFactor.y[layer.entity] * Camera.velocityY[viewport.entity] - layer.velocityY),
      ]),
    );
  }
}
