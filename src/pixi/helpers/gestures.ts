import { Point } from 'pixi.js';
import * as v from 'valibot';
import { getCamera, setCamera } from '../../cameras/pose.js';
import type { Viewport } from '../../cameras/viewport.js';
import { ParallaxError } from '../../config/errors.js';
import { parseArgument } from '../../config/parse.js';
import { flag, nonNegative, object, oneOf, positive } from '../../config/values.js';
import { type MountedView, type ParallaxView, requireView } from '../view/view.js';

/** The options of `enableGestures`. */
export interface GestureOptions {
  /** The axes that dragging pans. Default 'both'. */
  axis?: 'x' | 'y' | 'both';
  /** The time constant with which a flick dies down, seconds; 0 for no inertia. Default 0.325. */
  inertia?: number;
  /** Whether the wheel and pinching zoom. Default true. */
  zoom?: boolean;
  /** The smallest zoom factor allowed. Default 0.25. */
  minZoom?: number;
  /** The largest zoom factor allowed. Default 4. */
  maxZoom?: number;
}

const optionsSchema = v.pipe(
  object({
    axis: v.optional(oneOf(['x', 'y', 'both']), 'both'),
    inertia: v.optional(nonNegative, 0.325),
    zoom: v.optional(flag, true),
    minZoom: v.optional(positive, 0.25),
    maxZoom: v.optional(positive, 4),
  }),
  v.check(({ minZoom, maxZoom }) => minZoom <= maxZoom, 'a minZoom no greater than maxZoom'),
);

/** A flick's speed is measured over this many ms before the release. */
const FLICK_WINDOW = 100;
/** Screen px/s below which a glide ends. */
const REST_SPEED = 2;
/** Px per unit of a wheel event's `deltaMode`: pixels, lines and pages. */
const WHEEL_UNITS = [1, 20, 400];

/**
 * Lets the user drag a camera, with inertia, and zoom it by wheel or pinch about the pointer. A drag ends any `follow`
 * or `moveCamera`.
 * @returns a function that turns it off
 */
export function enableGestures(view: ParallaxView, options: GestureOptions = {}, camera?: number): () => void {
  const mounted = requireView(view);
  const gestures = new Gestures(
    mounted,
    mounted.cameras.require(camera),
    parseArgument(optionsSchema, options, 'options'),
  );
  const { canvas } = mounted.app;
  if (!canvas.style) {
    const problem =
      'its canvas is an OffscreenCanvas, as in a worker, which gets no pointer events; listen on the page, and call setCamera with what it sends you.';
    throw new ParallaxError('invalid-argument', 'view', problem);
  }
  const { touchAction } = canvas.style;
  const listeners = [
    ['pointerdown', gestures.press],
    ['pointermove', gestures.move],
    ['pointerup', gestures.release],
    ['pointercancel', gestures.release],
    ['wheel', gestures.wheel],
  ] as [string, EventListener][];
  canvas.style.touchAction = 'none';
  for (const [type, listener] of listeners) canvas.addEventListener(type, listener, { passive: false });
  return mounted.onDestroy(() => {
    for (const [type, listener] of listeners) canvas.removeEventListener(type, listener);
    canvas.style.touchAction = touchAction;
    gestures.stopGlide?.();
  });
}

class Gestures {
  stopGlide: (() => void) | undefined;
  private readonly pointers = new Map<number, Point>();
  /** The recent positions of a single pointer, for measuring a flick. */
  private trail: { at: Point; time: number }[] = [];

  constructor(
    private readonly view: MountedView,
    private readonly viewport: Viewport,
    private readonly options: v.InferOutput<typeof optionsSchema>,
  ) {}

  readonly press = (event: PointerEvent): void => {
    const at = this.locate(event);
    if (event.button > 1 || !this.isFrontmostAt(at)) return;
    // Only a real pointer can be captured.
    if (event.isTrusted) this.view.app.canvas.setPointerCapture(event.pointerId);
    this.stopGlide?.();
    this.pointers.set(event.pointerId, at);
    this.trail = [{ at, time: event.timeStamp }];
  };

