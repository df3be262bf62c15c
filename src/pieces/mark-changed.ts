import { badArgument } from '../config/errors.js';
import { engineOf } from '../ecs/engine.js';
import type { ParallaxWorld } from '../world.js';

/**
 * Redraws pieces after their Position or Sprite was written directly. A change lasts until the piece is recycled.
 * @param piece a piece; or a layer's entity or id, for all its pieces in one pass
 */
export function markChanged(world: ParallaxWorld, piece: number | string): void {
  const { layers, pieces } = engineOf(world);
  if (typeof piece === 'string' || layers.byEntity.has(piece)) {
    layers.require(piece).pool?.touchAll();
    return;
  }
  const pool = pieces.poolOfLive(piece);
  if (pool) pool.touch(piece);
  else if (!Number.isInteger(piece) || !pieces.records.layer[piece])
    throw badArgument('piece', piece, 'the entity of a piece, or a layer');
}
