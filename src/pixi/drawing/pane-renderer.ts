import { Container } from 'pixi.js';
import { BLEND_MODES, type BlendMode, FIRST_ADVANCED_BLEND } from '../../config/blend-modes.js';
import type { Tile } from '../../kinds/tile/tile.js';
import type { Pane } from '../../layers/pane.js';
import type { PanePieces } from '../../pieces/pane-pieces.js';
import { CALL, DrawCalls } from '../../render/draw-calls.js';
import type { MotionProgram } from '../../render/vertices/quad-motion.js';
import type { TextureSets } from '../textures/texture-sets.js';
import { BlendRun } from './blend-run.js';
import type { DrawContext } from './draw-context.js';
import type { LayerFilters } from './filters.js';
import { QuadBuffers } from './quad-buffers.js';

/** Draws one pane. */
export class PaneRenderer {
  /** The host's handle on the layer, in screen px. The engine never sets its filters, mask or transform. */
  readonly root: Container;
  private readonly body = new Container();
  private space: Container | null = null;
  private readonly runs: BlendRun[] = [];
  private readonly calls = new DrawCalls();
  sets: TextureSets;
  private buffers: QuadBuffers | null = null;
  private filters: LayerFilters | null = null;
  /** What the runs' materials were made for. */
  private materialKey = -1;
  private program: MotionProgram | null = null;
  private plannedBlend = -1;
  private plannedImage = -1;
  private plannedFirst = -1;
  private plannedCount = -1;
  private visible = true;
  private passed = false;

  /** @param pieces undefined for a tile */
  constructor(
    readonly context: DrawContext,
    readonly pane: Pane,
    readonly pieces: PanePieces | undefined,
  ) {
    this.root = new Container({ label: pane.layer.id });
    this.root.addChild(this.body);
    this.sets = context.textures.setsOf(pane.layer.frames);
    this.addRun();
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

  /** Catches up with the world, before each render. */
  sync(): void {
    const { pane, context, pieces } = this;
    const { layer } = pane;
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
    pieces.pack();
    const { fresh } = quads;
    if (this.buffers?.words !== quads.words || this.buffers.slots !== slots) {
      this.buffers?.destroy();
      this.buffers = QuadBuffers.of(this.context.upload, quads, slots);
      if (quads.program !== this.program) for (const run of this.runs) run.dropMaterials();
      this.program = quads.program;
    } else if (fresh.all || fresh.length > 0) this.buffers.uploadQuads(fresh);
    else return false;
    this.buffers.uploadOrder(slots);
    fresh.clear();
    return true;
  }

  /** Gives each stretch of draw calls to a run: one for each advanced blend mode, or under filters for any. */
  private dealCalls(): void {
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

  /** The blend mode of all its draw calls in this render, if they share one. */
  get soleBlend(): BlendMode | undefined {
    const isMixed = this.calls.length === 0 || (this.pieces?.pool.blend ?? 0) < 0;
    return isMixed ? undefined : this.blendOf(0, this.runs[0]);
  }

  private blendOf(call: number, { node }: BlendRun): BlendMode {
    const own = this.calls.items[call + 3];
    return premultiplied(own === 0 ? node.groupBlendMode : BLEND_MODES[own]);
  }

  private draw(run: BlendRun): void {
    const { pane, context, sets, filters, pieces, program } = this;
    const { from, to, node } = run;
    const { layer } = pane;
    const { uniforms } = context;
    const { items } = this.calls;
    const buffers = layer.tile ? context.unitQuad : this.buffers;
    if (!buffers || !pane.shown || sets.stale || from >= to) return;
    for (let call = from; call < to; call += CALL) {
      const blend = filters ? filters.takeBlend(this.blendOf(call, run)) : this.blendOf(call, run);
      if (call === from && context.saver?.draw(this, run, blend)) return;
      const clip = uniforms.mustClip(pane, node);
      const material = run.materialFor(context.renderer, sets.list[items[call + 2]], layer, clip, blend, program);
      const { values } = material;
      if (pieces) uniforms.placeQuads(values, pieces.quads);
      else if (!uniforms.placeTile(values, pane, layer.tile as Tile)) return;
      if (!uniforms.write(values, pane, node, clip)) return;
      if (program) pieces?.pool.motion?.writeUniforms(values, material.motionAt);
      context.draw(buffers.geometry, material.shader, blend, items[call], items[call + 1]);
    }
  }

  /** @returns whether the runs were made anew */
  private syncFilters(): boolean {
    const { context } = this;
    if (!context.Filters) {
      context.loadFilters().catch(context.onLoadError);
      return false;
    }
    this.filters ??= new context.Filters(context.renderer, this.body, this.pane);
    const blend = this.pieces?.pool.blend || this.pane.layer.style.blend;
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

  /** The host's own children are let go, not destroyed. */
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
