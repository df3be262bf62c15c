import { badArgument } from '../config/errors.js';
import { engineOf, type ParallaxWorld } from '../ecs/engine.js';
import { touch, touchAll } from './changes.js';
import { Pieces } from './pieces.js';

/**
 * Has pieces drawn anew after their Position or Sprite was written by hand. A change lasts until its piece is recycled.
 * @param piece a piece; or a layer's entity or id, for all its pieces in one pass
 */
export function markChanged(world: ParallaxWorld, piece: number | string): void {
  const pieces = engineOf(world).use(Pieces);
  const { layers, pools, records } = pieces;
  if (typeof piece === 'string' || layers.byEntity.has(piece)) {
    const pool = pools.get(layers.require(piece).entity);
    if (pool) touchAll(pool);
    return;
  }
  const pool = pieces.poolOfLive(piece);
  if (pool) touch(pool, piece);
  else if (!Number.isInteger(piece) || !records.layer[piece])
    throw badArgument('piece', piece, 'the entity of a piece, or a layer');
}
