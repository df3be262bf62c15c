import { Container, type Renderer, RendererType } from 'pixi.js';
import { BLEND_MODES, type BlendMode, FIRST_ADVANCED_BLEND } from '../../config/blend-modes.js';
import type { LayerEffect } from '../../effects/effect.js';
import type { Layer } from '../../layers/layer.js';
import type { Pane } from '../../layers/pane.js';
import type { Overlay, PaneSurface } from '../../layers/surface.js';
import { packPane } from '../../pieces/pack-pane.js';
import type { PanePieces } from '../../pieces/pane-pieces.js';
import { CALL, DrawCalls } from '../../render/draw-calls.js';
import { type BlurredPicture, type CutSource, PaneCut } from '../../render/fill/pane-cut.js';
import type { Profile } from '../../render/fill/profile.js';
import type { TextureSet, TextureSets } from '../textures/texture-sets.js';
import { pixiIsAtLeast } from '../textures/version.js';
import { BackdropCopy } from './backdrop-copy.js';
import { BlendRun } from './blend-run.js';
import type { DrawContext } from './draw-context.js';
import {
  BATCH,
  CLIPS,
  DIVIDES,
  HAS_GRAY,
  IS_BLURRED,
  IS_GRADED,
  Materials,
  variantOfBlend,
  WHITENS,
} from './materials.js';
import type { OffscreenPass } from './offscreen.js';
import { type BlurSource, PaneBlur } from './pane-blur.js';
import { QuadBuffers } from './quad-buffers.js';
import { TableTexture } from './table-texture.js';
import { updateRawTexels } from './upload.js';

export class PaneRenderer implements CutSource, BlurSource {
  /** The host's handle on the layer, in screen px. The engine never sets its filters, mask or transform. */
  readonly root: Container;
  private readonly body = new Container();
  private space: Container | null = null;
  private readonly runs: BlendRun[] = [];
  private readonly calls = new DrawCalls();
  sets: TextureSets;
  private buffers: QuadBuffers | null = null;
  private blur: PaneBlur | null = null;
  private table: TableTexture | null = null;
  private backdrop: BackdropCopy | null = null;
  /** The part of the shader's variant that changes the layer's colours by more than a tint. */
  grading = 0;
  /** The inputs that the runs' materials were made from. */
  private mirrorForm = 0;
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

  get blurred(): BlurredPicture | null {
    return this.blur?.pictures[0] ?? null;
  }

  profileOf(image: number): Profile | null {
    return this.sets.profileOf(image);
  }

  isSolid(image: number): boolean {
    return this.sets.fading?.painter.mix.isSolid ?? this.profileOf(image)?.isSolid ?? false;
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
    if (this.sets.needsRefresh) context.textures.refresh(this.sets);
    if (this.sets.fading?.painter.paint()) updateRawTexels(context.renderer, this.sets.fading.texture.source);
    const key = 2 * this.sets.version + (style.pixelArt ? 1 : 0);
    let changed = key !== this.materialKey;
    if (changed) this.dropMaterials();
    if (changed) this.blur?.watch(this.sets.list);
    this.materialKey = key;
    this.grading = gradingOf(layer);
    if ((pane.blurReach > 0 && !pane.surface?.mirror) !== (this.blur !== null)) {
      this.toggleBlur();
      changed = true;
    }
    if (pieces && this.upload(pieces)) changed = true;
    if (pane.surface) this.prepareSurface(pane.surface);
    const batches = pane.surface?.batches ?? null;
    const image = layer.surface?.image ?? 0;
    const order = pieces?.order.changes ?? 0;
    changed ||= style.blend !== this.plannedBlend || image !== this.plannedImage || order !== this.plannedOrder;
    // A batch's next frame may be in another texture set.
    if (changed || (batches !== null && this.sets.list.length > 1)) {
      this.plannedBlend = style.blend;
      this.plannedImage = image;
      this.plannedOrder = order;
      this.calls.plan(pane, this.sets.list.length);
      this.assignRuns();
    }
    if (this.blur === null) return;
    // A canvas can be read only if that is begun before it is uploaded, which the blur would do.
    if (layer.surface && this.cut && !pane.hasManyQuads && this.calls.length > 0) this.profileOf(image);
    this.blur.layout.isStale ||= changed;
    if (layer.now.Layer.opacity[layer.entity] > 0 && this.root.visible) this.blur.update(this.runs.length);
  }

