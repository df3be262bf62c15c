import { badArgument, ParallaxError } from '../config/errors.js';
import { engineOf, type ParallaxWorld } from '../ecs/engine.js';
import type { LayerRef } from '../layers/layers.js';
import type { Tag } from './host-components.js';
import { Pieces } from './pieces.js';
import { entryAt } from './place-set.js';
import type { Pool } from './pool.js';
import { FREE_RANK } from './records.js';

/**
 * The entities of a layer's live pieces, in no set order. As with bitecs's `query`, the list is reused: it is good until
 * the next call for that layer, and pieces may be removed while looping over it.
 */
export function piecesOf(world: ParallaxWorld, layer: LayerRef): readonly number[] {
  const { pools, layers } = engineOf(world).use(Pieces);
  const pool = pools.get(layers.require(layer).entity);
  return pool ? livePiecesOf(pool) : NONE;
}

const NONE: readonly number[] = Object.freeze([]);

function livePiecesOf(pool: Pool): readonly number[] {
  const { list, panes, pieces } = pool;
  if (!pool.listStale) return list;
  let length = 0;
  for (let i = 0; i < panes.length; i++) {
    const { owners } = panes[i].slots;
    for (let slot = 0; slot < owners.length; slot++) {
      const eid = owners[slot];
      let isNew = eid !== 0;
      for (let j = 0; j < i && isNew; j++) isNew = panes[j].slots.find(pieces.placeOf(eid)) < 0;
      if (isNew) list[length++] = eid;
    }
  }
  // Setting the length would let V8 shrink the list's storage, only to allocate it again.
  while (list.length > length) list.pop();
  pool.listStale = false;
  return list;
}

/**
 * Gives each of a layer's pieces these components for as long as it lives, before the spawn hooks hear of it.
 * @param components bitecs components, or `set(component, data)` for one that starts with data
 * @returns a function that takes them off again
 */
export function tagPieces(world: ParallaxWorld, layer: LayerRef, ...components: object[]): () => void {
  const pieces = engineOf(world).use(Pieces);
  const pool = pieces.requirePool(layer);
  const { hostComponents } = pieces;
  // bitecs takes a list of components too. An array that is itself a store has nothing at 0, which is no entity.
  const isList = (given: object): boolean => Array.isArray(given) && typeof given[0] === 'object';
  const tags = components
    .flatMap((given) => (isList(given) ? given : [given]))
    .map((given, index): Tag => {
      const component = (given as Partial<Tag> | undefined)?.component ?? given;
      const path = `components[${index}]`;
      if (Object(component) !== component) throw badArgument(path, given, 'a component');
      const ours = Object.entries(pieces.components).find(([, store]) => store === component)?.[0];
      if (ours) {
        const mend = "use a component of your own, or write this one's values in onPieceSpawn.";
        throw new ParallaxError('invalid-argument', path, `${ours} is the engine's to give; ${mend}`);
      }
      return { component, given };
    });
  pieces.events.flush();
  pool.tags = [...pool.tags, ...tags];
  forEachLive(pool, (eid) => hostComponents.tag(eid));
  return () => {
    const ending = tags.filter((tag) => pool.tags.includes(tag));
    pool.tags = pool.tags.filter((tag) => !ending.includes(tag));
    for (const { component } of ending) {
      if (!pool.tags.some((tag) => tag.component === component))
        forEachLive(pool, (eid) => hostComponents.untag(eid, component));
    }
  };
}

function forEachLive(pool: Pool, action: (eid: number) => void): void {
  // The host may be looping over the pool's own list.
  const live = new Set(pool.panes.flatMap(({ slots }) => [...slots.owners]));
  for (const eid of live) if (pool.pieces.poolOfLive(eid) === pool) action(eid);
}

/**
 * A string that stands for a piece's layer and place: the same when it comes back into view, and in any world with that
 * scene. It can still be had while a hook or an observer hears of the piece's recycling.
 */
export function pieceKey(world: ParallaxWorld, piece: number): string {
  const pieces = engineOf(world).use(Pieces);
  const pool = pieces.requirePoolOf(piece);
  const place = pieces.placeOf(piece);
  const { rank, col, row } = place;
  const name =
    rank !== FREE_RANK ? `${entryAt(pool, place)},${col},${row}` : row < 0 ? `own${-1 - row}` : `emitted${row}`;
  return `${pool.layer.id}:${name}`;
}
