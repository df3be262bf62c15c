import { IntList } from '../math/lists.js';
import type { Pieces } from './pieces.js';

/** Told of a piece entity and its layer entity. */
export type PieceHook = (piece: number, layer: number) => void;

export const SPAWNED = 0;
export const RECYCLED = 1;
/** A pooled piece is to lose the host's components. */
export const CLEAN = 2;
/** The host's own entity has become a piece, or is one no longer. */
export const BORROWED = 3;
export const GIVE_BACK = 4;
/** An entity has left its pool, and is to be deleted. */
export const DELETE = 5;

/**
 * Everything that happens to pieces and can run the host's hooks or bitecs observers. A pass only queues these events.
 * They take place once the pass is done, so the host's code always finds the world whole and may change anything.
 */
export class PieceEvents {
  onSpawn: readonly PieceHook[] = [];
  onRecycle: readonly PieceHook[] = [];
  /** The piece that the host is being told of, and its layer; 0 between events. */
  piece = 0;
  layer = 0;
  /** Four numbers an event: its kind, the piece, its layer and its birth. */
  private readonly events = new IntList();
  private told = 0;
  /** New entities that have yet to get their Position and Sprite, and how many of the list have got them. */
  private readonly newEntities = new IntList();
  private completed = 0;

  constructor(private readonly pieces: Pieces) {}

  get isPending(): boolean {
    return this.events.length + this.newEntities.length > 0;
  }

  queueNewEntity(eid: number): void {
    this.newEntities.push(eid);
  }

  queue(kind: number, eid: number): void {
    const { events } = this;
    const { records } = this.pieces;
    events.push(kind);
    events.push(eid);
    events.push(records.layer[eid]);
    events.push(records.birth[eid]);
  }

  /** Runs all queued events, in order. One may cause more, or call this again. */
  flush(): void {
    const { events, newEntities, piece, layer } = this;
    while (this.pieces.engine.entities.intact) {
      // These come first, so that a hook finds every piece in its queries.
      if (this.completed < newEntities.length) {
        this.pieces.hostComponents.completeNew(newEntities.items[this.completed++]);
        continue;
      }
      if (this.told === events.length) break;
      const at = this.told;
      this.told += 4;
      this.piece = events.items[at + 1];
      this.layer = events.items[at + 2];
      this.run(events.items[at], this.piece, this.layer, events.items[at + 3]);
    }
    this.told = events.length = this.completed = newEntities.length = 0;
    this.piece = piece;
    this.layer = layer;
  }

  private run(kind: number, eid: number, layer: number, birth: number): void {
    const { hostComponents, records, engine } = this.pieces;
    if (kind === CLEAN) hostComponents.clean(eid);
    else if (kind === BORROWED) hostComponents.completeBorrowed(eid);
    else if (kind === DELETE) hostComponents.deleteEntity(eid);
    else if (kind === GIVE_BACK) hostComponents.giveBack(eid);
    else {
      const hooks = kind === SPAWNED ? this.onSpawn : this.onRecycle;
      if (kind === SPAWNED && records.birth[eid] === birth) hostComponents.tag(eid);
      // A piece that an earlier hook removed is not announced as spawned.
      for (let i = 0; i < hooks.length && (kind === RECYCLED || records.birth[eid] === birth); i++) {
        try {
          hooks[i](eid, layer);
        } catch (error) {
          engine.host.defer(error);
        }
      }
    }
  }
}
