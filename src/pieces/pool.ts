import { growStores } from '../components/stores.js';
import type { LayerEffect } from '../effects/effect.js';
import type { Ground } from '../layers/ground.js';
import type { Layer } from '../layers/layer.js';
import { IntList } from '../math/lists.js';
import { CLEAN, GIVE_BACK, RECYCLED, SPAWNED } from './events.js';
import { FreePieces } from './free-pieces.js';
import { takeEntity, writePiece } from './new-piece.js';
import { PanePieces } from './pane-pieces.js';
import type { Pieces } from './pieces.js';
import { PlaceSet } from './place-set.js';
import type { Placement } from './placement/placement.js';
import { type Place, X } from './placement/template.js';
import { FREE_RANK } from './records.js';
import type { Tag } from './tags.js';

/**
 * One layer's pieces, live and parked. Adding or removing a bitecs entity costs microseconds and kilobytes of garbage, so
 * pieces are reused. A pool for each layer also keeps the ids of neighbouring pieces, and so their data, close together.
 */
export class Pool {
  /** Null for a layer whose pieces are all free. */
  placement: Placement | null = null;
  effects: readonly LayerEffect[] = [];

  // These start from the config, and are widened as pieces are added or changed.
  /** The zIndex that all the scenery shares, or NaN if it differs. */
  sharedZIndex = NaN;
  /** The blend mode that all pieces share: undefined while there are no pieces, and -1 if the modes differ. */
  blend: number | undefined = undefined;
  /** The farthest that a live piece's corner can be from the view or from its own Position, px. */
  extent = 0;
  /** The farthest that effects move any part of a piece, px. */
  sway = 0;
  /** True once the host has edited any scenery, which may then be anywhere and of any size. */
  edited = false;
  /** The ground that restored emitted pieces were saved over, until `followGround` moves them to the present one. */
  restoredGround: Ground | null = null;

  /** One for each of the layer's panes. */
  panes: readonly PanePieces[] = [];
  readonly parked = new IntList();
  readonly free = new FreePieces(this);
  /** How many pieces are in use, the free ones included. */
  live = 0;
  /** The result of `piecesOf`, and whether it is out of date. */
  readonly list: number[] = [];
  listStale = false;
  /** How many pieces the host has added. The count seeds the next one. */
  ownPieces = 0;
  /** What `tagPieces` gives the pieces. The list is replaced and never edited. */
  tags: readonly Tag[] = [];
  /** Places kept empty: `removed` for ever, and `emptied` only until they leave the view. */
  removed = new PlaceSet();
  readonly emptied = new PlaceSet();

  constructor(
    readonly pieces: Pieces,
    readonly layer: Layer,
  ) {}

  /** Fills in the piece at a place, and stands it on the ground if the layer has `on`. Returns false if there is none. */
  resolve(place: Place): boolean {
    return (this.placement as Placement).resolve(place) && (this.layer.base === null || this.stand(place));
  }

  /** Moves a resolved place down onto the main camera's ground. Returns false if there is no ground there. */
  stand(place: Place): boolean {
    const { ground } = this.panes[0];
    ground.x = place.x + place.values[X];
    ground.seek();
    place.y += ground.y;
    return ground.y < Infinity;
  }

  isKeptEmpty(place: Place): boolean {
    const { removed, emptied } = this;
    if (removed.size > 0 && removed.has((this.placement as Placement).entryAt(place), place)) return true;
    return emptied.size > 0 && emptied.has(place.rank, place);
  }

  forgetEmptiedOutOfView(): void {
    const { emptied, panes, placement } = this;
    const { place } = this.pieces;
    for (let n = emptied.size - 1; n >= 0; n--) {
      const name = emptied.names[n];
      place.rank = name[0];
      place.col = name[1];
      place.row = name[2];
      let isWanted = false;
      for (let i = 0; i < panes.length; i++) isWanted ||= (placement as Placement).touches(place, panes[i].wanted);
      if (!isWanted) emptied.removeAt(n);
    }
  }

  /** The scenery that any pane holds at a place, or 0. */
  pieceAt(place: Place): number {
    const { panes } = this;
    for (let i = 0; i < panes.length; i++) {
      const { slots } = panes[i];
      const slot = slots.find(place);
      if (slot >= 0) return slots.owners[slot];
    }
    return 0;
  }

  /** Spawns the piece described by `place`. The caller must check that `maxPieces` allows one more. */
  take(place: Place): number {
    const eid = takeEntity(this);
    this.revive(eid, place);
    return eid;
  }

  /**
   * Spawns the piece described by `place` as a free piece.
   * @param borrowed the host's entity to use in place of one of the pool's
   */
  takeFree(place: Place, borrowed = 0): number {
    const { pieces } = this;
    const eid = borrowed || takeEntity(this);
    place.rank = FREE_RANK;
    place.col = pieces.freeBirths++;
    this.revive(eid, place);
    this.free.add(eid);
    pieces.budget.free++;
    pieces.budget.stale = true;
    return eid;
  }

  private revive(eid: number, place: Place): void {
    const { pieces, effects } = this;
    const { records, events, origins } = pieces;
    writePiece(pieces.components, eid, place);
    records.rank[eid] = place.rank;
    records.col[eid] = place.col;
    records.row[eid] = place.row;
    records.blend[eid] = place.template.blend;
    pieces.births = (pieces.births & 0xfffffff) + 1;
    records.birth[eid] = pieces.births;
    this.live++;
    this.listStale = true;
    if (effects.length > 0 || place.rank === FREE_RANK) {
      origins.reserve(eid);
      origins.template[eid] = place.template;
      origins.seed[eid] = place.seed;
      origins.born[eid] = place.rank === FREE_RANK ? this.layer.age - place.age : 0;
      for (let i = 0; i < effects.length; i++) effects[i].spawned?.(eid);
    }
    if (events.onSpawn.length > 0 || this.tags.length > 0) events.queue(SPAWNED, eid);
  }

