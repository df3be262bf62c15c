import { Ground } from '../layers/ground.js';
import type { Pane } from '../layers/pane.js';
import { DrawOrder } from '../render/draw-order.js';
import { Quads } from '../render/vertices/quads.js';
import { Cells, Cover } from './placement/cells.js';
import { PlaceFilter } from './placement/place-filter.js';
import type { Place } from './placement/template.js';
import type { Pool } from './pool.js';
import { ListSlots } from './slots/list.js';
import { RingSlots } from './slots/ring.js';
import type { Slots } from './slots/slots.js';

/** The pieces of one pane. The panes of a layer share the pieces that they both see, and all free pieces. */
export class PanePieces {
  // Written by ScrollSystem.
  /** The cells in view: `cover` is the placement's latest answer, and `seen` is the answer last acted on. */
  readonly cover = new Cover();
  readonly seen = new Cells();
  /** The part of those cells that `maxPieces` allows. */
  readonly wanted = new Cells();
  /** An upper bound on the pieces in view, and the number that `maxPieces` allows the pane. */
  demand = 0;
  quota = Infinity;
  /** Which places the layer's density and zone keep, in this frame and in the one before. */
  readonly filter = new PlaceFilter();
  readonly lastFilter = new PlaceFilter();
  /** The ground that the pieces were last stood on. */
  readonly ground = new Ground();
  /** True if any of the fields above has changed since RecycleSystem last ran. */
  mustRecycle = false;
  /** True if pieces may have to come or go anywhere in the view, and not only at its edges. */
  mustRescan = false;

  // Written by RecycleSystem and SpawnSystem.
  /** True between RecycleSystem handling a change and SpawnSystem handling it. */
  awaitsSpawn = false;
  /** The cells whose pieces the pane holds. */
  readonly held = new Cells();
  /** The number of scenery pieces that the pane holds. */
  placed = 0;
  slots: Slots;

  // Written by RenderSystem.
  /** A quad for each of the scenery's slots, and then one for each free piece. */
  readonly quads: Quads;
  readonly order = new DrawOrder();
  isOrderStale = true;

  constructor(
    readonly pool: Pool,
    readonly pane: Pane,
  ) {
    const { records, components } = pool.pieces;
    this.slots = new ListSlots(records, components.Sprite);
    this.quads = new Quads(components, pane.view);
  }

  /** The piece whose quad is at an index, or 0. */
  ownerOf(quad: number): number {
    const { owners } = this.slots;
    return quad < owners.length ? owners[quad] : this.pool.free.owners[quad - owners.length];
  }

  hold(eid: number, place: Place): void {
    const slot = this.slots.add(eid, place);
    this.markStale(slot, slot + 1);
    this.placed++;
  }

  /** Frees a slot, and parks its piece unless another pane holds it too. */
  release(slot: number, place: Place): void {
    const { pool, slots } = this;
    const eid = slots.owners[slot];
    slots.remove(slot);
    this.markStale(slot, slot + 1);
    this.placed--;
    if (pool.panes.length === 1 || pool.pieceAt(place) === 0) pool.park(eid);
  }

  /** Releases all the scenery, and forgets which cells were in view. */
  clear(): void {
    const { owners } = this.slots;
    for (let slot = 0; slot < owners.length; slot++) {
      if (owners[slot] !== 0) this.release(slot, this.pool.pieces.placeOf(owners[slot]));
    }
    this.cover.forget();
    for (const cells of [this.seen, this.wanted, this.held]) cells.clear();
    this.demand = 0;
    this.replaceSlots();
  }

  prepareSlots(): void {
    this.isOrderStale = true;
    if (!this.slots.admit(this.wanted) || (this.slots instanceof ListSlots && this.suitsRing)) this.replaceSlots();
  }

  /** Moves the scenery to a new RingSlots or ListSlots, whichever suits it now. */
  replaceSlots(): void {
    const { pool, wanted, slots: old } = this;
    const { records, components } = pool.pieces;
    // A view's width in cells varies by one. If a ring was outgrown even so, the camera is zooming out: leave more
    // room.
    const roomFor = (cells: number): number => Math.floor(cells * (old instanceof RingSlots ? 1.2 : 1)) + 1;
    const [cols, rows] = [roomFor(wanted.col1 - wanted.col0), roomFor(wanted.row1 - wanted.row0)];
    this.slots = this.suitsRing
      ? new RingSlots(components.Sprite, pool.sharedZIndex, cols, rows, this.quads.stale)
      : new ListSlots(records, components.Sprite);
    this.slots.admit(wanted);
    for (const eid of old.owners) if (eid !== 0) this.slots.add(eid, pool.pieces.placeOf(eid));
    this.quads.stale.all = this.isOrderStale = true;
  }

  private get suitsRing(): boolean {
    const { placement, sharedZIndex } = this.pool;
    return placement?.onePerCell === true && !Number.isNaN(sharedZIndex) && !this.wanted.empty;
  }

  /** Marks a dirty range of quads for repacking. */
  markStale(first: number, end: number): void {
    this.quads.stale.add(first, end);
    this.isOrderStale = true;
  }

  /** False for a pane that has only scrolled, which is the usual case. */
  get needsPacking(): boolean {
    const { quads, pool } = this;
    const hasChanged = this.isOrderStale || quads.stale.length > 0 || quads.stale.all || quads.effects !== pool.effects;
    return (
      hasChanged || this.roams || quads.shape !== quads.view.shape || quads.framesVersion !== pool.layer.frames.version
    );
  }

  /** True if pieces may be anywhere, and not only near the view. */
  get roams(): boolean {
    return this.pool.free.count > 0 || this.pool.edited;
  }

  sort(): void {
    if (!this.isOrderStale) return;
    this.pool.free.settle();
    this.order.begin();
    this.slots.writeOrder(this.order, this.pool.free);
    this.isOrderStale = false;
  }
}
