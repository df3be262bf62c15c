import * as v from 'valibot';
import { parseArgument } from '../config/parse.js';
import { flag, object } from '../config/values.js';
import { engineOf } from '../ecs/engine.js';
import type { ParallaxWorld } from '../world.js';
import { FREE_RANK } from './records.js';

/** The options of `removePiece`. */
export interface RemoveOptions {
  /** Keeps its place empty from now on, and in a saved state. Default false. */
  forever?: boolean;
}

const optionsSchema = object({ forever: v.optional(flag, false) });

/**
 * Recycles a live piece now. Without `forever`, scenery comes back once its place has left the view and entered it
 * again.
 */
export function removePiece(world: ParallaxWorld, piece: number, options: RemoveOptions = {}): void {
  const pieces = engineOf(world).pieces;
  // `list.forEach(removePiece.bind(null, world))` passes an index here.
  const { forever } = parseArgument(optionsSchema, typeof options === 'number' ? {} : options, 'options');
  const pool = pieces.requirePoolOf(piece);
  const place = pieces.placeOf(piece);
  if (forever && pool.placement && place.rank !== FREE_RANK)
    pool.removed.add([pool.placement.entryAt(place), place.col, place.row]);
  if (!pieces.poolOfLive(piece)) return;
  pool.retire(piece);
  pool.publishCounts();
  pieces.events.flush();
}
