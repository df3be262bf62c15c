import { Container } from 'pixi.js';
import { BLEND_MODES, type BlendMode, FIRST_ADVANCED_BLEND } from '../../config/blend-modes.js';
import type { LayerEffect } from '../../effects/effect.js';
import type { Pane } from '../../layers/pane.js';
import type { PaneSurface } from '../../layers/surface.js';
import { packPane } from '../../pieces/pack-pane.js';
import type { PanePieces } from '../../pieces/pane-pieces.js';
import { CALL, DrawCalls } from '../../render/draw-calls.js';
import { type CutSource, PaneCut } from '../../render/fill/pane-cut.js';
import type { Profile } from '../../render/fill/profile.js';
import type { TextureSet, TextureSets } from '../textures/texture-sets.js';
import { BlendRun } from './blend-run.js';
import type { DrawContext } from './draw-context.js';
import type { LayerFilters } from './filters.js';
import { QuadBuffers } from './quad-buffers.js';

export class PaneRenderer implements CutSource {
  /** The host's handle on the layer, in screen px. The engine never sets its filters, mask or transform. */
  readonly root: Container;
  private readonly body = new Container();
  private space: Container | null = null;
  private readonly runs: BlendRun[] = [];
  private readonly calls = new DrawCalls();
  sets: TextureSets;
  private buffers: QuadBuffers | null = null;
  private filters: LayerFilters | null = null;
  /** The inputs that the runs' materials were made from. */
  private materialKey = -1;
  private effects: readonly LayerEffect[] = [];
  /** The inputs that the draw calls were planned from. */
  private plannedBlend = -1;
  private plannedImage = -1;
  private plannedOrder = -1;
  /** Null if the view does not save fill. */
  readonly cut: PaneCut | null;
  private visible = true;
  private passed = false;

  constructor(
    readonly context: DrawContext,
    readonly pane: Pane,
  ) {
    this.cut = context.saver && new PaneCut(pane, this, context.saver.cutter, context.saver.quads);
    this.root = new Container({ label: pane.layer.id });
    this.root.addChild(this.body);
    this.sets = context.textures.setsOf(pane.layer.frames);
    this.addRun();
  }

  get textureSets(): readonly TextureSet[] {
    return this.sets.list;
  }

  get roundPixels(): boolean {
    return this.context.renderer.roundPixels;
  }

  profileOf(image: number): Profile | null {
    return this.sets.profileOf(image);
  }

  resized(): void {
    if (!this.body.destroyed) for (const run of this.runs) run.resized();
  }

  /** A container that moves with the layer. */
  layerSpace(): Container {
    this.space ??= this.root.addChild(new Container({ label: 'layer space' }));
    this.placeSpace(this.space);
    return this.space;
  }

  sync(): void {
    const { pane, context } = this;
    const { layer, pieces } = pane;
    const { style } = layer;
    if (this.root.destroyed || this.body.destroyed) return;
    const visible = context.components.Layer.visible[layer.entity] !== 0;
    if (visible !== this.visible) this.root.visible = this.visible = visible;
    if (this.space) this.placeSpace(this.space);
    if (!pane.shown) return;
    if (this.sets.frames !== layer.frames) {
      this.sets = context.textures.setsOf(layer.frames);
      this.materialKey = -1;
    }
    if (this.sets.stale || this.sets.missing.length > 0) context.textures.refresh(this.sets);
    const key = 2 * this.sets.version + (style.pixelArt ? 1 : 0);
    let changed = key !== this.materialKey;
    if (changed) for (const run of this.runs) run.dropMaterials();
    this.materialKey = key;
    if ((this.filters || style.filtered) && this.syncFilters()) changed = true;
    if (pieces && this.upload(pieces)) changed = true;
    const image = layer.surface?.image ?? 0;
    const order = pieces?.order.changes ?? 0;
    if (changed || style.blend !== this.plannedBlend || image !== this.plannedImage || order !== this.plannedOrder) {
      this.plannedBlend = style.blend;
      this.plannedImage = image;
      this.plannedOrder = order;
      this.calls.plan(pane, this.sets.list.length);
      this.assignRuns();
    }
  }

