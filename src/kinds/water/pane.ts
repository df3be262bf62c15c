import type { Pane } from '../../layers/pane.js';
import { PaneSurface } from '../../layers/surface.js';
import { Box, type Rect } from '../../math/geometry.js';
import type { PaneCut } from '../../render/fill/pane-cut.js';
import type { ShaderPart } from '../../render/shaders/part.js';
import type { BoxVisitor } from '../../scene/inspect/boxes.js';
import { cutWater } from './cut.js';
import type { WaterLook } from './look.js';
import { WaterMirror } from './mirror.js';
import { colorShader } from './shader.js';

/** Water as one camera sees it. */
export class WaterPane extends PaneSurface {
  override readonly mirror: WaterMirror;

  constructor(
    pane: Pane,
    private readonly look: WaterLook,
  ) {
    super(pane);
    this.mirror = new WaterMirror(pane, look);
  }

  override get shader(): ShaderPart {
    return colorShader(this.pane.view, this.look);
  }

  override pack(): void {
    this.look.mix();
  }

  override locate(quad: Rect): boolean {
    const { reachX, reachY, centerY } = this.pane.view;
    quad.x = -reachX;
    quad.width = 2 * reachX;
    quad.y = Math.max(-centerY, -reachY);
    quad.height = reachY - quad.y;
    return quad.height > 0;
  }

  override cut(cut: PaneCut): boolean {
    cutWater(cut, this.mirror.shows);
    return true;
  }

  visitBoxes(visitor: BoxVisitor): void {
    const { view, layer } = this.pane;
    const box = new Box();
    if (!this.locate(box)) return;
    box.x += view.centerX;
    box.y += view.centerY;
    visitor(box, layer.entity, false, false, 1);
  }
}
