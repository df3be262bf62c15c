import type { Container } from 'pixi.js';
import type { Cameras } from '../../cameras/cameras.js';
import { fitScreen } from '../../cameras/screen.js';
import type { ScreenConfig } from '../../config/screen-options.js';
import type { Size } from '../../math/geometry.js';
import type { DrawContext } from '../drawing/draw-context.js';
import { RectMask } from './rect-mask.js';

/** Scales a view's container, and sizes its main camera, for the canvas and the `screen` that the scene was designed for. */
export class ScreenFit {
  /** The canvas in screen px; or for a letterbox, the box. */
  readonly size: Size = { width: 0, height: 0 };
  config: ScreenConfig | undefined;
  private mask: RectMask | undefined;
  /** The part of the container's position and scale that comes from the fit. The rest is the host's. */
  private placed = { x: 0, y: 0, scale: 1 };

  constructor(
    private readonly container: Container,
    private readonly cameras: Cameras,
    private readonly context: DrawContext,
    private readonly autoResize: boolean,
  ) {}

  /** Px of the canvas for each screen px. */
  get scale(): number {
    return this.placed.scale;
  }

  set(config: ScreenConfig | undefined): void {
    const { container } = this;
    const { width = 0, height = 0, fit } = config ?? {};
    this.release();
    this.config = config;
    if (fit === 'letterbox') this.mask = new RectMask(container, container);
    this.mask?.place({ x: 0, y: 0, width, height });
    this.resize();
    if (config) this.cameras.viewports[0].place({ x: 0, y: 0, ...this.size });
  }

  resize(): void {
    const { cameras, context, config, size } = this;
    const { screen, resolution } = context.renderer;
    const { width, height, pixelRatio } = fitScreen(config, screen, resolution);
    Object.assign(size, { width, height });
    cameras.pixelRatio = pixelRatio;
    context.scale = pixelRatio / resolution;
    const margin = (room: number, side: number): number =>
      Math.round((room * resolution - side * pixelRatio) / 2) / resolution;
    this.place(margin(screen.width, width), margin(screen.height, height), context.scale);
    if (this.autoResize && !this.mask) cameras.viewports[0].place({ x: 0, y: 0, ...size });
  }

  /** Replaces the fit's part of the container's placing, and keeps what the host has moved or scaled it by. */
  private place(x: number, y: number, scale: number): void {
    const { container, placed } = this;
    container.position.set(container.x - placed.x + x, container.y - placed.y + y);
    container.scale.set((container.scale.x / placed.scale) * scale, (container.scale.y / placed.scale) * scale);
    this.placed = { x, y, scale };
  }

  release(): void {
    this.mask?.destroy();
    this.mask = undefined;
  }
}
