import type { ParallaxComponents } from '../components/stores.js';
import { draw } from '../math/random.js';
import { CLEAN, DELETE } from './events.js';
import {
  COIN,
  DRAW_FLIP_X,
  DRAW_FLIP_Y,
  HEIGHT,
  OPACITY,
  type Place,
  ROTATION,
  SCALE,
  SCALE_X,
  SCALE_Y,
  WIDTH,
  X,
  Y,
} from './placement/template.js';
import type { Pool } from './pool.js';

/** An entity for a new piece: one that the pool has parked, or else a new one. */
export function takeEntity(pool: Pool): number {
  const { engine, events, hostComponents, budget } = pool.pieces;
  for (;;) {
    if (pool.parked.length === 0 && budget.entities >= budget.max) takeFromOtherPool(pool);
    if (pool.parked.length === 0) break;
    const eid = pool.parked.pop();
    // A host's query lists parked pieces too, so the host may have given this one components, or even relations.
    if (!hostComponents.differ(eid)) return eid;
    if (!hostComponents.isRelated(eid)) {
      events.queue(CLEAN, eid);
      return eid;
    }
    events.queue(DELETE, eid);
    pool.disown(eid);
  }
  const eid = engine.entities.create();
  // If the records already have this id, its old piece was removed through another world on the same entity index.
  if (eid < pool.pieces.records.layer.length) pool.pieces.forget(eid);
  pool.own(eid);
  events.queueNewEntity(eid);
  return eid;
}

function takeFromOtherPool(pool: Pool): void {
  for (const other of pool.pieces.pools.values()) {
    if (other.parked.length === 0) continue;
    const eid = other.parked.pop();
    other.publishCounts();
    pool.pieces.records.layer[eid] = pool.layer.entity;
    pool.parked.push(eid);
    return;
  }
}

/** Writes the Position and Sprite of the piece described by `place`. */
export function writePiece({ Position, Sprite }: ParallaxComponents, eid: number, place: Place): void {
  const { template, values } = place;
  Position.x[eid] = place.x + values[X];
  Position.y[eid] = place.y + values[Y];
  Sprite.image[eid] = template.image;
  Sprite.width[eid] = values[WIDTH] * values[SCALE_X];
  Sprite.height[eid] = values[HEIGHT] * values[SCALE_Y];
  Sprite.scale[eid] = values[SCALE];
  Sprite.anchorX[eid] = template.anchorX;
  Sprite.anchorY[eid] = template.anchorY;
  Sprite.rotation[eid] = values[ROTATION];
  Sprite.pivotX[eid] = template.pivotX;
  Sprite.pivotY[eid] = template.pivotY;
  Sprite.opacity[eid] = values[OPACITY];
  Sprite.tint[eid] = template.tint;
  Sprite.flipX[eid] = template.flipX === COIN ? draw(place.seed, DRAW_FLIP_X) & 1 : template.flipX;
  Sprite.flipY[eid] = template.flipY === COIN ? draw(place.seed, DRAW_FLIP_Y) & 1 : template.flipY;
  Sprite.zIndex[eid] = template.zIndex;
  Sprite.visible[eid] = 1;
}
