import { engineOf } from '../ecs/engine.js';
import type { LayerRef } from '../layers/layers.js';
import type { ParallaxWorld } from '../world.js';
import type { Pool } from './pool.js';
import { FREE_RANK } from './records.js';

/**
 * The entities of a layer's live pieces, in no set order. As with bitecs's `query`, the list is reused: it is good until
 * the next call for that layer, and pieces may be removed while looping over it.
 */
export function piecesOf(world: ParallaxWorld, layer: LayerRef): readonly number[] {
  const { pool } = engineOf(world).layers.require(layer);
  return pool ? livePiecesOf(pool) : NONE;
}

const NONE: readonly number[] = Object.freeze([]);

function livePiecesOf(pool: Pool): readonly number[] {
  const { list, panes, pieces, free } = pool;
  const { lacksSprite } = pieces.records;
  if (!pool.listStale) return list;
  let length = 0;
  for (let i = 0; i < panes.length; i++) {
    const { owners } = panes[i].slots;
    for (let slot = 0; slot < owners.length; slot++) {
      const eid = owners[slot];
      let isNew = eid !== 0 && lacksSprite[eid] === 0;
      for (let j = 0; j < i && isNew; j++) isNew = panes[j].slots.find(pieces.placeOf(eid)) < 0;
      if (isNew) list[length++] = eid;
    }
  }
  for (let i = 0; i < free.owners.length; i++) {
    if (free.owners[i] !== 0 && lacksSprite[free.owners[i]] === 0) list[length++] = free.owners[i];
  }
  // Setting the length would let V8 shrink the list's storage, only to allocate it again.
  while (list.length > length) list.pop();
  pool.listStale = false;
  return list;
}

/**
 * A string that stands for a piece's layer and place: the same when it comes back into view, and in any world with that
 * scene. It is still available to hooks and observers during the piece's recycling.
 */
export function pieceKey(world: ParallaxWorld, piece: number): string {
  const pieces = engineOf(world).pieces;
  const pool = pieces.requirePoolOf(piece);
  const place = pieces.placeOf(piece);
  const { rank, col, row } = place;
  const name =
    rank !== FREE_RANK
      ? `${pool.placement?.entryAt(place)},${col},${row}`
      : row < 0
        ? `own${-1 - row}`
        : `emitted${row}`;
  return `${pool.layer.id}:${name}`;
}