  /** @returns whether anything changed */
  private upload(pieces: PanePieces): boolean {
    const { quads, order } = pieces;
    const { fresh } = quads;
    // Pieces may have been added or removed since the step.
    if (pieces.needsPacking) packPane(pieces);
    if (quads.count === 0) return false;
    if (this.buffers?.words !== quads.words || this.buffers.sequence !== order.quads) {
      this.buffers?.destroy();
      this.buffers = QuadBuffers.of(this.context.upload, pieces);
      if (quads.effects !== this.effects) for (const run of this.runs) run.dropMaterials();
      this.effects = quads.effects;
    } else if (fresh.all || fresh.length > 0) this.buffers.uploadQuads(fresh);
    else if (order.changes === this.plannedOrder) return false;
    this.buffers.uploadOrder(order);
    fresh.clear();
    return true;
  }

  /**
   * Splits the draw calls into runs. A new run starts at each change of advanced blend mode, or under filters of any
   * mode.
   */
  private assignRuns(): void {
    const { runs, calls } = this;
    const firstOwn = this.filters?.list.length ? 0 : FIRST_ADVANCED_BLEND;
    let used = 0;
    let last = -1;
    for (let call = 0; call < calls.length; call += CALL) {
      const blend = calls.items[call + 3] >= firstOwn ? calls.items[call + 3] : 0;
      if (blend !== last) {
        if (used === runs.length) this.addRun();
        runs[used].blendWith(blend);
        runs[used++].from = call;
        last = blend;
      }
      runs[used - 1].to = call + CALL;
    }
    if (used === 0) runs[used++].to = 0;
    while (runs.length > used) runs.pop()?.destroy();
  }

  private addRun(): void {
    this.runs.push(new BlendRun(this.body, this.pane.viewport, this.filters?.list ?? [], (run) => this.draw(run)));
  }

  /** The blend mode that all the pane's draw calls share, if there is one. */
  get soleBlend(): BlendMode | undefined {
    const isMixed = this.calls.length === 0 || (this.pane.layer.pool?.blend ?? 0) < 0;
    return isMixed ? undefined : this.blendOf(0, this.runs[0]);
  }

  private blendOf(call: number, { node }: BlendRun): BlendMode {
    const own = this.calls.items[call + 3];
    return premultiplied(own === 0 ? node.groupBlendMode : BLEND_MODES[own]);
  }

  private draw(run: BlendRun): void {
    const { pane, context, sets, filters } = this;
    const { from, to, node } = run;
    const { surface, pieces } = pane;
    const { uniforms } = context;
    const { items } = this.calls;
    const buffers = surface ? context.unitQuad : this.buffers;
    if (!buffers || !pane.shown || sets.stale || from >= to) return;
    for (let call = from; call < to; call += CALL) {
      const blend = filters ? filters.takeBlend(this.blendOf(call, run)) : this.blendOf(call, run);
      if (call === from && context.saver?.draw(this, run, blend)) return;
      const clip = uniforms.mustClip(pane, node);
      const material = run.materialFor(context.renderer, sets.list[items[call + 2]], pane, clip, blend, false);
      if (pieces) uniforms.placeQuads(material.values, pieces.quads);
      else if (!uniforms.placeSurface(surface as PaneSurface)) return;
      if (!uniforms.write(material, pane, node, clip)) return;
      context.draw(buffers.geometry, material.shader, blend, items[call], items[call + 1]);
    }
  }

  /** @returns whether the runs were replaced */
  private syncFilters(): boolean {
    const { context } = this;
    if (!context.Filters) {
      context.loadFilters().catch(context.onLoadError);
      return false;
    }
    this.filters ??= new context.Filters(context.renderer, this.body, this.pane);
    const blend = this.pane.layer.pool?.blend || this.pane.layer.style.blend;
    if (!this.filters.update(context, BLEND_MODES[blend] === 'min')) return false;
    while (this.runs.length > 0) this.runs.pop()?.destroy();
    this.addRun();
    return true;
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

  /** The host's own children are detached, not destroyed. */
  destroy(): void {
    this.space?.destroy();
    for (const run of this.runs) run.destroy();
    this.filters?.destroy();
    this.body.destroy();
    this.root.destroy();
    this.buffers?.destroy();
  }
}

/** Our shaders premultiply, whatever their textures hold. */
function premultiplied(blend: BlendMode): BlendMode {
  return blend === 'normal-npm' ? 'normal' : blend === 'add-npm' ? 'add' : blend === 'screen-npm' ? 'screen' : blend;
}
