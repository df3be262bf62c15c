import { Images } from '../images/images.js';
import type { Layer } from '../layers/layer.js';
import { touchAll } from '../pieces/changes.js';
import { Pieces } from '../pieces/pieces.js';
import { clearPlaces, freePiecesOf } from '../pieces/sharing.js';
import { Group } from '../placement/group.js';
import { extentOf } from '../placement/placement.js';
import { reachOf } from '../placement/template.js';
import type { Engine } from '../world/engine.js';
import type { Content } from './build-layer.js';
import { Equipment } from './motion-kit.js';

/** Gives a layer that has its entity the content that was built for it. */
export function fillLayer(engine: Engine, layer: Layer, content: Content): void {
  const { frames, tile = null, placement = null, templates } = content;
  const { Sprite } = engine.components;
  const { frames: oldFrames, tile: oldTile } = layer;
  layer.config = content.config.given;
  layer.seed = content.seed;
  layer.frames = frames;
  layer.tile = tile;
  layer.base = content.base?.removed ? null : (content.base ?? null);
  layer.framing.ends.set(content.ends);
  if (tile && oldTile) {
    const { velocityX, velocityY, driftX, driftY } = oldTile;
    Object.assign(tile, { velocityX, velocityY, driftX, driftY });
  }
  content.clip?.start(0);

  const pool = engine.use(Pieces).pools.get(layer.entity);
  if (pool) {
    const free = freePiecesOf(pool);
    pool.placement = placement;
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
      pool.noteBlend(pool.pieces.records.blend[eid]);
    }
    for (const { ground, quads } of layer.base ? [] : pool.panes) ground.tile = quads.lift = null;
    pool.extent += pool.panes[0]?.ground.height ?? 0;
    engine.use(Equipment).kit?.configureMotion(pool, templates);
    touchAll(pool);
  }
  engine.use(Images).backend?.bind(frames);
}

/** Swaps the content of a layer that is in use. Its scenery is recycled now and placed anew at the next step; free pieces stay. */
export function refillLayer(engine: Engine, layer: Layer, content: Content): void {
  const { pools, events, layers } = engine.use(Pieces);
  const pool = pools.get(layer.entity);
  if (layer.removed) return;
  if (pool) clearPlaces(pool);
  // The hooks hear of the old pieces while their images and keys can still be read.
  events.flush();
  if (layer.removed) return;
  // The places that were removed belong to the old seed's scenery.
  if (pool && content.seed !== layer.seed) pool.removed = null;
  fillLayer(engine, layer, content);
  layer.effect?.configure(content.config, content.templates);
  layers.rebuilds++;
}
