import type { StripRules } from './placement.js';
import { Cursor, lastAtOrBefore, type SlotFinder, type Stock } from './stock.js';

/** How many slots at the end of a period are stretched or shrunk to fill it exactly. */
const TAIL = 256;
/** How many starting slots are tried in search of a stretch that fits the period well. */
const TRIES = 32;

/**
 * One period of a strip: a stretch of the endless strip's slots, with the last ones moved to fill the period exactly.
 */
export interface Loop {
  period: number;
  /** The loop's first slot in the endless strip, that slot's position, and the number of slots. */
  first: number;
  origin: number;
  length: number;
  /** The starts of the last slots, measured from the period's start, followed by the period's end. */
  tail: Float64Array;
}

export function findLoop(stock: Stock, period: number, { gap, order, count }: StripRules): Loop {
  const cursor = new Cursor(stock);
  const seek = (slot: number): Cursor => {
    cursor.slot = slot;
    cursor.seekSlot();
    return cursor;
  };
  const fit = (first: number, length: number, adjusts: boolean): { loop: Loop; cost: number } => {
    const origin = seek(first).start;
    const from = first + Math.max(0, length - TAIL);
    const entries = Array.from({ length: first + length - from }, (_, n) => seek(from + n).entry);
    const shortfall = adjusts ? period - (seek(first + length).start - origin) : 0;
    // Gaps absorb as much of the difference as their range allows. The rest is spread over the slots by length.
    const slack = entries.map((entry) => gap[shortfall > 0 ? 1 : 0] - stock.gap[entry]);
    const allowed = slack.reduce((sum, px) => sum + px);
    const share = Math.abs(allowed) > 1e-9 ? Math.min(1, shortfall / allowed) : 0;
    const rest = shortfall - share * allowed;
    const total = entries.reduce((sum, entry, n) => sum + stock.advance[entry] + share * slack[n], 0);
    const tail = new Float64Array(entries.length + 1);
    tail[0] = seek(from).start - origin;
    entries.forEach((entry, n) => {
      tail[n + 1] = tail[n] + (stock.advance[entry] + share * slack[n]) * (1 + rest / total);
    });
    tail[entries.length] = period;
    // A strip without gaps should overlap rather than open a gap. Any other strip should spread rather than crowd.
    const isWrongWay = rest > 0 === gap[1] <= 0;
    const [start, end] = [first, first + length - 1].map((slot) => stock.template[seek(slot).entry]);
    const hasBadSeam = order === 'shuffle' ? start === end : order === 'sequence' && length % stock.kinds !== 0;
    const misfit = Math.abs(rest) > 1e-6 ? Math.abs(rest) * (isWrongWay ? 1e4 : 1) : 0;
    // Gaps that are pushed to the end of their range all look alike, so that has a small cost.
    const flatness = share > 0.5 ? 1e-7 * share : 0;
    const cost = misfit + flatness + (hasBadSeam ? (order === 'shuffle' ? 1e4 * period : 1e-6) : 0);
    return { loop: { period, first, origin, length, tail }, cost };
  };

  let best: ReturnType<typeof fit> | undefined;
  for (let first = 0; first < (order === 'sequence' ? 1 : TRIES) && best?.cost !== 0; first++) {
    cursor.start = seek(first).start + period;
    cursor.seekStart();
    const whole = cursor.slot - first;
    if (first === 0 && count && count <= whole) return fit(0, count, false).loop;
    for (const length of [whole, whole + 1, whole - 1, whole + 2]) {
      const tried = length > 0 ? fit(first, length, true) : undefined;
      if (tried && (!best || tried.cost < best.cost)) best = tried;
    }
  }
  return (best ?? fit(0, 1, true)).loop;
}

/** Finds slots in a strip that repeats. */
export class LoopCursor implements SlotFinder {
  slot = 0;
  start = 0;
  next = 0;
  entry = 0;
  source = 0;
  private readonly endless: Cursor;

  constructor(
    stock: Stock,
    private readonly loop: Loop,
  ) {
    this.endless = new Cursor(stock);
  }

  seekSlot(): void {
    const { endless } = this;
    const { period, first, origin, length, tail } = this.loop;
    const lap = Math.floor(this.slot / length);
    const index = this.slot - lap * length;
    const inTail = index - (length - (tail.length - 1));
    this.source = endless.slot = first + index;
    endless.seekSlot();
    this.entry = endless.entry;
    this.start = lap * period + (inTail < 0 ? endless.start - origin : tail[inTail | 0]);
    this.next = lap * period + (inTail < 0 ? endless.next - origin : tail[(inTail | 0) + 1]);
  }

  seekStart(): void {
    const { endless } = this;
    const { period, first, origin, length, tail } = this.loop;
    const lap = Math.floor(this.start / period);
    this.start -= lap * period;
    let index = length - (tail.length - 1);
    if (index > 0 && this.start < tail[0]) {
      endless.start = origin + this.start;
      endless.seekStart();
      index = endless.slot - first;
    } else index += lastAtOrBefore(tail, this);
    this.slot = lap * length + index;
    this.seekSlot();
  }
}
