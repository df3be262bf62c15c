import type { Container, Renderer } from 'pixi.js';
import type { Cameras } from '../../cameras/cameras.js';
import type { ScreenConfig } from '../../config/screen-options.js';
import type { Size } from '../../math/geometry.js';
import type { DrawContext } from '../drawing/draw-context.js';
import { RectMask } from '../drawing/rect-mask.js';

/** Scales a view's container, and sizes its main camera, for the canvas and the `screen` that the scene was designed for. */
export class ScreenFit {
  /** The canvas in screen px; or for a letterbox, the box. */
  readonly size: Size = { width: 0, height: 0 };
  config: ScreenConfig | undefined;
  private mask: RectMask | undefined;

  constructor(
    private readonly container: Container,
    private readonly cameras: Cameras,
    private readonly context: DrawContext,
    private readonly autoResize: boolean,
  ) {}

  set(config: ScreenConfig | undefined): void {
    const { container } = this;
    const { width = 0, height = 0, fit } = config ?? {};
    this.release();
    if (this.config && !config) {
      container.scale.set(1);
      container.position.set(0);
    }
    this.config = config;
    if (fit === 'letterbox') this.mask = new RectMask(container, container);
    this.mask?.place({ x: 0, y: 0, width, height });
    this.resize();
    if (config) this.cameras.viewports[0].place({ x: 0, y: 0, ...this.size });
  }

  resize(): void {
    const { container, cameras, context, config, size } = this;
    const { screen, resolution } = context.renderer;
    cameras.pixelRatio = config ? pixelRatioFor(config, context.renderer) : resolution;
    context.scale = cameras.pixelRatio / resolution;
    const box = config?.fit === 'letterbox' ? config : {};
    size.width = box.width ?? screen.width / context.scale;
    size.height = box.height ?? screen.height / context.scale;
    if (config) {
      const margin = (room: number, side: number): number =>
        Math.round((room * resolution - side * cameras.pixelRatio) / 2) / resolution;
      container.scale.set(context.scale);
      container.position.set(margin(screen.width, size.width), margin(screen.height, size.height));
    }
    if (this.autoResize && !this.mask) cameras.viewports[0].place({ x: 0, y: 0, ...size });
  }

  release(): void {
    this.mask?.destroy();
    this.mask = undefined;
  }
}

/** Device px per screen px. */
function pixelRatioFor({ width, height, fit, integer }: ScreenConfig, { screen, resolution }: Renderer): number {
  const ratios = [width && screen.width / width, height && screen.height / height].filter(
    (ratio) => ratio !== undefined,
  );
  const covers = fit === 'cover' && ratios.length > 1;
  const exact = (covers ? Math.max(...ratios) : Math.min(...ratios)) * resolution;
  // The nudge keeps an exact fit from being rounded away.
  const whole = covers ? Math.ceil(exact - 1e-9) : Math.floor(exact + 1e-9);
  return (integer && whole >= 1 ? whole : exact) || 1;
}
