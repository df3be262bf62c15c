import type { Ledger } from '../components/pieces.js';
import { IntList } from '../math/lists.js';

/** Told of a piece entity and its layer entity. */
export type PieceHook = (piece: number, layer: number) => void;

/**
 * Calls into the host. A pass only queues its events and the hooks hear of them once it is done, so a hook always finds
 * the world whole and may change anything. What a hook throws is held back until the pass has ended.
 */
export class Hooks {
  onSpawn: readonly PieceHook[] = [];
  onRecycle: readonly PieceHook[] = [];
  /** (piece, layer, birth) triples; birth is 0 for a recycled piece. */
  private readonly events = new IntList();
  private told = 0;
  private failure: { error: unknown } | null = null;

  constructor(private readonly ledger: Ledger) {}

  queue(eid: number): void {
    this.events.push(eid);
    this.events.push(this.ledger.layer[eid]);
    this.events.push(this.ledger.birth[eid]);
  }

  /** Tells the hooks of all queued events, in order. A hook may cause more, or call this again. */
  flush(): void {
    const { events } = this;
    while (this.told < events.length) {
      const at = this.told;
      this.told += 3;
      const eid = events.items[at];
      const layer = events.items[at + 1];
      const birth = events.items[at + 2];
      const hooks = birth === 0 ? this.onRecycle : this.onSpawn;
      // A piece that an earlier hook removed is not announced as spawned.
      for (let i = 0; i < hooks.length && (birth === 0 || this.ledger.birth[eid] === birth); i++) {
        try {
          hooks[i](eid, layer);
        } catch (error) {
          this.defer(error);
        }
      }
    }
    this.told = events.length = 0;
  }

  /** Keeps the first error for `finish`. */
  defer(error: unknown): void {
    this.failure ??= { error };
  }

  /** Ends a pass: flushes, then throws what the host's code threw. */
  finish(): void {
    if (this.events.length > 0) this.flush();
    const { failure } = this;
    if (failure === null) return;
    this.failure = null;
    throw failure.error;
  }
}
