import type { Edges, Range } from '../../math/geometry.js';
import { draw, drawFar } from '../../math/random.js';
import type { Cover } from '../../pieces/placement/cells.js';
import { extentOf, Placement } from '../../pieces/placement/placement.js';
import { Place, reachOf, sideOf, type Template, X } from '../../pieces/placement/template.js';
import { findLoop, LoopCursor } from './loop.js';
import { Cursor, type SlotFinder, Stock } from './stock.js';

export interface StripRules {
  /** X or Y. */
  axis: number;
  gap: Range;
  order: 'random' | 'sequence' | 'shuffle';
  count: number | undefined;
  /** Only slots that start in this span exist. */
  span: Range;
}

/**
 * Places pieces end to end along one axis. On either axis, a place's `col` is its slot and its `row` is a copy of the
 * strip.
 */
export class Strip extends Placement {
  /** Where the first slot starts and the last one's piece ends; infinite at an endless end. */
  readonly ends: Range;
  private readonly reach: Edges;
  private readonly horizontal: boolean;
  private readonly stock: Stock;
  /** The period across the axis. */
  private across = 0;
  private firstSlot = 0;
  private endSlot = 0;
  /** A cursor for each edge of the view. */
  private near: SlotFinder;
  private far: SlotFinder;

  constructor(
    private readonly templates: readonly Template[],
    private readonly seed: number,
    private readonly rules: StripRules,
  ) {
    super();
    this.horizontal = rules.axis === X;
    this.reach = reachOf(templates);
    this.width = this.reach.right - this.reach.left;
    this.height = this.reach.bottom - this.reach.top;
    this.extent = extentOf(this.reach);
    this.stock = new Stock(templates, draw(seed, 0), rules);
    this.near = this.far = new Cursor(this.stock);
    this.repeat(0, 0);
    const place = new Place();
    const edgeOf = (slot: number, share: number): number => {
      if (!Number.isFinite(slot)) return slot;
      place.col = slot;
      this.resolve(place);
      return place.x + place.y + share * sideOf(place.values, rules.axis);
    };
    this.ends = [edgeOf(this.firstSlot, 0), edgeOf(this.endSlot - 1, 1)];
  }

  override repeat(x: number, y: number): void {
    const { stock, rules } = this;
    const along = this.horizontal ? x : y;
    const loop = along > 0 && rules.count !== 0 ? findLoop(stock, along, rules) : undefined;
    // With a period, `count` applies to each repetition and does not end the strip.
    const count = loop ? undefined : rules.count;
    super.repeat(x, y);
    this.across = this.horizontal ? y : x;
    [this.near, this.far] = [0, 1].map(() => (loop ? new LoopCursor(stock, loop) : new Cursor(stock)));
    this.firstSlot = Math.max(this.firstFrom(rules.span[0]), count === undefined ? -Infinity : 0);
    this.endSlot = Math.min(this.firstFrom(rules.span[1]), count ?? Infinity);
  }

  private firstFrom(position: number): number {
    if (!Number.isFinite(position)) return position;
    this.near.start = position;
    this.near.seekStart();
    return this.near.slot + (this.near.start < position ? 1 : 0);
  }

  cover(area: Edges, cover: Cover): boolean {
    const { reach, horizontal, near, far, across } = this;
    const left = area.left - reach.right;
    const right = area.right - reach.left;
    const top = area.top - reach.bottom;
    const bottom = area.bottom - reach.top;
    if (across === 0 && !(horizontal ? top < 0 && bottom > 0 : left < 0 && right > 0)) {
      cover.forget();
      return true;
    }
    // A slot is needed if it starts strictly between `from` and `to`.
    const from = horizontal ? left : top;
    const to = horizontal ? right : bottom;
    const nearHolds = from >= cover.nearFrom && from < cover.nearTo;
    const farHolds = to > cover.farFrom && to < cover.farTo;
    if (nearHolds && farHolds && across === 0) return false;
    if (!nearHolds) {
      near.start = from;
      near.seekStart();
      cover.nearFrom = near.start;
      cover.nearTo = near.next;
      cover.nearSlot = near.slot + 1;
    }
    if (!farHolds) {
      far.start = to;
      far.seekStart();
      // A slot that starts exactly on the far edge is needed after the smallest move, so that case is not cached.
      cover.farFrom = far.start;
      cover.farTo = far.start < to ? far.next : far.start;
      cover.farSlot = far.slot + (far.start < to ? 1 : 0);
    }
    cover.col0 = Math.max(cover.nearSlot, this.firstSlot);
    cover.col1 = Math.min(cover.farSlot, this.endSlot);
    cover.row0 = across === 0 ? 0 : Math.floor((horizontal ? top : left) / across) + 1;
    cover.row1 = across === 0 ? 1 : Math.ceil((horizontal ? bottom : right) / across);
    cover.tidy();
    return true;
  }

  resolve(place: Place): boolean {
    const { near, far, stock } = this;
    const cursor = place.col - near.slot < far.slot - place.col ? near : far;
    cursor.slot = place.col;
    cursor.seekSlot();
    place.x = this.horizontal ? cursor.start : place.row * this.across;
    place.y = this.horizontal ? place.row * this.across : cursor.start;
    place.fill(
      this.templates[stock.template[cursor.entry]],
      drawFar(this.seed, cursor.source),
      draw(stock.sizeSeed, cursor.entry),
    );
    return true;
  }
}
