import type { Pane } from '../../layers/pane.js';
import { PaneSurface } from '../../layers/surface.js';
import { Box, type Edges, type Rect } from '../../math/geometry.js';
import type { Stamp } from '../../render/blur/layout.js';
import type { PaneCut } from '../../render/fill/pane-cut.js';
import type { ShaderPart } from '../../render/shaders/part.js';
import type { BoxVisitor } from '../../scene/inspect/boxes.js';
import { Coat } from './coat.js';
import { Columns } from './columns.js';
import { cutTerrain } from './cut.js';
import type { Terrain } from './surface.js';

/** `visiblePieces` lists terrain as upright boxes of about this many screen px across. */
const BOX_WIDTH = 8;
const MAX_BOXES = 4096;

/** Terrain as one camera sees it. */
export class TerrainPane extends PaneSurface {
  readonly filling: Coat;
  override readonly overlay: Coat | null;
  /** Made on first use, because `groundAt` makes panes that are never drawn. */
  private ring: Columns | null = null;

  constructor(
    pane: Pane,
    readonly terrain: Terrain,
  ) {
    super(pane);
    const { crest, height, flipY } = terrain.options;
    this.filling = new Coat(pane, terrain, () => this.columns, terrain.image, 0);
    this.overlay = crest ? new Coat(pane, terrain, () => this.columns, terrain.crestImage, crest.height) : null;
    this.standY = flipY ? height[0] : -height[1];
    // Layers stand only on a ground that has some size.
    Object.assign(this.ground, { top: this.standY, width: 1, height: Math.max(height[1] - height[0], 1e-9) });
  }

  override get shader(): ShaderPart {
    return this.filling.shader;
  }

  get columns(): Columns {
    const { flipY, crest } = this.terrain.options;
    this.ring ??= new Columns(this.pane, flipY ? -1 : 1, crest?.height ?? 0);
    return this.ring;
  }

  override layOut(): void {
    this.ground.shape = this.terrain.ridge;
  }

  override pack(): void {
    this.columns.update(this.terrain.ridge);
    this.table = this.columns.table;
  }

  override locate(quad: Rect): boolean {
    return this.filling.locate(quad);
  }

  override stamp(stamp: Stamp): boolean {
    stamp.looks[0] = this.terrain.ridge.period;
    return true;
  }

  override cut(cut: PaneCut): boolean {
    return cutTerrain(this, cut);
  }

  visitBoxes(visitor: BoxVisitor, near: Edges = this.pane.view): void {
    const { ground } = this;
    const { view, layer } = this.pane;
    const { flipY } = this.terrain.options;
    const width = 2 ** Math.ceil(Math.log2(Math.max(BOX_WIDTH / view.zoom, (2 * view.reachX) / MAX_BOXES)));
    const first = Math.floor(Math.max(view.left, near.left) / width);
    const count = Math.min(Math.floor(Math.min(view.right, near.right) / width) - first, MAX_BOXES);
    const box = Object.assign(new Box(), { width });
    for (let n = 0; n <= count; n++) {
      box.x = (first + n) * width;
      ground.x = box.x + width / 2;
      ground.seek();
      box.y = flipY ? view.top : Math.max(ground.y, view.top);
      box.height = (flipY ? Math.min(ground.y, view.bottom) : view.bottom) - box.y;
      if (box.height > 0) visitor(box, layer.entity, false, flipY, 1);
    }
  }
}