  private prepareSurface(surface: PaneSurface): void {
    const { context } = this;
    surface.pack();
    const { batches, table } = surface;
    for (let i = 0; batches !== null && i < batches.length; i++) context.reserveNumbered(batches[i].count());
    if (table !== (this.table?.table ?? null)) {
      this.dropMaterials();
      this.table?.source.destroy();
      this.table = table && new TableTexture(table);
    }
    this.table?.update(context.renderer);
    if (!surface.mirror) return;
    this.backdrop ??= this.newBackdrop();
    if (surface.mirror.form !== this.mirrorForm) this.dropMaterials();
    this.mirrorForm = surface.mirror.form;
  }

  private newBackdrop(): BackdropCopy {
    return new BackdropCopy(this.context.renderer, () => this.dropMaterials());
  }

  dropMaterials(): void {
    for (const run of this.runs) run.materials.clear();
  }

  private toggleBlur(): void {
    this.blur?.destroy();
    this.blur = this.blur ? null : new PaneBlur(this.context, this.pane, this);
    this.blur?.watch(this.sets.list);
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
      if (quads.effects !== this.effects) this.dropMaterials();
      this.effects = quads.effects;
    } else if (fresh.all || fresh.length > 0) this.buffers.uploadQuads(fresh);
    else if (order.changes === this.plannedOrder) return false;
    this.buffers.uploadOrder(order);
    fresh.clear();
    return true;
  }

  /**
   * Splits the draw calls into runs. A new run starts at each change of advanced blend mode, or under a blur of any
   * mode.
   */
  private assignRuns(): void {
    const { runs, calls } = this;
    const firstOwn = this.blur ? 0 : FIRST_ADVANCED_BLEND;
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
    const { context, pane } = this;
    const materials = new Materials(context, pane, () => (this.table ?? this.backdrop)?.source ?? null);
    this.runs.push(new BlendRun(this.body, pane.viewport, materials, (run) => this.draw(run)));
  }

  /** The blend mode that all the pane's draw calls share, if there is one. */
  get soleBlend(): BlendMode | undefined {
    const isMixed = this.calls.length === 0 || this.runs.length > 1 || (this.pane.layer.pool?.blend ?? 0) < 0;
    return isMixed ? undefined : this.blendOf(0, this.runs[0]);
  }

  private blendOf(call: number, { node }: BlendRun): BlendMode {
    const own = this.calls.items[call + 3];
    const mode = premultiplied(own === 0 ? node.groupBlendMode : BLEND_MODES[own]);
    return mode === 'none' && isFiltered(this.pane) ? 'normal' : mode;
  }

  private draw(run: BlendRun): void {
    const { pane, context } = this;
    const { from, to, node } = run;
    if (!pane.shown || this.sets.stale || from >= to) return;
    const mirror = pane.surface?.mirror;
    if (mirror) this.backdrop?.take(mirror, pane.viewport, context.uniforms.screenToClip(node));
    const isCut = context.saver?.draw(this, run, this.blendOf(from, run));
    if (isCut && (this.blur !== null || !pane.surface?.overlay)) return;
    const variant = this.grading | (context.uniforms.mustClip(pane, node) ? CLIPS : 0);
    if (this.blur !== null) this.drawBlurred(run, variant);
    else
      for (let call = isCut ? from + CALL : from; call < to; call += CALL)
        this.drawCall(run, call, this.blendOf(call, run), variant, null);
  }

  private drawBlurred(run: BlendRun, given: number): void {
    const { context, pane } = this;
    const picture = this.blur?.pictures[this.runs.indexOf(run)];
    if (!picture) return;
    const blend = this.blendOf(run.from, run);
    const variant = given | IS_BLURRED | variantOfBlend(blend) | (blend === 'min' ? WHITENS : 0);
    const material = run.materials.get(picture.set, variant);
    context.uniforms.placeRect(picture.rect);
    if (context.uniforms.write(material, pane, run.node, variant))
      context.draw(context.unitQuad.geometry, material.shader, blend, 0, 1);
  }

  drawSharp(index: number, pass: OffscreenPass): void {
    const run = this.runs[index];
    for (let call = run.from; call < run.to && !this.sets.stale; call += CALL) {
      const blend = blendAmongPieces(this.blendOf(call, run), this.context.renderer);
      this.drawCall(run, call, blend, blend === 'add-npm' ? DIVIDES : 0, pass);
    }
  }

  /** @param pass the pass into a picture that is to be blurred, or null for a draw onto the stage */
  private drawCall(run: BlendRun, call: number, blend: BlendMode, given: number, pass: OffscreenPass | null): void {
    const { pane, context } = this;
    const { surface, pieces, view } = pane;
    const { uniforms } = context;
    const { items } = this.calls;
    const batch = surface?.batches?.[items[call]];
    const buffers = batch ? context.numberedQuads : surface ? context.unitQuad : this.buffers;
    const quads = batch ? Math.min(batch.count(), context.numberedQuads?.capacity ?? 0) : items[call + 1];
    if (!buffers || quads === 0) return;
    const whitens = blend === 'min' && isFiltered(pane) ? WHITENS : 0;
    const variant = given + variantOfBlend(blend) + whitens + (surface ? BATCH * items[call] : 0);
    const material = run.materials.get(this.sets.list[items[call + 2]], variant);
    if (pieces) uniforms.placeQuads(material.values, pieces.quads);
    else if (batch) uniforms.placeBatch(view);
    else {
      const quad = (items[call] > 0 ? surface?.overlay : surface) as PaneSurface | Overlay;
      if (!uniforms.placeSurface(quad, view, this.roundPixels && pass === null)) return;
    }
    if (pass !== null) uniforms.writeUncolored(material, pane, pass.node);
    else if (!uniforms.write(material, pane, run.node, variant)) return;
    context.draw(buffers.geometry, material.shader, blend, surface ? 0 : items[call], quads);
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
    this.blur?.destroy();
    this.table?.source.destroy();
    this.backdrop?.destroy();
    this.body.destroy();
    this.root.destroy();
    this.buffers?.destroy();
  }
}

