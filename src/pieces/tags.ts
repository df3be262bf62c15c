import { addComponent, entityExists, observe, onRemove, removeComponent } from 'bitecs';
import { badArgument, ParallaxError } from '../config/errors.js';
import { targetOf } from '../ecs/bitecs-records.js';
import { engineOf } from '../ecs/engine.js';
import type { LayerRef } from '../layers/layers.js';
import type { ParallaxWorld } from '../world.js';
import type { Pieces } from './pieces.js';
import type { Pool } from './pool.js';

/** One argument of `tagPieces`. */
export interface Tag {
  component: object;
  /** What to hand to `addComponent`: the component, or a `set` of it. */
  given: object;
  hasEnded?: boolean;
  /** For a relation: stops watching for the removal of its target. */
  stopWatching?: () => void;
}

/**
 * Gives each of a layer's pieces these components for as long as it lives, before the spawn hooks run. A relation, such
 * as `OwnedBy(player)`, is given until its target is removed.
 * @param components bitecs components, or `set(component, data)` for one that starts with data
 * @returns a function that removes the components again
 */
export function tagPieces(world: ParallaxWorld, layer: LayerRef, ...components: object[]): () => void {
  const { pieces } = engineOf(world);
  const pool = pieces.requirePool(layer);
  const { hostComponents } = pieces;
  // bitecs also accepts a list of components. A store can be an array too, but has nothing at index 0, as no entity is
  // 0.
  const isList = (given: object): boolean => Array.isArray(given) && typeof given[0] === 'object';
  const tags = components
    .flatMap((given) => (isList(given) ? given : [given]))
    .map((given, index) => checkTag(pieces, given, `components[${index}]`));
  pieces.events.flush();
  pool.tags = [...pool.tags, ...tags];
  for (const tag of tags) watchTarget(pool, tag);
  forEachLive(pool, (eid) => hostComponents.tag(eid));
  return () => {
    const ending = tags.filter((tag) => pool.tags.includes(tag));
    endTags(pool, ending);
    for (const { component } of ending) {
      if (!pool.tags.some((tag) => tag.component === component))
        forEachLive(pool, (eid) => hostComponents.untag(eid, component));
    }
  };
}

export function endTags(pool: Pool, tags: readonly Tag[]): void {
  pool.tags = pool.tags.filter((tag) => !tags.includes(tag));
  for (const tag of tags) {
    tag.hasEnded = true;
    tag.stopWatching?.();
  }
}

function checkTag({ components, engine }: Pieces, given: object, path: string): Tag {
  const component = (given as Partial<Tag> | undefined)?.component ?? given;
  if (Object(component) !== component) throw badArgument(path, given, 'a component');
  const ours = Object.entries(components).find(([, store]) => store === component)?.[0];
  if (ours) {
    const advice = "use a component of your own, or write this one's values in onPieceSpawn.";
    throw new ParallaxError('invalid-argument', path, `${ours} is the engine's to give; ${advice}`);
  }
  const target = targetOf(component);
  if (typeof target === 'number' && !entityExists(engine.world, target))
    throw new ParallaxError(
      'invalid-argument',
      path,
      `its target, ${target}, does not exist; relate it to a live entity.`,
    );
  return { component, given };
}

/** bitecs reports only the removal of components, so the target gets an empty marker component while the tag lasts. */
function watchTarget(pool: Pool, tag: Tag): void {
  const { world, entities } = pool.pieces.engine;
  const target = targetOf(tag.component);
  if (typeof target !== 'number') return;
  const marker = {};
  const unobserve = observe(world, onRemove(marker), () => {
    tag.stopWatching = unobserve;
    endTags(pool, [tag]);
  });
  tag.stopWatching = () => {
    unobserve();
    if (entities.intact && entityExists(world, target)) removeComponent(world, target, marker);
  };
  addComponent(world, target, marker);
}

function forEachLive(pool: Pool, action: (eid: number) => void): void {
  // This makes a list of its own, because the host may be looping over the one from `piecesOf`.
  const live = new Set([...pool.panes.flatMap(({ slots }) => [...slots.owners]), ...pool.free.list()]);
  for (const eid of live) if (pool.pieces.poolOfLive(eid) === pool) action(eid);
}
