import { type Bounds, type Container, RenderContainer } from 'pixi.js';
import { BLEND_MODES, FIRST_ADVANCED_BLEND } from '../../config/blend-modes.js';
import type { Rect } from '../../math/geometry.js';
import type { Materials } from './materials.js';

/** A display object that is as large as a viewport, which tells filters, masks and `extract` what area to work on. */
class Area extends RenderContainer {
  override allowChildren = true;

  constructor(
    private readonly viewport: Rect,
    render?: () => void,
  ) {
    super({ label: 'pieces', render });
  }

  override get bounds(): Bounds {
    const { x, y, width, height } = this.viewport;
    this._bounds.set(x, y, x + width, y + height);
    return this._bounds;
  }

  /** Invalidates the local bounds that pixi has cached. */
  resized(): void {
    this.onViewUpdate();
  }
}

/** A range of a pane's draw calls that pixi blends as one object. Most panes have a single run. */
export class BlendRun {
  from = 0;
  to = 0;
  /** Issues the draw calls. */
  readonly node: Area;
  private closer: Area | null = null;

  /** @param materials runs cannot share these: on WebGPU, all of a frame's draws see a buffer's last values */
  constructor(
    parent: Container,
    private readonly viewport: Rect,
    readonly materials: Materials,
    draw: (run: BlendRun) => void,
  ) {
    this.node = parent.addChild(new Area(viewport, () => draw(this)));
  }

  /** @param blend an index into BLEND_MODES */
  blendWith(blend: number): void {
    this.node.blendMode = BLEND_MODES[blend];
    if (blend < FIRST_ADVANCED_BLEND || this.closer) return;
    // Older pixi ends an advanced blend mode only at the next object, which may be under another filter or mask.
    this.closer = this.node.addChild(new Area(this.viewport));
    this.closer.blendMode = 'normal';
  }

  resized(): void {
    this.node.resized();
  }

  destroy(): void {
    this.to = 0;
    this.materials.clear();
    this.node.destroy({ children: true });
  }
}
