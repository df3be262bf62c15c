import { IntList } from '../math/lists.js';
import type { Pieces } from './pieces.js';

/** Called with a piece's entity and its layer's entity. */
export type PieceHook = (piece: number, layer: number) => void;

export const SPAWNED = 0;
export const RECYCLED = 1;
/** The host's components must be removed from a pooled piece. */
export const CLEAN = 2;
/** The host's own entity has become a piece (BORROWED), or has stopped being one (GIVE_BACK). */
export const BORROWED = 3;
export const GIVE_BACK = 4;
/** An entity has left its pool, and is to be deleted. */
export const DELETE = 5;

/**
 * A queue of the piece events that can run the host's hooks or bitecs observers. The events run after a pass is done,
 * so the host's code always finds the world consistent and may change anything.
 */
export class PieceEvents {
  onSpawn: readonly PieceHook[] = [];
  onRecycle: readonly PieceHook[] = [];
  /** The piece and layer of the event that is running, or 0 between events. */
  piece = 0;
  layer = 0;
  /** Four numbers per event: its kind, the piece, its layer and its birth. */
  private readonly events = new IntList();
  private cursor = 0;
  /** New entities that need Position and Sprite, and how many of them are done. */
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

  /** Runs all queued events, in order. An event may queue more, or call `flush` again. */
  flush(): void {
    const { events, newEntities, piece, layer } = this;
    while (this.pieces.engine.entities.intact) {
      // New entities are completed first, so that a hook finds every piece in its queries.
      if (this.completed < newEntities.length) {
        this.pieces.hostComponents.completeNew(newEntities.items[this.completed++]);
        continue;
      }
      if (this.cursor === events.length) break;
      const at = this.cursor;
      this.cursor += 4;
      this.piece = events.items[at + 1];
      this.layer = events.items[at + 2];
      this.run(events.items[at], this.piece, this.layer, events.items[at + 3]);
    }
    this.cursor = events.length = this.completed = newEntities.length = 0;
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
