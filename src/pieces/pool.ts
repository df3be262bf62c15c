import { addComponent, addEntity, removeEntity } from 'bitecs';
import { growStores } from '../components/stores.js';
import type { Layer } from '../layers/layer.js';
import { draw } from '../math/random.js';
import {
  COIN,
  DRAW_FLIP_X,
  DRAW_FLIP_Y,
  HEIGHT,
  OPACITY,
  ROTATION,
  SCALE,
  SCALE_X,
  SCALE_Y,
  type Spot,
  WIDTH,
  X,
  Y,
} from '../placement/template.js';
import type { State } from '../world/engine.js';

/*
 * Adding or removing a bitecs entity costs microseconds and kilobytes of garbage, so pieces are parked and reused.
 * Each layer has its own pool, which keeps the ids of neighbouring pieces, and so their data, close together.
 */

/** Brings a piece to life as the spot describes it. The caller has made sure that `maxPieces` allows one more. */
export function takePiece(state: State, layer: Layer, spot: Spot): number {
  if (layer.pool.length === 0) refill(state, layer);
  const eid = layer.pool.pop();
  const { Position, Sprite } = state.components;
  const { ledger } = state;
  const { template, values } = spot;
  Position.x[eid] = spot.x + values[X];
  Position.y[eid] = spot.y + values[Y];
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
  Sprite.flipX[eid] = template.flipX === COIN ? draw(spot.seed, DRAW_FLIP_X) & 1 : template.flipX;
  Sprite.flipY[eid] = template.flipY === COIN ? draw(spot.seed, DRAW_FLIP_Y) & 1 : template.flipY;
  Sprite.zIndex[eid] = template.zIndex;
  Sprite.visible[eid] = 1;
  ledger.rank[eid] = spot.rank;
  ledger.col[eid] = spot.col;
  ledger.row[eid] = spot.row;
  ledger.blend[eid] = template.blend;
  state.births = (state.births & 0xfffffff) + 1;
  ledger.birth[eid] = state.births;
  layer.live++;
  if (template.animation !== null) template.animation.start(eid);
  if (state.hooks.onSpawn.length > 0) state.hooks.queue(eid);
  return eid;
}

/** Returns a piece that no pane holds any more to its pool. */
export function parkPiece(state: State, layer: Layer, eid: number): void {
  state.components.Sprite.visible[eid] = 0;
  state.ledger.birth[eid] = 0;
  layer.live--;
  layer.pool.push(eid);
  if (state.hooks.onRecycle.length > 0) state.hooks.queue(eid);
}

/** Writes the layer's Spawner component. */
export function publishCounts(state: State, layer: Layer): void {
  const { Spawner } = state.components;
  Spawner.live[layer.entity] = layer.live;
  Spawner.parked[layer.entity] = layer.pool.length;
}

/** Takes a parked piece off the engine's books. */
export function disown(state: State, eid: number): void {
  state.ledger.layer[eid] = 0;
  state.pieces--;
}

export function emptyPool(state: State, layer: Layer): void {
  while (layer.pool.length > 0) {
    const eid = layer.pool.pop();
    if (state.ledger.layer[eid] !== layer.entity) continue;
    disown(state, eid);
    removeEntity(state.world, eid);
  }
}

export function growPieceStores(state: State, eid: number): void {
  const { Position, Sprite } = state.components;
  if (eid >= Position.x.length) growStores(eid, Position, Sprite, state.ledger);
}

function refill(state: State, layer: Layer): void {
  const { Position, Sprite } = state.components;
  if (state.pieces >= state.maxPieces) {
    for (const other of state.layers.values()) {
      if (other.pool.length === 0) continue;
      const eid = other.pool.pop();
      publishCounts(state, other);
      state.ledger.layer[eid] = layer.entity;
      layer.pool.push(eid);
      return;
    }
  }
  // A few spares, so that the pool settles at once instead of growing at each new record.
  const count = Math.max(1, Math.min(1 + layer.live, 8, state.maxPieces - state.pieces));
  for (let i = 0; i < count; i++) {
    const eid = addEntity(state.world);
    growPieceStores(state, eid);
    Sprite.visible[eid] = 0;
    state.ledger.layer[eid] = layer.entity;
    state.pieces++;
    addComponent(state.world, eid, Position);
    addComponent(state.world, eid, Sprite);
    layer.pool.push(eid);
  }
}
