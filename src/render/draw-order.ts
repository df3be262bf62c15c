import { IntList } from '../math/lists.js';

/** The order in which a pane's quads are drawn: some ranges of a sequence of quads. The sequence is the index buffer. */
export class DrawOrder {
  quads = new Int32Array(0);
  /** The start and the length of each range, back to front. Empty slots may be among the quads. */
  readonly ranges = new IntList();
  /** `changes` advances at any change to the order, and `version` only when the sequence changes. */
  changes = 0;
  version = 0;
  private writer: object | null = null;

  begin(): void {
    this.ranges.length = 0;
    this.changes = (this.changes + 1) & 0xfffffff;
  }

  /** Makes a new sequence if the writer or the length has changed, and returns whether it did. */
  reserve(writer: object, length: number): boolean {
    if (writer === this.writer && length === this.quads.length) return false;
    this.writer = writer;
    this.quads = new Int32Array(length);
    this.version = this.changes;
    return true;
  }

  addRange(first: number, count: number): void {
    if (count === 0) return;
    this.ranges.push(first);
    this.ranges.push(count);
  }
}
