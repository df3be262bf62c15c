import * as v from 'valibot';
import { badArgument } from '../config/errors.js';
import { parseArgument } from '../config/parse.js';
import { fraction, nonNegative, object, oneOf, pair, pointSchema, positiveOrEndless } from '../config/values.js';
import { engineOf } from '../ecs/engine.js';
import type { Point, Size } from '../math/geometry.js';
import type { Engine, ParallaxWorld } from '../world.js';
import type { Motion } from './motion.js';
import type { Follower, Viewport } from './viewport.js';

/** A world point that is read again at each step. */
export type FollowTarget = Readonly<Point> | (() => Readonly<Point>);

/** The options of `follow`. */
export interface FollowOptions {
  /** Where in the viewport the target is held, from 0 to 1. Default 0.5, the centre. */
  anchor?: number | Partial<Point>;
  /** The lag, in seconds: in that time the camera closes 63% of the gap. Default 0. */
  smoothing?: number;
  /** The camera's top speed, in world px/s. Default no limit. */
  maxSpeed?: number;
  /** A box around the anchor in which the target moves freely, screen px; a number is a square. Default 0. */
  deadZone?: number | Partial<Size>;
  /** The axes that the camera moves on. Default 'both'. */
  axis?: 'x' | 'y' | 'both';
}

const side = v.optional(nonNegative, 0);
const optionsSchema = object({
  anchor: pair(fraction, 0.5),
  smoothing: v.optional(nonNegative, 0),
  maxSpeed: v.optional(positiveOrEndless, Infinity),
  deadZone: v.optional(
    v.union([nonNegative, object({ width: side, height: side })], 'a number or { width, height }'),
    0,
  ),
  axis: v.optional(oneOf(['x', 'y', 'both']), 'both'),
});

/**
 * Keeps a camera on a target, replacing any earlier `follow` or `moveCamera`. Returns a function that stops following.
 */
export function follow(
  world: ParallaxWorld,
  target: FollowTarget,
  options: FollowOptions = {},
  camera?: number,
): () => void {
  const engine = engineOf(world);
  const viewport = engine.cameras.require(camera);
  const checked = parseArgument(optionsSchema, options, 'options');
  if (typeof target !== 'function') parseArgument(pointSchema, target, 'target');
  const follower = new Follow(engine, viewport, target, checked);
  const stop = engine.cameras.motions.replace(viewport, 'travel', follower);
  viewport.follower = follower;
  return stop;
}

/** A step is cut into this many slices per second, up to MAX_SLICES. */
const SLICE_RATE = 480;
const MAX_SLICES = 512;

class Follow implements Motion, Follower {
  readonly isEndless = true;
  /** The target's position and velocity at the last step. */
  private lastX = NaN;
  private lastY = NaN;
  private velocityX = NaN;
  private velocityY = NaN;
  private readonly zoneX: number;
  private readonly zoneY: number;

  constructor(
    private readonly engine: Engine,
    private readonly viewport: Viewport,
    private readonly target: FollowTarget,
    private readonly options: v.InferOutput<typeof optionsSchema>,
  ) {
    const { deadZone } = options;
    this.zoneX = (typeof deadZone === 'number' ? deadZone : deadZone.width) / 2;
    this.zoneY = (typeof deadZone === 'number' ? deadZone : deadZone.height) / 2;
  }

  stop(): void {
    if (this.viewport.follower === this) this.viewport.follower = null;
  }

  lastTarget(): Point {
    const { axis } = this.options;
    return { x: axis === 'y' ? NaN : this.lastX, y: axis === 'x' ? NaN : this.lastY };
  }

  restingPlace(): Point {
    const { Camera } = this.engine.components;
    const { entity: eid, width, height, confine } = this.viewport;
    const { anchor } = this.options;
    const [cos, sin] = [Math.cos(Camera.rotation[eid]), Math.sin(Camera.rotation[eid])];
    const across = ((anchor.x - 0.5) * width) / Camera.zoom[eid];
    const down = ((anchor.y - 0.5) * height) / Camera.zoom[eid];
    const target = this.lastTarget();
    const pose = [Camera.x[eid], Camera.y[eid]];
    // `confine` acts on the Camera store, so the pose is written there temporarily.
    if (!Number.isNaN(target.x)) Camera.x[eid] = target.x - width / 2 - (across * cos - down * sin);
    if (!Number.isNaN(target.y)) Camera.y[eid] = target.y - height / 2 - (across * sin + down * cos);
    confine?.();
    const place = { x: Camera.x[eid], y: Camera.y[eid] };
    [Camera.x[eid], Camera.y[eid]] = pose;
    return place;
  }

  update(): boolean {
    const { engine, viewport, zoneX, zoneY } = this;
    const { anchor, smoothing, maxSpeed, axis } = this.options;
    const target = typeof this.target === 'function' ? this.target() : this.target;
    if (!(Number.isFinite(target?.x) && Number.isFinite(target.y)))
      throw badArgument('target', target, '{ x, y } with finite numbers');
    const dt = engine.clock.elapsed;

    // The target's move is split into steady motion, as much as the previous step also had, and a jump at the start of
    // the step. Both parts then give the same result at any frame rate.
    const velocityX = (target.x - this.lastX) / dt;
    const velocityY = (target.y - this.lastY) / dt;
    const evenX =
      velocityX * this.velocityX > 0
        ? Math.sign(velocityX) * Math.min(Math.abs(velocityX), Math.abs(this.velocityX))
        : 0;
    const evenY =
      velocityY * this.velocityY > 0
        ? Math.sign(velocityY) * Math.min(Math.abs(velocityY), Math.abs(this.velocityY))
        : 0;
    this.lastX = target.x;
    this.lastY = target.y;
    this.velocityX = velocityX;
    this.velocityY = velocityY;

    const { Camera } = engine.components;
    const eid = viewport.entity;
    const zoom = Camera.zoom[eid];
    const cos = Math.cos(Camera.rotation[eid]);
    const sin = Math.sin(Camera.rotation[eid]);
    const slices = smoothing > 0 || maxSpeed < Infinity ? Math.min(Math.ceil(dt * SLICE_RATE), MAX_SLICES) : 1;
    const slice = dt / slices;
    for (let left = slices - 1; left >= 0; left--) {
      const ago = (left + (smoothing > 0 ? 0.5 : 0)) * slice;
      const x = (target.x - evenX * ago - Camera.x[eid] - viewport.width / 2) * zoom;
      const y = (target.y - evenY * ago - Camera.y[eid] - viewport.height / 2) * zoom;
      // The screen offset from the anchor to the target, minus the dead zone.
      let offX = x * cos + y * sin - (anchor.x - 0.5) * viewport.width;
      let offY = y * cos - x * sin - (anchor.y - 0.5) * viewport.height;
      offX -= Math.max(-zoneX, Math.min(offX, zoneX));
      offY -= Math.max(-zoneY, Math.min(offY, zoneY));
      const gapX = axis === 'y' ? 0 : (offX * cos - offY * sin) / zoom;
      const gapY = axis === 'x' ? 0 : (offX * sin + offY * cos) / zoom;
      const gap = Math.sqrt(gapX * gapX + gapY * gapY);
      if (!(gap > 0 && gap < Infinity)) continue;
      const closed = Math.min(smoothing > 0 ? -Math.expm1(-slice / smoothing) : 1, (maxSpeed * slice) / gap);
      Camera.x[eid] += gapX * closed;
      Camera.y[eid] += gapY * closed;
      viewport.confine?.();
    }
    return true;
  }
}
