import { type Bounds, Container, RenderContainer } from 'pixi.js';
import { BLEND_MODES, FIRST_ADVANCED_BLEND } from '../../images/frames.js';
import type { Pane } from '../../layers/pane.js';
import { packPane } from '../../systems/render.js';
import type { Pages } from '../textures/texture-sets.js';
import { RUN, Runs } from './draw-calls.js';
import type { Studio } from './draw-context.js';
import type { LayerFilters } from './filters.js';
import { Material } from './material.js';
import { QuadBuffers } from './quad-buffers.js';

/** A display object that draws some of a painter's runs. There is one, unless advanced blend modes need their own. */
class Part extends RenderContainer {
  from = 0;
  to = 0;

  constructor(private readonly painter: Painter) {
    super({ label: 'pieces' });
  }

  override render(): void {
    this.painter.draw(this);
  }

  /** The viewport, which tells filters and masks what area to work on. */
  override get bounds(): Bounds {
    const { x, y, width, height } = this.painter.pane.viewport;
    this._bounds.set(x, y, x + width, y + height);
    return this._bounds;
  }
}

/** Draws one pane. */
export class Painter {
  /** The host's handle on the layer, in screen px. The engine never sets its filters, mask or transform. */
  readonly root: Container;
  private readonly body = new Container();
  private space: Container | null = null;
  private readonly parts: Part[] = [];
  private readonly runs = new Runs();
  private readonly pages: Pages;
  private buffers: QuadBuffers | null = null;
  private filters: LayerFilters | null = null;
  /** By page, made on first use; and what they were made for. */
  private readonly materials: (Material | undefined)[] = [];
  private materialKey = -1;
  private plannedBlend = -1;
  private plannedImage = -1;
  private plannedFirst = -1;
  private plannedCount = -1;
  private visible = true;

  constructor(
    private readonly studio: Studio,
    readonly pane: Pane,
  ) {
    this.root = new Container({ label: pane.layer.id });
    this.root.addChild(this.body);
    this.pages = studio.textures.pagesOf(pane.layer);
  }

  /** A container that moves with the layer. */
  layerSpace(): Container {
    this.space ??= this.root.addChild(new Container({ label: 'layer space' }));
    this.placeSpace(this.space);
    return this.space;
  }

  /** Catches up with the world, before each render. */
  sync(): void {
    const { pane, studio, pages } = this;
    const { layer, roster } = pane;
    if (this.root.destroyed) return;
    if (layer.visible !== this.visible) this.root.visible = this.visible = layer.visible;
    if (this.space) this.placeSpace(this.space);
    if (!pane.shown) return;
    this.syncFilters();
    const key = 4 * pages.frames + (layer.pixelArt ? 2 : 0) + (studio.clip ? 1 : 0);
    let changed = key !== this.materialKey;
    if (changed) this.dropMaterials();
    this.materialKey = key;
    if (roster.owners.length > 0 && this.upload()) changed = true;
    const image = layer.tile?.image ?? 0;
    if (
      changed ||
      layer.blend !== this.plannedBlend ||
      image !== this.plannedImage ||
      roster.first !== this.plannedFirst ||
      roster.count !== this.plannedCount
    ) {
      this.plannedBlend = layer.blend;
      this.plannedImage = image;
      this.plannedFirst = roster.first;
      this.plannedCount = roster.count;
      this.runs.plan(pane, pages.list.length);
      this.dealRuns();
    }
  }

  /** @returns whether anything changed */
  private upload(): boolean {
    const { pane } = this;
    const { quads, roster } = pane;
    // Pieces may have been added or removed since the step.
    packPane(pane);
    const { fresh } = quads;
    if (this.buffers?.words !== quads.words || this.buffers.roster !== roster) {
      this.buffers?.destroy();
      this.buffers = QuadBuffers.of(quads.words, roster);
    } else if (fresh.all || fresh.length > 0) this.buffers.uploadQuads(fresh);
    else return false;
    this.buffers.uploadOrder(roster);
    fresh.clear();
    return true;
  }

  /** Gives each stretch of runs that share an advanced blend mode, or have none, to one part. */
  private dealRuns(): void {
    const { parts, runs } = this;
    let used = 0;
    let last = -1;
    for (let run = 0; run < runs.length; run += RUN) {
      const advanced = runs.items[run + 3] >= FIRST_ADVANCED_BLEND ? runs.items[run + 3] : 0;
      if (advanced !== last) {
        if (used === parts.length) parts.push(this.body.addChild(new Part(this)));
        parts[used].blendMode = BLEND_MODES[advanced];
        parts[used++].from = run;
        last = advanced;
      }
      parts[used - 1].to = run + RUN;
    }
    for (; used < parts.length; used++) {
      parts[used].to = 0;
      parts[used].blendMode = 'inherit';
    }
  }

  draw(part: Part): void {
    const { pane, studio, pages, materials } = this;
    const { items } = this.runs;
    const buffers = pane.layer.tile ? studio.unitQuad : this.buffers;
    if (!buffers || !pane.shown || pages.frames < pane.layer.frames.length) return;
    for (let run = part.from; run < part.to; run += RUN) {
      const page = items[run + 2];
      if (!pages.list[page].usable) continue;
      materials[page] ??= new Material(studio.renderer, pages.list[page], pane.layer.pixelArt, studio.clip);
      const material = materials[page];
      if (!studio.uniforms.write(material.values, pane, part, studio.renderer, studio.clip)) continue;
      const blend = items[run + 3] === 0 ? part.groupBlendMode : BLEND_MODES[items[run + 3]];
      studio.draw(buffers.geometry, material.shader, blend, items[run], items[run + 1]);
    }
  }

  private dropMaterials(): void {
    for (const material of this.materials) material?.destroy();
    this.materials.length = 0;
  }

  private syncFilters(): void {
    const { studio } = this;
    const { layer } = this.pane;
    if (!this.filters && layer.filtered) {
      if (studio.Filters) this.filters = new studio.Filters(this.body);
      else studio.loadFilters();
    }
    this.filters?.update(layer);
  }

  private placeSpace(space: Container): void {
    const { view } = this.pane;
    if (space.destroyed) return;
    space.pivot.set(view.centerX, view.centerY);
    space.position.set(view.screenX, view.screenY);
    space.scale.set(view.zoom);
    space.rotation = view.angle;
  }

  /** The host's own children are let go, not destroyed. */
  destroy(): void {
    this.space?.destroy();
    this.body.destroy({ children: true });
    this.root.destroy();
    this.dropMaterials();
    this.filters?.destroy();
    this.buffers?.destroy();
  }
}
