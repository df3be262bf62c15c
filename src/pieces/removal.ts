import * as v from 'valibot';
import { parseArgument } from '../config/parse.js';
import { flag, object } from '../config/values.js';
import { engineOf, type ParallaxWorld } from '../ecs/engine.js';
import { Pieces } from './pieces.js';
import { entryAt, PlaceSet } from './place-set.js';
import { FREE_RANK } from './records.js';
import { retire } from './sharing.js';

export interface RemoveOptions {
  /** Keeps its place empty from now on, and in a saved state. Default false. */
  forever?: boolean;
}

const optionsSchema = object({ forever: v.optional(flag, false) });

/** Recycles a live piece now. Unless that is `forever`, scenery comes back once its place has left the view and entered it again. */
export function removePiece(world: ParallaxWorld, piece: number, options: RemoveOptions = {}): void {
  const pieces = engineOf(world).use(Pieces);
  // `list.forEach(removePiece.bind(null, world))` passes an index here.
  const { forever } = parseArgument(optionsSchema, typeof options === 'number' ? {} : options, 'options');
  const pool = pieces.requirePoolOf(piece);
  const place = pieces.placeOf(piece);
  if (forever && place.rank !== FREE_RANK) {
    pool.removed ??= new PlaceSet();
    pool.removed.add([entryAt(pool, place), place.col, place.row]);
  }
  if (!pieces.poolOfLive(piece)) return;
  retire(pool, piece);
  pieces.budget.stale = true;
  pool.publishCounts();
  pieces.events.flush();
}
