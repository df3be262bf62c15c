import { draw, drawFar, shuffle, UNIT } from '../../math/random.js';
import { DRAW_OWN, Picker, Place, sideOf, type Template } from '../../pieces/placement/template.js';
import type { StripRules } from './placement.js';
import { separateTwins } from './shuffle.js';

const CHUNK = 16;
const MAX_ENTRIES = 65_536;

/**
 * Random access to an endless row of slots of differing lengths. The entries (a piece, its size and the gap after it)
 * are drawn once and dealt into chunks. Each block of the strip holds every chunk once, so all blocks have one length
 * and a position gives its block by division. A block shuffles its chunks and a chunk its entries, which keeps a
 * lookup to two short shuffles.
 */
export class Stock {
  /** For each entry: which template, and the px from its start to the next slot's. */
  readonly template: Int32Array;
  readonly advance: Float64Array;
  /** The part of `advance` that is the gap. */
  readonly gap: Float64Array;
  readonly kinds: number;
  readonly chunkSize: number;
  readonly chunkLengths: Float64Array;
  readonly blockLength: number;
  /** A shuffle swaps only entries that are a multiple of this apart, which keeps a sequence in order. */
  readonly stride: number;
  readonly sizeSeed: number;

  constructor(
    templates: readonly Template[],
    readonly seed: number,
    { axis, gap, order }: StripRules,
  ) {
    const kinds = templates.length;
    const sequence = order === 'sequence';
    this.kinds = kinds;
    this.stride = sequence ? kinds : 1;
    this.chunkSize = Math.ceil(CHUNK / this.stride) * this.stride;
    this.sizeSeed = draw(seed, 1);
    this.template = sequence
      ? new Int32Array(this.chunkSize * (kinds > 4096 ? 2 : CHUNK)).map((_, i) => i % kinds)
      : dealByWeight(templates, draw(seed, 2), order === 'shuffle' ? 4 * CHUNK : CHUNK);
    // This stride turns off shuffling within a chunk. The stock has four times as many chunks to make up for it.
    if (order === 'shuffle' && separateTwins(this.template, templates, CHUNK, draw(seed, 3))) this.stride = CHUNK;
    this.gap = new Float64Array(this.template.length);
    this.chunkLengths = new Float64Array(this.template.length / this.chunkSize);
    const place = new Place();
    this.advance = Float64Array.from(this.template, (index, entry) => {
      const sizeSeed = draw(this.sizeSeed, entry);
      place.fill(templates[index], 0, sizeSeed);
      const advance = sideOf(place.values, axis) + gap[0] + (gap[1] - gap[0]) * draw(sizeSeed, DRAW_OWN) * UNIT;
      this.gap[entry] = advance - sideOf(place.values, axis);
      this.chunkLengths[Math.floor(entry / this.chunkSize)] += advance;
      return advance;
    });
    this.blockLength = this.chunkLengths.reduce((sum, length) => sum + length);
  }
}

/**
 * Evenly spaced picks give each template its exact share. The stock is large enough for the rarest to appear several
 * times.
 */
function dealByWeight(templates: readonly Template[], seed: number, leastChunks: number): Int32Array {
  let total = 0;
  let rarest = Infinity;
  for (const { weight } of templates) {
    total += weight;
    if (weight > 0) rarest = Math.min(rarest, weight);
  }
  const size = Math.min(MAX_ENTRIES, CHUNK * Math.max(leastChunks, Math.ceil((4 * total) / rarest / CHUNK)));
  const picker = new Picker(templates);
  const entries = new Int32Array(size).map((_, i) => picker.pick((i + 0.5) / size / UNIT));
  shuffle(entries, seed, 1);
  return entries;
}

/** A cursor over a strip's slots. Set `slot` and call `seekSlot`, or set `start` and call `seekStart`. */
export interface SlotFinder {
  slot: number;
  /** The start of this slot, the start of the next slot, and this slot's entry in the stock. */
  start: number;
  readonly next: number;
  readonly entry: number;
  /** The slot of the endless strip that this slot is a copy of. */
  readonly source: number;
  /** Moves to `slot`. */
  seekSlot(): void;
  /** Moves to the last slot that starts at or before `start`. */
  seekStart(): void;
}

/**
 * Binary search for the last of the sorted `starts` at or before `finder.start`. The final item is only an end marker.
 */
export function lastAtOrBefore(starts: Float64Array, finder: SlotFinder): number {
  let low = 0;
  let high = starts.length - 2;
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if (starts[middle] <= finder.start) low = middle;
    else high = middle - 1;
  }
  return low;
}

/** Finds slots in a stock, remembering the block and chunk it was last in. */
export class Cursor implements SlotFinder {
  slot = 0;
  start = 0;
  next = 0;
  entry = 0;
  private block = NaN;
  private blockSeed = 0;
  private chunk = -1;
  private readonly chunks: Int32Array;
  private readonly chunkStarts: Float64Array;
  private readonly entries: Int32Array;
  private readonly starts: Float64Array;

  constructor(private readonly stock: Stock) {
    this.chunks = new Int32Array(stock.chunkLengths.length);
    this.chunkStarts = new Float64Array(this.chunks.length + 1);
    this.entries = new Int32Array(stock.chunkSize);
    this.starts = new Float64Array(stock.chunkSize + 1);
  }

  get source(): number {
    return this.slot;
  }

  seekSlot(): void {
    const { chunkSize, template } = this.stock;
    const block = Math.floor(this.slot / template.length);
    if (block !== this.block) {
      this.block = block;
      this.loadBlock();
    }
    const index = (this.slot - block * template.length) | 0;
    this.loadChunk((index / chunkSize) | 0);
    this.land(index % chunkSize);
  }

  seekStart(): void {
    const { chunkSize, template, blockLength } = this.stock;
    const block = Math.floor(this.start / blockLength);
    if (block !== this.block) {
      this.block = block;
      this.loadBlock();
    }
    this.loadChunk(lastAtOrBefore(this.chunkStarts, this));
    const index = lastAtOrBefore(this.starts, this);
    this.slot = block * template.length + this.chunk * chunkSize + index;
    this.land(index);
  }

  private land(index: number): void {
    this.entry = this.entries[index];
    this.start = this.starts[index];
    this.next = this.starts[index + 1];
  }

  private loadBlock(): void {
    const { chunks, chunkStarts, stock } = this;
    this.chunk = -1;
    this.blockSeed = drawFar(stock.seed, this.block);
    for (let i = 0; i < chunks.length; i++) chunks[i] = i;
    shuffle(chunks, this.blockSeed, 1);
    // Lengths are summed from 0 and then added to `base`, so that rounding errors do not pile up far from the origin.
    const base = this.block * stock.blockLength;
    let sum = 0;
    for (let i = 0; i < chunks.length; i++) {
      chunkStarts[i] = base + sum;
      sum += stock.chunkLengths[chunks[i]];
    }
    chunkStarts[chunks.length] = (this.block + 1) * stock.blockLength;
  }

  private loadChunk(chunk: number): void {
    if (chunk === this.chunk) return;
    const { entries, starts, stock } = this;
    this.chunk = chunk;
    for (let i = 0; i < entries.length; i++) entries[i] = this.chunks[chunk] * entries.length + i;
    shuffle(entries, draw(this.blockSeed, -1 - chunk), stock.stride);
    let sum = 0;
    for (let i = 0; i < entries.length; i++) {
      starts[i] = this.chunkStarts[chunk] + sum;
      sum += stock.advance[entries[i]];
    }
    starts[entries.length] = this.chunkStarts[chunk + 1];
  }
}
