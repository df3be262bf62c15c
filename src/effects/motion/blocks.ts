import { BLOCK_BITS } from '../../components/stores.js';
import { grown, IntList } from '../../math/lists.js';

/**
 * The blocks of 64 entity ids that some pieces have been in. A pool's ids lie close together, and a pass that counts
 * through blocks runs several times faster than one that reads each id from a list.
 */
export class Blocks {
  /** Each one's first entity. */
  readonly starts = new IntList();
  /** By `entity >> BLOCK_BITS`: its number, plus 1. */
  private numbers = new Int32Array(0);

  /** The number of an entity's block, or -1. */
  find(eid: number): number {
    return eid >> BLOCK_BITS < this.numbers.length ? this.numbers[eid >> BLOCK_BITS] - 1 : -1;
  }

  add(eid: number): number {
    const at = eid >> BLOCK_BITS;
    if (at >= this.numbers.length) this.numbers = grown(this.numbers, 2 * at + 1);
    if (this.numbers[at] === 0) {
      this.starts.push(at << BLOCK_BITS);
      this.numbers[at] = this.starts.length;
    }
    return this.numbers[at] - 1;
  }
}
