import { getCamera, setCamera } from '../cameras/pose.js';
import type { ParallaxWorld } from '../world.js';
import type { Motion } from './attributes.js';

/** The camera takes about this long to follow the pointer, in seconds. */
const SMOOTHING = 0.2;
/** A smaller change of the camera than this, in px, is left for later. */
const LEAST_SHIFT = 0.01;

/**
 * Shifts the camera by the page's scroll and by the pointer. It adds only the changes, so the camera's own speed and a
 * script's moves still count.
 */
export class PageShift {
  /** The scroll at which the element is in the middle of the window, or 0 if it starts above that. */
  private restingScroll = 0;
  /** From -1 to 1 across the element: where the pointer is, and how far the camera has followed it. */
  private readonly aim = { x: 0, y: 0 };
  private readonly followed = { x: 0, y: 0 };
  private readonly applied = { x: 0, y: 0 };

  constructor(
    private readonly world: ParallaxWorld,
    private readonly host: HTMLElement,
    private readonly motion: Motion,
    signal: AbortSignal,
  ) {
    addEventListener('pointermove', (event) => this.aimAt(event), { passive: true, signal });
  }

  /** Finds the element's place in the page again, and moves the camera to suit. */
  measure(): void {
    const { host } = this;
    // These offsets do not change with the scroll, even for an element that is fixed to the window.
    let top = 0;
    for (let box: Element | null = host; box instanceof HTMLElement; box = box.offsetParent) top += box.offsetTop;
    this.restingScroll = Math.max(0, top + (Math.min(host.offsetHeight, innerHeight) - innerHeight) / 2);
    this.update(0);
  }

  update(dt: number): void {
    const { aim, followed, applied, world } = this;
    const { pointer, 'scroll-factor': factor } = this.motion;
    const share = 1 - Math.exp(-dt / SMOOTHING);
    followed.x += share * (aim.x - followed.x);
    followed.y += share * (aim.y - followed.y);
    const scroll = factor.x || factor.y ? scrollY - this.restingScroll : 0;
    const byX = factor.x * scroll + pointer.x * followed.x - applied.x;
    const byY = factor.y * scroll + pointer.y * followed.y - applied.y;
    if (Math.abs(byX) + Math.abs(byY) < LEAST_SHIFT) return;
    const { x, y } = getCamera(world);
    setCamera(world, { x: x + byX, y: y + byY });
    applied.x += byX;
    applied.y += byY;
  }

  private aimAt({ clientX, clientY }: PointerEvent): void {
    if (!this.motion.pointer.x && !this.motion.pointer.y) return;
    const { left, top, width, height } = this.host.getBoundingClientRect();
    const across = (at: number, size: number): number => Math.max(-1, Math.min((2 * at) / size - 1, 1)) || 0;
    this.aim.x = across(clientX - left, width);
    this.aim.y = across(clientY - top, height);
  }
}
