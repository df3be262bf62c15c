import type { Point } from '../math/geometry.js';
import { Cover } from '../pieces/placement/cells.js';
import type { Engine } from '../world.js';

/** The length of a frame in a benchmark, s. */
export const DT = 1 / 60;

/** The camera's speed in a benchmark unless it has its own, px/s. That is 10 px a frame. */
const SPEED = 600;

/** How a benchmark moves the camera. */
export interface Route {
  /** px/s. */
  velocity: Point;
  /** True if the scenery ends, so that the camera has to turn round to keep it in view. */
  turns: boolean;
}

/** Chooses a route for a world that has been stepped. */
export function routeFor(engine: Engine, given: Point | undefined): Route {
  const { Camera } = engine.components;
  const own = { x: Camera.velocityX[engine.camera], y: Camera.velocityY[engine.camera] };
  if (given || own.x !== 0 || own.y !== 0) return { velocity: given ?? own, turns: false };
  const [across, down] = [countEndless(engine, 'x'), countEndless(engine, 'y')];
  return { velocity: down > across ? { x: 0, y: SPEED } : { x: SPEED, y: 0 }, turns: across + down === 0 };
}

/** How many layers move along an axis, and still have places very far along it. */
function countEndless({ layers, components }: Engine, axis: 'x' | 'y'): number {
  const [x, y] = axis === 'x' ? [1e9, 0] : [0, 1e9];
  return layers.sorted.filter(({ pool, base, entity, panes: [{ view }] }) => {
    if (!pool?.placement || components.ParallaxFactor[axis][base?.entity ?? entity] === 0) return false;
    const cover = new Cover();
    // A layer with `on` counts y from the ground, so the area reaches up to 0.
    const top = base ? Math.min(view.top, -view.height) : view.top;
    pool.placement.cover({ left: view.left + x, right: view.right + x, top: top + y, bottom: view.bottom + y }, cover);
    return pool.placement.count(cover) > 0;
  }).length;
}

/** Moves a world's main camera along a route. */
export class CameraDriver {
  private direction = 1;
  /** The most pieces that there have been since the last turn. */
  private most = 0;

  constructor(
    private readonly engine: Engine,
    private readonly route: Route,
  ) {}

  move(): void {
    const { components, camera, pieces } = this.engine;
    const { Camera } = components;
    const { velocity, turns } = this.route;
    if (turns) {
      const placed = pieces.panes.reduce((sum, pane) => sum + pane.placed, 0);
      this.most = Math.max(this.most, placed);
      if (placed < this.most / 2) [this.direction, this.most] = [-this.direction, 0];
    }
    // ScrollSystem adds the camera's own velocity.
    Camera.x[camera] += (this.direction * velocity.x - Camera.velocityX[camera]) * DT;
    Camera.y[camera] += (this.direction * velocity.y - Camera.velocityY[camera]) * DT;
  }
}
