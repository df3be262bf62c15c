import { type Bounds, Container, RenderContainer } from 'pixi.js';
import { BLEND_MODES, FIRST_ADVANCED_BLEND } from '../../config/blend-modes.js';
import type { Pane } from '../../layers/pane.js';
import type { PanePieces } from '../../pieces/pane-pieces.js';
import { packPane } from '../../systems/render.js';
import type { TextureSets } from '../textures/texture-sets.js';
import { CALL, DrawCalls } from './draw-calls.js';
import type { DrawContext } from './draw-context.js';
import type { LayerFilters } from './filters.js';
import { Material } from './material.js';
import { QuadBuffers } from './quad-buffers.js';

/** A display object that makes some of a pane's draw calls. There is one, unless advanced blend modes need their own. */
class BlendContainer extends RenderContainer {
  from = 0;
  to = 0;

  constructor(private readonly owner: PaneRenderer) {
    super({ label: 'pieces' });
  }

  override render(): void {
    this.owner.draw(this);
  }

  /** The viewport, which tells filters and masks what area to work on. */
  override get bounds(): Bounds {
    const { x, y, width, height } = this.owner.pane.viewport;
    this._bounds.set(x, y, x + width, y + height);
    return this._bounds;
  }
}

/** Draws one pane. */
export class PaneRenderer {
  /** The host's handle on the layer, in screen px. The engine never sets its filters, mask or transform. */
  readonly root: Container;
  private readonly body = new Container();
  private space: Container | null = null;
  private readonly containers: BlendContainer[] = [];
  private readonly calls = new DrawCalls();
  private sets: TextureSets;
  private buffers: QuadBuffers | null = null;
  private filters: LayerFilters | null = null;
  /** By texture set, made on first use; and what they were made for. */
  private readonly materials: (Material | undefined)[] = [];
  private materialKey = -1;
  private plannedBlend = -1;
  private plannedImage = -1;
  private plannedFirst = -1;
  private plannedCount = -1;
  private visible = true;
  private passed = false;

  /** @param pieces undefined for a tile */
  constructor(
    private readonly context: DrawContext,
    readonly pane: Pane,
    private readonly pieces: PanePieces | undefined,
  ) {
    this.root = new Container({ label: pane.layer.id });
    this.root.addChild(this.body);
    this.sets = context.textures.setsOf(pane.layer.frames);
  }

  /** A container that moves with the layer. */
  layerSpace(): Container {
    this.space ??= this.root.addChild(new Container({ label: 'layer space' }));
    this.placeSpace(this.space);
    return this.space;
  }

  /** Catches up with the world, before each render. */
  sync(): void {
    const { pane, context, pieces } = this;
    const { layer } = pane;
    const { style } = layer;
    if (this.root.destroyed) return;
    const visible = context.components.Layer.visible[layer.entity] !== 0;
    if (visible !== this.visible) this.root.visible = this.visible = visible;
    if (this.space) this.placeSpace(this.space);
    if (!pane.shown) return;
    this.syncFilters();
    let changed = this.sets.frames !== layer.frames;
    if (changed) this.sets = context.textures.setsOf(layer.frames);
    const key = 4 * this.sets.bound + (style.pixelArt ? 2 : 0) + (context.clip ? 1 : 0);
    changed ||= key !== this.materialKey;
    if (changed) this.dropMaterials();
    this.materialKey = key;
    if (pieces && pieces.slots.owners.length > 0 && this.upload(pieces)) changed = true;
    const image = layer.tile?.image ?? 0;
    const first = pieces?.slots.first ?? 0;
    const count = pieces?.slots.count ?? 0;
    if (
      changed ||
      style.blend !== this.plannedBlend ||
      image !== this.plannedImage ||
      first !== this.plannedFirst ||
      count !== this.plannedCount
    ) {
      this.plannedBlend = style.blend;
      this.plannedImage = image;
      this.plannedFirst = first;
      this.plannedCount = count;
      this.calls.plan(layer, pieces, this.sets.list.length);
      this.dealCalls();
    }
  }

  /** @returns whether anything changed */
  private upload(pieces: PanePieces): boolean {
    const { quads, slots } = pieces;
    // Pieces may have been added or removed since the step.
    packPane(pieces);
    const { fresh } = quads;
    if (this.buffers?.words !== quads.words || this.buffers.slots !== slots) {
      this.buffers?.destroy();
      this.buffers = QuadBuffers.of(quads.words, slots);
    } else if (fresh.all || fresh.length > 0) this.buffers.uploadQuads(fresh);
    else return false;
    this.buffers.uploadOrder(slots);
    fresh.clear();
    return true;
  }

  /** Gives each stretch of draw calls that share an advanced blend mode, or have none, to one container. */
  private dealCalls(): void {
    const { containers, calls } = this;
    let used = 0;
    let last = -1;
    for (let call = 0; call < calls.length; call += CALL) {
      const advanced = calls.items[call + 3] >= FIRST_ADVANCED_BLEND ? calls.items[call + 3] : 0;
      if (advanced !== last) {
        if (used === containers.length) containers.push(this.body.addChild(new BlendContainer(this)));
        containers[used].blendMode = BLEND_MODES[advanced];
        containers[used++].from = call;
        last = advanced;
      }
      containers[used - 1].to = call + CALL;
    }
    for (; used < containers.length; used++) {
      containers[used].to = 0;
      containers[used].blendMode = 'inherit';
    }
  }

  draw(node: BlendContainer): void {
    const { pane, context, sets, materials } = this;
    const { layer } = pane;
    const { items } = this.calls;
    const buffers = layer.tile ? context.unitQuad : this.buffers;
    if (!buffers || !pane.shown || sets.bound < layer.frames.list.length) return;
    for (let call = node.from; call < node.to; call += CALL) {
      const set = items[call + 2];
      if (!sets.list[set].usable) continue;
      materials[set] ??= new Material(context.renderer, sets.list[set], layer, context.clip);
      const material = materials[set];
      if (!context.uniforms.write(material.values, pane, this.pieces?.quads, node, context.clip)) continue;
      const blend = items[call + 3] === 0 ? node.groupBlendMode : BLEND_MODES[items[call + 3]];
      context.draw(buffers.geometry, material.shader, blend, items[call], items[call + 1]);
    }
  }

  private dropMaterials(): void {
    for (const material of this.materials) material?.destroy();
    this.materials.length = 0;
  }

  private syncFilters(): void {
    const { context } = this;
    const { style } = this.pane.layer;
    if (!this.filters && style.filtered) {
      if (context.Filters) this.filters = new context.Filters(this.body, this.pane);
      else context.loadFilters();
    }
    this.filters?.update(context);
  }

  private placeSpace(space: Container): void {
    const { view } = this.pane;
    if (space.destroyed) return;
    if (view.passed !== this.passed) space.renderable = !view.passed;
    this.passed = view.passed;
    space.pivot.set(view.centerX, view.centerY);
    space.position.set(view.screenX, view.screenY);
    space.scale.set(view.zoom);
    space.rotation = view.angle;
  }

  /** The host's own children are let go, not destroyed. */
  destroy(): void {
    this.space?.destroy();
    this.filters?.destroy();
    this.body.destroy({ children: true });
    this.root.destroy();
    this.dropMaterials();
    this.buffers?.destroy();
  }
}
