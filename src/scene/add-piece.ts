import { entityExists, hasComponent, Prefab } from 'bitecs';
import * as v from 'valibot';
import { badArgument, ParallaxError } from '../config/errors.js';
import { parse, parseArgument } from '../config/parse.js';
import { count, object } from '../config/values.js';
import { engineOf, type ParallaxWorld } from '../ecs/engine.js';
import { motionOf } from '../effects/motion/layer-motion.js';
import { type PieceConfig, pieceSchema } from '../kinds/piece-options.js';
import { currentPane } from '../layers/current-pane.js';
import { Images } from '../layers/images.js';
import type { LayerRef } from '../layers/layers.js';
import { drawFar } from '../math/random.js';
import { touch } from '../pieces/changes.js';
import { OwnPieceSystem } from '../pieces/own-pieces.js';
import { Pieces } from '../pieces/pieces.js';
import type { Place } from '../pieces/placement/template.js';
import type { Pool } from '../pieces/pool.js';
import { takeFreePiece } from '../pieces/sharing.js';
import { buildTemplate } from './build-piece.js';
import { checkPicture, imagesOf } from './config/scene.js';
import { equip } from './equip.js';

export interface AddOptions {
  /** An entity of the host's to make the piece. It is never pooled or deleted. Default one from the layer's pool. */
  entity?: number;
}

const optionsSchema = object({ entity: v.optional(count) });

/**
 * Puts a piece of the host's own in a layer, at its `x, y` in layer px, in front of the layer's other pieces of the same
 * zIndex. It lives until `removePiece`. Writing its Position moves it; after writing its Sprite, call `markChanged`.
 * @returns its entity
 */
export function addPiece(
  world: ParallaxWorld,
  layer: LayerRef,
  piece: PieceConfig | string,
  options: AddOptions = {},
): number {
  const engine = equip(engineOf(world));
  const pieces = engine.use(Pieces);
  const { budget, events, place } = pieces;
  const images = engine.use(Images);
  // An entity that was just parked must not be used again before the hooks have heard of that.
  events.flush();
  const pool = pieces.requirePool(layer);
  const { entity } = parseArgument(optionsSchema, typeof options === 'number' ? {} : options, 'options');
  if (entity !== undefined) requireBorrowable(pieces, entity);
  const checked = parse(pieceSchema, piece, 'piece');
  checkPicture(checked, 'piece');
  for (const [image, path] of imagesOf(checked, 'piece')) images.sizeOf(image, path);
  if (budget.free >= budget.max) {
    throw new ParallaxError('limit', 'piece', `the world has its maxPieces (${budget.max}); remove some or raise it.`);
  }

  const { Position } = engine.components;
  const hasPosition = entity !== undefined && hasComponent(world, entity, Position);
  const kept = (['x', 'y'] as const).filter((axis) => hasPosition && (piece as PieceConfig)[axis] === undefined);
  for (const axis of kept) checked[axis] = [Position[axis][entity as number], Position[axis][entity as number]];
  const { frames, seed: layerSeed, base } = pool.layer;
  const template = buildTemplate({ engine, layer: pool.layer, frames, stands: base !== null }, checked, 'piece');
  images.backend?.bind(frames);
  pool.noteBlend(template.blend);
  if (template.wave) motionOf(pool).admit(template);
  if (entity !== undefined) pieces.hostComponents.borrow(pool, entity);
  const seed = drawFar(layerSeed, pool.ownPieces++);
  place.x = place.y = place.age = 0;
  place.row = -pool.ownPieces;
  place.fill(template, seed, seed);
  if (base && !kept.includes('y')) standOwnPiece(pool, place);
  const eid = takeFreePiece(pool, place, entity);
  touch(pool, eid);
  engine.use(OwnPieceSystem).watch(eid);
  budget.stale = true;
  pool.publishCounts();
  events.flush();
  return eid;
}

/** Where there is no ground, its y counts from the bottom of the tile. */
function standOwnPiece({ pieces: { layers }, layer, panes: [main] }: Pool, place: Place): void {
  const { ground } = main;
  // Before the first step, the pool has stood on no ground yet.
  if (ground.tile === null) ground.copy(currentPane(layers, layer, main.pane.viewport).ground);
  if (!main.pool.stand(place)) place.y = ground.top + ground.height;
}

function requireBorrowable({ engine, records, layers }: Pieces, eid: number): void {
  const { world, components } = engine;
  // An id from another world that shares the entity index exists, but has no components here.
  if (!entityExists(world, eid) || !engine.entities.context.entityComponents.has(eid))
    throw badArgument('options.entity', eid, 'an entity of this world');
  if (records.layer[eid] || layers.byEntity.has(eid) || hasComponent(world, eid, components.Camera))
    throw badArgument('options.entity', eid, 'an entity of your own that is not a piece, a layer or a camera');
  if (hasComponent(world, eid, Prefab)) throw badArgument('options.entity', eid, 'an entity that is not a prefab');
}
