/** Dirty ranges of slots, as (first, end) pairs. When the pairs run out, all slots count as dirty. */
export class Spans {
  pairs = new Int32Array(0);
  length = 0;
  all = false;

  resize(slots: number): void {
    this.pairs = new Int32Array(2 * (16 + (slots >> 3)));
    this.length = 0;
    this.all = true;
  }

  add(first: number, end: number): void {
    const { pairs, length } = this;
    if (length > 0 && first <= pairs[length - 1] && end >= pairs[length - 2]) {
      if (end > pairs[length - 1]) pairs[length - 1] = end;
      if (first < pairs[length - 2]) pairs[length - 2] = first;
    } else if (length < pairs.length) {
      pairs[length] = first;
      pairs[length + 1] = end;
      this.length = length + 2;
    } else {
      this.all = true;
      this.length = 0;
    }
  }

  /** Merges all the ranges into one, if that is at most `slots` long. */
  joinWithin(slots: number): void {
    const { pairs, length } = this;
    let first = pairs[0];
    let end = pairs[1];
    for (let i = 2; i < length && end - first <= slots; i += 2) {
      first = Math.min(first, pairs[i]);
      end = Math.max(end, pairs[i + 1]);
    }
    if (end - first > slots) return;
    this.length = 0;
    this.add(first, end);
  }

  clear(): void {
    this.length = 0;
    this.all = false;
  }
}