/** With blur, grayscale or a wash, transparent texels leave the backdrop alone even under 'none' and 'min'. */
function isFiltered({ layer: { now, entity } }: Pane): boolean {
  return now.Layer.blur[entity] > 0 || now.Layer.washAmount[entity] > 0 || now.Layer.grayscale[entity] > 0;
}

/** A layer that moods may grade is graded all along, so that no shader has to be compiled in the middle of a change. */
function gradingOf({ engine, now, entity, mix }: Layer): number {
  if (now.Layer.grayscale[entity] > 0 || mix?.hasGray) return IS_GRADED | HAS_GRAY;
  return engine.moods.air.isUsed || now.Layer.washAmount[entity] > 0 || mix?.hasWash ? IS_GRADED : 0;
}

/** The pieces of a blurred run are drawn on a transparent texture, which then takes their blend mode to the backdrop. */
function blendAmongPieces(mode: BlendMode, { type }: Renderer): BlendMode {
  // Older pixi on WebGPU gets alpha wrong for 'add'.
  if (mode === 'add' && type === RendererType.WEBGPU && !pixiIsAtLeast(23)) return 'add-npm';
  return mode === 'add' || mode === 'screen' || mode === 'max' ? mode : 'normal';
}

/** Our shaders premultiply, whatever their textures hold. */
function premultiplied(blend: BlendMode): BlendMode {
  return blend === 'normal-npm' ? 'normal' : blend === 'add-npm' ? 'add' : blend === 'screen-npm' ? 'screen' : blend;
}
