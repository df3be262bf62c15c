import { grown } from '../../math/lists.js';
import type { Parked } from '../../pieces/pool.js';

/** From this many live pieces, their data no longer fits a processor's nearer caches. */
const MANY = 8192;

/**
 * An emitter's parked entities, handed out in the order of their ids, round and round. Births then write each of some
 * thirty arrays in one stretch, where the last parked first would scatter them all over.
 */
export class ParkedInTurn implements Parked {
  length = 0;
  /** A bit for each entity id. */
  private bits = new Int32Array(0);
  /** The words that have had any, and the one that was taken from last. */
  private first = 0x3fffffff;
  private last = 0;
  private word = 0;
  /** The bits of that word that are still ahead. */
  private ahead = 0;

  /** With spares, the pieces that lie ahead have ended by the time that their turn comes. */
  sparesFor(live: number): number {
    return live < MANY ? 0 : live >> 2;
  }

  push(eid: number): void {
    const word = eid >> 5;
    if (word >= this.bits.length) this.bits = grown(this.bits, 2 * word + 1);
    if (word < this.first) this.first = word;
    if (word > this.last) this.last = word;
    this.bits[word] |= 1 << (eid & 31);
    this.length++;
  }

  pop(): number {
    const { bits } = this;
    let { word } = this;
    let free = bits[word] & this.ahead;
    while (free === 0) {
      word = word < this.first || word >= this.last ? this.first : word + 1;
      free = bits[word];
    }
    const bit = 31 - Math.clz32(free & -free);
    bits[word] ^= 1 << bit;
    this.word = word;
    this.ahead = -2 << bit;
    this.length--;
    return (word << 5) | bit;
  }

  remove(eid: number): void {
    if ((this.bits[eid >> 5] & (1 << (eid & 31))) === 0) return;
    this.bits[eid >> 5] ^= 1 << (eid & 31);
    this.length--;
  }
}
