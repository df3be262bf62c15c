export type TypedArray = Float64Array | Float32Array | Uint32Array | Int32Array | Uint8Array;

/** A longer copy. Resizable buffers would spare the copy, but loops over them run five times slower. */
export function grown<T extends TypedArray>(array: T, length: number): T {
  const next = new (array.constructor as new (length: number) => T)(length);
  next.set(array);
  return next;
}

/** A growing list of integers. Unlike an array it never gives memory back, so steady use allocates nothing. */
export class IntList {
  items = new Int32Array(16);
  length = 0;

  push(value: number): void {
    if (this.length === this.items.length) this.items = grown(this.items, this.length * 2);
    this.items[this.length++] = value;
  }

  pop(): number {
    return this.items[--this.length];
  }

  /** Takes a value out, if it is there, by moving the last one into its place. */
  remove(value: number): void {
    const index = this.length > 0 ? this.items.lastIndexOf(value, this.length - 1) : -1;
    if (index >= 0) this.items[index] = this.pop();
  }
}

/** A growing, unordered table of numbers. A row is addressed by the index of its first value. */
export class Rows {
  values = new Float64Array(0);
  /** The index just past the last row. */
  end = 0;

  constructor(readonly stride: number) {}

  add(): number {
    if (this.end === this.values.length) this.values = grown(this.values, 2 * this.end + 16 * this.stride);
    this.end += this.stride;
    return this.end - this.stride;
  }

  /** Moves the last row into the gap, so a loop that removes must run backwards. */
  remove(row: number): void {
    this.end -= this.stride;
    for (let i = 0; i < this.stride; i++) this.values[row + i] = this.values[this.end + i];
  }
}
