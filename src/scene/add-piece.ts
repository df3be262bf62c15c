import { entityExists, hasComponent, Prefab } from 'bitecs';
import * as v from 'valibot';
import { badArgument, ParallaxError } from '../config/errors.js';
import { parse, parseArgument } from '../config/parse.js';
import { count, object } from '../config/values.js';
import { engineOf } from '../ecs/engine.js';
import { LayerBuilder } from '../kinds/builder.js';
import { currentPane } from '../layers/current-pane.js';
import type { LayerRef } from '../layers/layers.js';
import { checkPicture, imagesOf } from '../layers/picture-options.js';
import { drawFar } from '../math/random.js';
import { startEffects } from '../pieces/fill-pool.js';
import { type PieceConfig, pieceSchema } from '../pieces/options.js';
import type { Pieces } from '../pieces/pieces.js';
import type { Place } from '../pieces/placement/template.js';
import type { Pool } from '../pieces/pool.js';
import type { ParallaxWorld } from '../world.js';

/** The options of `addPiece`. */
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
  const engine = engineOf(world);
  const { pieces, images } = engine;
  const { budget, events, place } = pieces;
  // An entity that was just parked must not be reused before its recycle hooks have run.
  events.flush();
  const pool = pieces.requirePool(layer);
  const { entity } = parseArgument(optionsSchema, typeof options === 'number' ? {} : options, 'options');
  if (entity !== undefined) requireBorrowable(pieces, entity);
  const checked = parse(pieceSchema, piece, 'piece');
  checkPicture(checked, 'piece');
  for (const [image, path] of imagesOf(checked, 'piece')) images.sizeOf(image, path, pool.layer);
  if (budget.free >= budget.max) {
    throw new ParallaxError('limit', 'piece', `the world has its maxPieces (${budget.max}); remove some or raise it.`);
  }

  const { Position } = engine.components;
  const hasPosition = entity !== undefined && hasComponent(world, entity, Position);
  const kept = (['x', 'y'] as const).filter((axis) => hasPosition && (piece as PieceConfig)[axis] === undefined);
  for (const axis of kept) checked[axis] = [Position[axis][entity as number], Position[axis][entity as number]];
  const { frames, seed: layerSeed, base } = pool.layer;
  const template = new LayerBuilder(pool.layer, frames, layerSeed, 'piece', base !== null).template(checked, 'piece');
  images.backend?.bind(frames);
  pool.noteBlend(template.blend);
  startEffects(pool, [template]);
  if (entity !== undefined) pieces.hostComponents.borrow(pool, entity);
  const seed = drawFar(layerSeed, pool.ownPieces++);
  place.x = place.y = place.age = 0;
  place.row = -pool.ownPieces;
  place.fill(template, seed, seed);
  if (base && !kept.includes('y')) standOwnPiece(pool, place);
  const eid = pool.takeFree(place, entity);
  pool.touch(eid);
  pool.publishCounts();
  events.flush();
  return eid;
}

/** Where there is no ground, the piece's y counts from the bottom of the tile. */
function standOwnPiece({ layer, panes: [main] }: Pool, place: Place): void {
  const { ground } = main;
  // Before the first step, the pane has no ground yet.
  if (ground.shape === null) ground.copy(currentPane(layer, main.pane.viewport).ground);
  if (!main.pool.stand(place)) place.y = ground.top + ground.height;
}

function requireBorrowable({ engine, records }: Pieces, eid: number): void {
  const { world, components, layers } = engine;
  // An id from another world that shares the entity index exists, but has no components here.
  if (!entityExists(world, eid) || !engine.entities.records.identityOf(eid))
    throw badArgument('options.entity', eid, 'an entity of this world');
  if (records.layer[eid] || layers.byEntity.has(eid) || hasComponent(world, eid, components.Camera))
    throw badArgument('options.entity', eid, 'an entity of your own that is not a piece, a layer or a camera');
  if (hasComponent(world, eid, Prefab)) throw badArgument('options.entity', eid, 'an entity that is not a prefab');
}
