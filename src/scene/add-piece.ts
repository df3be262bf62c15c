import { parse } from '../config/parse.js';
import { type PieceConfig, pieceSchema } from '../config/piece-options.js';
import { checkPicture, imagesOf } from '../config/scene.js';
import { badArgument, ParallaxError } from '../errors.js';
import { sizeOf } from '../images/images.js';
import { type LayerRef, requireLayer } from '../layers/layers.js';
import { drawFar } from '../math/random.js';
import { OwnPieceSystem } from '../pieces/own-pieces.js';
import { publishCounts } from '../pieces/pool.js';
import { layerOfLivePiece, loosen, retire, takeFreePiece, touch } from '../pieces/sharing.js';
import { type ParallaxWorld, stateOf } from '../world/engine.js';
import { useFeature } from '../world/phases.js';
import { buildTemplate } from './build-piece.js';

/**
 * Puts a piece of the host's own in a layer, at its `x, y` in layer px, in front of the layer's other pieces of the same
 * zIndex. It lives until `removePiece`. Writing its Position moves it; after writing its Sprite, call `markChanged`.
 * @returns its entity
 */
export function addPiece(world: ParallaxWorld, layer: LayerRef, piece: PieceConfig | string): number {
  const state = stateOf(world);
  const record = requireLayer(state, layer);
  if (record.tile) throw badArgument('layer', layer, 'a layer that has pieces, which a tile layer does not');
  const checked = parse(pieceSchema, piece, 'piece');
  checkPicture(checked, 'piece');
  for (const [image, path] of imagesOf(checked, 'piece')) sizeOf(state, image, path);
  if (state.freePieces >= state.maxPieces) {
    throw new ParallaxError(
      'limit',
      'piece',
      `the world has its maxPieces (${state.maxPieces}); remove some or raise it.`,
    );
  }
  // An entity that was just parked must not be used again before the hooks have heard of that.
  state.hooks.flush();
  if (record.removed) throw badArgument('layer', layer, 'a layer that is in this world');
  const template = buildTemplate(state, record, checked, 'piece');
  state.backend?.bind(record);
  loosen(record);
  const { spot } = state;
  const seed = drawFar(record.seed, record.ownPieces++);
  spot.x = spot.y = 0;
  spot.fill(template, seed, seed);
  const eid = takeFreePiece(state, record, spot);
  touch(state, record, eid);
  useFeature(state, OwnPieceSystem).watch(eid);
  state.mustShareBudget = true;
  publishCounts(state, record);
  state.hooks.flush();
  return eid;
}

/** Recycles a live piece now. A piece of scenery comes back once its place has left the view and entered it again. */
export function removePiece(world: ParallaxWorld, piece: number): void {
  const state = stateOf(world);
  const layer = layerOfLivePiece(state, piece);
  if (!layer) throw badArgument('piece', piece, 'the entity of a live piece');
  retire(state, layer, piece);
  state.mustShareBudget = true;
  publishCounts(state, layer);
  state.hooks.flush();
}
