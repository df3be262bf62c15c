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

  constructor(private readonly engine: Engine) {
    const { entities, components } = engine;
    const { componentMap } = entities.context;
    this.position = componentMap.get(components.Position) as ComponentData;
    this.sprite = componentMap.get(components.Sprite) as ComponentData;
    this.query = [...this.position.queries].find(
      ({ allComponents }) => allComponents.length === 2 && allComponents[0] === allComponents[1],
    );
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
    entityComponents.get(eid)?.add(Position).add(Sprite);
    // The id may have been another piece's, whose removal bitecs has yet to commit.
    query.toRemove.remove(eid);
    query.add(eid);
  }
}
