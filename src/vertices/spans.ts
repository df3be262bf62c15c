/** A set of slots as (first, end) pairs. Past a fixed number of pairs it gives up and stands for all slots. */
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

  clear(): void {
    this.length = 0;
    this.all = false;
  }
}