  /** Ends the life of a piece that no pane holds any more. */
  park(eid: number): void {
    const { components, records, events, hostComponents } = this.pieces;
    components.Sprite.visible[eid] = records.birth[eid] = records.lacksSprite[eid] = 0;
    this.live--;
    this.listStale = true;
    if (events.onRecycle.length > 0) events.queue(RECYCLED, eid);
    if (hostComponents.isBorrowed(eid)) events.queue(GIVE_BACK, eid);
    else {
      this.parked.push(eid);
      if (hostComponents.differ(eid)) events.queue(CLEAN, eid);
    }
  }

  /** Parks a live piece now, even if it is in view. Its place stays empty until the place has left the view. */
  retire(eid: number): void {
    const { pieces } = this;
    const place = pieces.placeOf(eid);
    pieces.budget.stale = true;
    if (place.rank === FREE_RANK) {
      this.free.remove(eid);
      pieces.budget.free--;
      this.park(eid);
      return;
    }
    this.emptied.add([place.rank, place.col, place.row]);
    for (const pane of this.panes) {
      const slot = pane.slots.find(place);
      if (slot >= 0) pane.release(slot, place);
    }
  }

  /** Parks all the scenery, so that the next frame places it again. */
  clearPlaces(): void {
    for (const pane of this.panes) pane.clear();
    this.emptied.clear();
    this.edited = false;
    this.pieces.budget.stale = true;
    this.publishCounts();
  }

  followPanes(): void {
    const { layer } = this;
    for (const old of this.panes) if (!layer.panes.includes(old.pane)) old.clear();
    if (layer.removed) for (const eid of this.free.list()) this.retire(eid);
    for (const pane of layer.panes) pane.pieces ??= new PanePieces(this, pane);
    this.panes = layer.panes.map((pane) => pane.pieces as PanePieces);
    this.forgetEmptiedOutOfView();
    this.publishCounts();
  }

  /** Call after a live piece's Position or Sprite was written. */
  touch(eid: number): void {
    if (this.pieces.records.rank[eid] !== FREE_RANK) this.edited = true;
    this.widenExtent(eid);
    this.repack(eid);
  }

  /** Like `touch` for every live piece, but without looking each one up. */
  touchAll(): void {
    const { panes, free } = this;
    if (this.live > free.count) this.edited = true;
    for (let i = 0; i < free.owners.length; i++) if (free.owners[i] !== 0) this.widenExtent(free.owners[i]);
    free.touchAll();
    for (let i = 0; i < panes.length; i++) {
      const { slots, quads } = panes[i];
      const { owners } = slots;
      let isInOrder = true;
      for (let slot = 0; slot < owners.length; slot++) {
        if (owners[slot] === 0) continue;
        this.widenExtent(owners[slot]);
        if (!slots.reorder(slot)) isInOrder = false;
      }
      quads.stale.all = panes[i].isOrderStale = true;
      if (!isInOrder) this.allowAnyZIndex();
    }
  }

  repack(eid: number): void {
    const { panes } = this;
    if (this.pieces.records.rank[eid] === FREE_RANK) {
      this.free.touch(eid);
      return;
    }
    for (let i = 0; i < panes.length; i++) {
      const slot = panes[i].slots.find(this.pieces.placeOf(eid));
      if (slot < 0) continue;
      panes[i].markStale(slot, slot + 1);
      if (!panes[i].slots.reorder(slot)) this.allowAnyZIndex();
    }
  }

  noteBlend(blend: number): void {
    this.blend = (this.blend ?? blend) === blend ? blend : -1;
  }

  publishCounts(): void {
    const { Spawner } = this.pieces.components;
    if (this.layer.removed) return;
    Spawner.live[this.layer.entity] = this.live;
    Spawner.parked[this.layer.entity] = this.parked.length;
  }

  /** Records an entity as belonging to this pool. */
  own(eid: number): void {
    const { components, records, budget } = this.pieces;
    if (eid >= records.layer.length) {
      // Growing copies every store, so this makes room for the pieces that are about to come. `reserved` is only an
      // upper bound, so the stores approach that size in a few large steps.
      let room = eid + Math.max(0, budget.reserved - budget.entities);
      while (room > 64 * eid) room = Math.floor(room / 32);
      growStores(room, components.Position, components.Sprite, records);
    }
    records.layer[eid] = this.layer.entity;
    budget.entities++;
  }

  /** Drops a parked piece from the records. */
  disown(eid: number): void {
    const { records, budget, hostComponents } = this.pieces;
    records.layer[eid] = 0;
    budget.entities--;
    hostComponents.forget(eid);
  }

  deleteParked(): void {
    const { records, hostComponents } = this.pieces;
    while (this.parked.length > 0) {
      const eid = this.parked.pop();
      if (records.layer[eid] !== this.layer.entity) continue;
      this.disown(eid);
      hostComponents.deleteEntity(eid);
    }
  }

  private widenExtent(eid: number): void {
    const { Sprite } = this.pieces.components;
    const size = (Math.abs(Sprite.width[eid]) + Math.abs(Sprite.height[eid])) * Math.abs(Sprite.scale[eid]);
    if (size > this.extent && size < Infinity) this.extent = size;
  }

  private allowAnyZIndex(): void {
    this.sharedZIndex = NaN;
    for (const pane of this.panes) pane.replaceSlots();
  }
}
