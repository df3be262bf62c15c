import type { Checked } from '../config/layer-options.js';
import type { Engine } from '../ecs/engine.js';
import { Group } from '../kinds/group/placement.js';
import { requireSkyline } from '../kinds/tile/skyline.js';
import type { Tile } from '../kinds/tile/tile.js';
import { Images } from '../layers/images.js';
import type { Layer } from '../layers/layer.js';
import { touchAll } from '../pieces/changes.js';
import { PiecePasses } from '../pieces/passes/passes.js';
import { Pieces } from '../pieces/pieces.js';
import { extentOf } from '../pieces/placement/placement.js';
import { reachOf } from '../pieces/placement/template.js';
import { Pool } from '../pieces/pool.js';
import { clearPlaces, freePiecesOf } from '../pieces/sharing.js';
import type { Frames } from '../render/frames.js';
import type { Content } from './build-layer.js';
import type { Target } from './build-picture.js';
import { buildTemplate } from './build-piece.js';
import { buildPlacement } from './build-placement.js';
import { Equipment } from './equipment.js';

/** The part of a layer's life that tiles do without. All code for pieces is reached through this. */
export class PieceLayers {
  readonly pieces: Pieces;

  constructor(private readonly engine: Engine) {
    this.pieces = engine.use(Pieces);
    engine.passes = engine.use(PiecePasses);
    engine.use(Equipment).pieceLayers = this;
  }

  build(
    target: Target,
    config: Exclude<Checked, Checked<'tile'>>,
    seed: number,
    path: string,
  ): Pick<Content, 'templates' | 'placement' | 'ends'> {
    const templates = config.pieces.map((piece, index) => buildTemplate(target, piece, `${path}.pieces[${index}]`));
    return { templates, ...buildPlacement(this.engine, config, templates, seed, path) };
  }

  requireSkyline(tile: Tile, frames: Frames, path: string): void {
    requireSkyline(this.engine.use(Images), tile, frames, path);
  }

  /** For a layer that has just got its entity. A tile gets none. */
  addPool(layer: Layer): Pool | undefined {
    const { pools } = this.pieces;
    if (layer.kind === 'tile') pools.delete(layer.entity);
    else pools.set(layer.entity, new Pool(this.pieces, layer));
    return pools.get(layer.entity);
  }

  /** @param oldFrames those that its free pieces' images count in */
  fill(layer: Layer, { frames, placement, templates }: Content, oldFrames: Frames): void {
    const { pools, components, records } = this.pieces;
    const { Sprite } = components;
    const pool = pools.get(layer.entity);
    if (!pool) return;
    const free = freePiecesOf(pool);
    pool.placement = placement ?? null;
    pool.group = placement instanceof Group ? placement : null;
    pool.levels = [...new Set(templates.map(({ zIndex }) => zIndex))].sort((a, b) => a - b);
    // An emitter's queue holds one zIndex.
    pool.anyOrder = !placement && free.some((eid) => Sprite.zIndex[eid] !== pool.levels[0]);
    pool.extent = placement?.extent ?? extentOf(reachOf(templates));
    pool.blend = undefined;
    for (const { blend } of templates) pool.noteBlend(blend);
    for (const eid of free) {
      const frame = oldFrames.list[Sprite.image[eid]];
      if (frame) Sprite.image[eid] = frames.add(frame);
      pool.noteBlend(records.blend[eid]);
    }
    for (const { ground, quads } of layer.base ? [] : pool.panes) ground.tile = quads.lift = null;
    pool.extent += pool.panes[0]?.ground.height ?? 0;
    this.engine.use(Equipment).kit?.configureMotion(pool, templates);
    touchAll(pool);
  }

  /** Recycles a layer's scenery, before it gets the content of some seed. */
  clear(layer: Layer, seed: number): void {
    const { pools, events } = this.pieces;
    const pool = pools.get(layer.entity);
    if (pool) clearPlaces(pool);
    // The hooks hear of the old pieces while their images and keys can still be read.
    events.flush();
    // The places that were removed belong to the old seed's scenery.
    if (pool && seed !== layer.seed) pool.removed = null;
  }
}
