import type { Engine } from '../ecs/engine.js';
import { Images } from '../layers/images.js';
import type { Layer } from '../layers/layer.js';
import { Layers } from '../layers/layers.js';
import type { Content } from './build-layer.js';
import { Equipment } from './equipment.js';

/** Gives a layer that has its entity the content that was built for it. */
export function fillLayer(engine: Engine, layer: Layer, content: Content): void {
  const { frames, tile = null } = content;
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
  engine.use(Equipment).pieceLayers?.fill(layer, content, oldFrames);
  engine.use(Images).backend?.bind(frames);
}

/** Swaps the content of a layer that is in use. Its scenery is recycled now and placed anew at the next step; free pieces stay. */
export function refillLayer(engine: Engine, layer: Layer, content: Content): void {
  if (layer.removed) return;
  engine.use(Equipment).pieceLayers?.clear(layer, content.seed);
  // A hook may have removed it.
  if (layer.removed) return;
  fillLayer(engine, layer, content);
  layer.effect?.configure(content.config, content.templates);
  engine.use(Layers).rebuilds++;
}
