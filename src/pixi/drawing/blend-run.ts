import { type Bounds, type Container, type Filter, RenderContainer, type Renderer } from 'pixi.js';
import { BLEND_MODES, type BlendMode, FIRST_ADVANCED_BLEND } from '../../config/blend-modes.js';
import type { Pane } from '../../layers/pane.js';
import type { Rect } from '../../math/geometry.js';
import { CUT_PART } from '../../render/fill/cut-quads.js';
import { CLIP_PART, placingPart } from '../../render/shaders/placing.js';
import { samplingPart } from '../../render/shaders/sampling.js';
import type { TextureSet } from '../textures/texture-sets.js';
import { pixiIsAtLeast } from '../textures/version.js';
import { Material } from './material.js';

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
  /**
   * By texture set, made on first use. Runs cannot share them: on WebGPU, all of a frame's draws see a buffer's last
   * values.
   */
  private readonly materials = new Map<TextureSet, (Material | undefined)[]>();
  private readonly outer: Area;
  private closer: Area | null = null;

  constructor(
    parent: Container,
    private readonly viewport: Rect,
    filters: Filter[],
    draw: (run: BlendRun) => void,
  ) {
    this.node = new Area(viewport, () => draw(this));
    // Pixi applies an advanced blend mode inside an object's own filters, where there is nothing to blend with.
    this.outer = parent.addChild(filters.length > 0 ? new Area(viewport) : this.node);
    if (filters.length > 0) this.outer.addChild(this.node).filters = filters;
  }

  /** @param blend an index into BLEND_MODES */
  blendWith(blend: number): void {
    const { outer } = this;
    outer.blendMode = BLEND_MODES[blend];
    if (blend < FIRST_ADVANCED_BLEND || this.closer) return;
    // Older pixi ends an advanced blend mode only at the next object, which may be under another filter or mask.
    this.closer = outer.addChild(new Area(this.viewport));
    this.closer.blendMode = 'normal';
  }

  resized(): void {
    this.node.resized();
  }

  dropMaterials(): void {
    for (const material of [...this.materials.values()].flat()) material?.destroy();
    this.materials.clear();
  }

  /** @param isCut true for quads that the FillSaver has cut */
  materialFor(
    renderer: Renderer,
    set: TextureSet,
    pane: Pane,
    clips: boolean,
    blend: BlendMode,
    isCut: boolean,
  ): Material {
    const divides = blend === 'add-npm';
    const index = (isCut ? 4 : 0) + (clips ? 2 : 0) + (divides ? 1 : 0);
    let known = this.materials.get(set);
    if (!known) {
      known = [];
      this.materials.set(set, known);
    }
    if (known[index]) return known[index];
    const { layer, surface, pieces } = pane;
    const parts = [
      placingPart({ clips, rounds: renderer.roundPixels && !surface, usesAll: !pixiIsAtLeast(23) }),
      samplingPart(set, layer.frames, layer.style.pixelArt),
      ...(surface?.shader && !set.isCopy ? [surface.shader] : []),
      ...(isCut ? [CUT_PART] : (pieces?.quads.effects ?? [])),
      ...(clips ? [CLIP_PART] : []),
    ];
    known[index] = new Material(renderer, set, parts, divides);
    return known[index];
  }

  destroy(): void {
    this.to = 0;
    this.dropMaterials();
    this.outer.destroy({ children: true });
  }
}