  readonly move = (event: PointerEvent): void => {
    const from = this.pointers.get(event.pointerId);
    if (!from || this.viewport.removed) return;
    const at = this.locate(event);
    this.pointers.set(event.pointerId, at);
    this.view.engine.cameras.motions.replace(this.viewport, 'travel');
    const other = [...this.pointers.values()].find((point) => point !== at);
    if (!other) {
      this.trail = [
        ...this.trail.filter(({ time }) => event.timeStamp - time < FLICK_WINDOW),
        { at, time: event.timeStamp },
      ];
      this.panAndZoom(from, at, 1);
      return;
    }
    const middle = (point: Point): Point => new Point((point.x + other.x) / 2, (point.y + other.y) / 2);
    const spread = (point: Point): number => Math.max(1, Math.hypot(point.x - other.x, point.y - other.y));
    this.panAndZoom(middle(from), middle(at), this.options.zoom ? spread(at) / spread(from) : 1);
  };

  readonly release = (event: PointerEvent): void => {
    if (!this.pointers.delete(event.pointerId)) return;
    const recent = this.trail.filter(({ time }) => event.timeStamp - time < FLICK_WINDOW);
    this.trail = [];
    if (this.pointers.size > 0 || recent.length < 2 || event.type !== 'pointerup') return;
    const [first, last] = [recent[0], recent[recent.length - 1]];
    const seconds = Math.max(event.timeStamp - first.time, 8) / 1000;
    this.glide((last.at.x - first.at.x) / seconds, (last.at.y - first.at.y) / seconds);
  };

  readonly wheel = (event: WheelEvent): void => {
    const at = this.locate(event);
    if (!this.options.zoom || !this.isFrontmostAt(at)) return;
    event.preventDefault();
    // A touchpad's pinch arrives as a wheel with the control key, in much smaller steps.
    this.panAndZoom(at, at, Math.exp(-event.deltaY * WHEEL_UNITS[event.deltaMode] * (event.ctrlKey ? 0.01 : 0.0015)));
  };

  private locate({ clientX, clientY }: MouseEvent): Point {
    const { canvas, screen } = this.view.app;
    const { left, top, width, height } = canvas.getBoundingClientRect();
    return this.view.container.toLocal(
      new Point(((clientX - left) * screen.width) / width, ((clientY - top) * screen.height) / height),
    );
  }

  /** True if this camera is the frontmost one at a point. */
  private isFrontmostAt(at: Point): boolean {
    const holds = ({ x, y, width, height }: Viewport): boolean =>
      at.x >= x && at.y >= y && at.x < x + width && at.y < y + height;
    return this.view.cameras.viewports.findLast(holds) === this.viewport;
  }

  /** Zooms by `scale`, and moves the camera so that the world point that was at `from` is at `to`. */
  private panAndZoom(from: Point, to: Point, scale: number): void {
    const { viewport, view } = this;
    const { axis, minZoom, maxZoom } = this.options;
    const pose = getCamera(view.world, viewport.entity);
    const zoom = scale === 1 ? pose.zoom : Math.max(minZoom, Math.min(pose.zoom * scale, maxZoom));
    const [centerX, centerY] = [viewport.x + viewport.width / 2, viewport.y + viewport.height / 2];
    const x = (from.x - centerX) / pose.zoom - (to.x - centerX) / zoom;
    const y = (from.y - centerY) / pose.zoom - (to.y - centerY) / zoom;
    const [cos, sin] = [Math.cos(pose.rotation), Math.sin(pose.rotation)];
    const moved = {
      x: pose.x + (axis === 'y' ? 0 : x * cos - y * sin),
      y: pose.y + (axis === 'x' ? 0 : x * sin + y * cos),
      zoom,
    };
    setCamera(view.world, moved, viewport.entity);
  }

  private glide(velocityX: number, velocityY: number): void {
    const { engine } = this.view;
    const { inertia } = this.options;
    if (inertia === 0 || engine.clock.reducedMotion) return;
    const [from, to] = [new Point(), new Point()];
    let left = 1;
    this.stopGlide = engine.cameras.motions.replace(this.viewport, 'travel', {
      update: () => {
        const spent = left * -Math.expm1(-engine.clock.elapsed / inertia);
        left -= spent;
        this.panAndZoom(from, to.set(velocityX * inertia * spent, velocityY * inertia * spent), 1);
        return left * Math.hypot(velocityX, velocityY) > REST_SPEED;
      },
    });
  }
}
