import { addComponent, type ComponentData, type Query } from 'bitecs';
import type { Engine } from './engine.js';

/**
 * Gives new entities a piece's two components. Most of `addComponent`'s time goes into testing queries, so while the only
 * ones on these components are our own observers', its outcome is written directly.
 */
export class PieceEntities {
  private readonly position: ComponentData;
  private readonly sprite: ComponentData;
  /** Ours on Position, which tells of a piece's removal. Ours on Sprite only grows the stores, so a piece need not join it. */
  private readonly query: Query | undefined;
  /** bitecs keeps a Set of components for each entity, which would be a third of a piece's memory. Pieces share this one. */
  private readonly shared: Set<object>;

  constructor(private readonly engine: Engine) {
    const { entities, components } = engine;
    const { componentMap, entityComponents } = entities.context;
    this.position = componentMap.get(components.Position) as ComponentData;
    this.sprite = componentMap.get(components.Sprite) as ComponentData;
    this.query = [...this.position.queries].find(
      ({ allComponents }) => allComponents.length === 2 && allComponents[0] === allComponents[1],
    );
    this.shared = new Set([components.Position, components.Sprite]);
    copyWhenAsked(entityComponents, this.shared);
  }

  /** For an entity that has just been made, and whose stores have room for it. */
  complete(eid: number): void {
    const { position, sprite, query } = this;
    const { world, entities, components } = this.engine;
    const { componentMap, entityMasks, entityComponents } = entities.context;
    const { Position, Sprite } = components;
    const isKnown = componentMap.get(Position) === position && componentMap.get(Sprite) === sprite;
    if (!query || !isKnown || position.queries.size !== 1 || sprite.queries.size !== 1) {
      addComponent(world, eid, Position);
      addComponent(world, eid, Sprite);
      return;
    }
    entityMasks[position.generationId][eid] |= position.bitflag;
    entityMasks[sprite.generationId][eid] |= sprite.bitflag;
    entityComponents.set(eid, this.shared);
    // The id may have been another piece's, whose removal bitecs has yet to commit.
    if (query.toRemove.dense.length > 0) query.toRemove.remove(eid);
    // For an id that it has never had, a sparse set looks up a property named "undefined", which is slow.
    query.sparse[eid] ??= 0;
    query.add(eid);
  }
}

/** Whoever gets an entity's set may change it, so is handed a copy of a shared one, which the entity then keeps. */
function copyWhenAsked<T>(sets: Map<number, Set<T>>, shared: Set<T>): void {
  const get = sets.get.bind(sets);
  sets.get = (eid) => {
    const own = get(eid);
    if (own !== shared) return own;
    const copy = new Set(shared);
    sets.set(eid, copy);
    return copy;
  };
}
