import { growStores } from '../components/stores.js';
import { PieceEntities } from '../ecs/piece-entities.js';
import type { Group } from '../kinds/group/placement.js';
import type { Layer } from '../layers/layer.js';
import { IntList } from '../math/lists.js';
import { draw } from '../math/random.js';
import type { QuadMotion } from '../render/vertices/quad-motion.js';
import { CLEAN, GIVE_BACK, RECYCLED, SPAWNED } from './events.js';
import type { Tag } from './host-components.js';
import type { PanePieces } from './pane-pieces.js';
import type { Pieces } from './pieces.js';
import type { PlaceSet } from './place-set.js';
import type { Placement } from './placement/placement.js';
import {
  COIN,
  DRAW_FLIP_X,
  DRAW_FLIP_Y,
  HEIGHT,
  OPACITY,
  type Place,
  ROTATION,
  SCALE,
  SCALE_X,
  SCALE_Y,
  WIDTH,
  X,
  Y,
} from './placement/template.js';
import { FREE_RANK } from './records.js';
import type { Slots } from './slots/slots.js';

/** Entities that wait to be pieces again. */
export interface Parked {
  readonly length: number;
  push(eid: number): void;
  pop(): number;
  remove(eid: number): void;
  /** How many it wants to have in hand, as far as `maxPieces` allows. Default none. */
  sparesFor?(live: number): number;
}

/**
 * One layer's pieces, live and parked. Adding or removing a bitecs entity costs microseconds and kilobytes of garbage, so
 * pieces are reused; and a pool for each layer keeps the ids of neighbouring pieces, and so their data, close together.
 */
export class Pool {
  // Built from the layer's config.
  /** Null for a layer whose pieces are all free. */
  placement: Placement | null = null;
  /** The placement again, if it is a group. */
  group: Group | null = null;
  /** The zIndex values among its templates, rising. */
  levels: readonly number[] = [];

  // Start from the config, and widen as pieces are added or changed.
  /** Set once a piece has a zIndex that only a sorted list can keep in order. */
  anyOrder = false;
  /** Set once the host has changed a piece that is not its own, which may then be anywhere and of any size. */
  edited = false;
  /** Null while none of its pieces moves by itself. */
  motion: QuadMotion | null = null;
  /** For an emitter: slots that suit it better than a list, if any do. */
  createFreeSlots: ((pane: PanePieces) => Slots | undefined) | null = null;
  /** Told of each free piece that is parked. */
  onFreeParked: ((eid: number) => void) | null = null;
  /** The farthest that a live piece's corner can be from the view or from its own Position, px. */
  extent = 0;
  /** The blend that all its pieces share: undefined while there are none, -1 if they differ. */
  blend: number | undefined = undefined;

  /** One for each of the layer's panes. */
  panes: readonly PanePieces[] = [];
  parked: Parked = new IntList();
  live = 0;
  /** How many of those are free. */
  free = 0;
  /** The live pieces, for `piecesOf`, and whether that list is out of date. */
  readonly list: number[] = [];
  listStale = false;
  /** How many pieces the host has added, which seeds the next. */
  ownPieces = 0;
  /** What `tagPieces` gives its pieces. Replaced, never edited. */
  tags: readonly Tag[] = [];
  /** The places that stay empty, if any do. */
  removed: PlaceSet | null = null;

  constructor(
    readonly pieces: Pieces,
    readonly layer: Layer,
  ) {}

  noteBlend(blend: number): void {
    this.blend = (this.blend ?? blend) === blend ? blend : -1;
  }

  /**
   * Fills in the piece at a place, standing on the ground if the layer does.
   * @returns false if none stands there
   */
  resolve(place: Place): boolean {
    return (this.placement as Placement).resolve(place) && (this.layer.base === null || this.stand(place));
  }

  /**
   * Moves a filled place down to the ground as the main camera has it.
   * @returns false if there is none under its anchor
   */
  stand(place: Place): boolean {
    const { ground } = this.panes[0];
    ground.x = place.x + place.values[X];
    ground.seek();
    place.y += ground.y;
    return ground.y < Infinity;
  }

  /** Brings a parked piece to life as the place describes it. The caller has made sure that `maxPieces` allows one more. */
  take(place: Place): number {
    const { parked } = this;
    if (parked.length <= (parked.sparesFor?.(this.live) ?? 0)) this.refill();
    const eid = parked.pop();
    const { hostComponents, events } = this.pieces;
    // A host's query lists parked pieces too, so it may have given this one something.
    if (hostComponents.differ(eid)) events.queue(CLEAN, eid);
    this.revive(eid, place);
    return eid;
  }

  /** Makes an entity that is in this pool, and not parked, the piece that the place describes. */
  revive(eid: number, place: Place): void {
    const { pieces } = this;
    const { records, events } = pieces;
    const { Position, Sprite } = pieces.components;
    const { template, values } = place;
    Position.x[eid] = place.x + values[X];
    Position.y[eid] = place.y + values[Y];
    Sprite.image[eid] = template.image;
    Sprite.width[eid] = values[WIDTH] * values[SCALE_X];
    Sprite.height[eid] = values[HEIGHT] * values[SCALE_Y];
    Sprite.scale[eid] = values[SCALE];
    Sprite.anchorX[eid] = template.anchorX;
    Sprite.anchorY[eid] = template.anchorY;
    Sprite.rotation[eid] = values[ROTATION];
    Sprite.pivotX[eid] = template.pivotX;
    Sprite.pivotY[eid] = template.pivotY;
    Sprite.opacity[eid] = values[OPACITY];
    Sprite.tint[eid] = template.tint;
    Sprite.flipX[eid] = template.flipX === COIN ? draw(place.seed, DRAW_FLIP_X) & 1 : template.flipX;
    Sprite.flipY[eid] = template.flipY === COIN ? draw(place.seed, DRAW_FLIP_Y) & 1 : template.flipY;
    Sprite.zIndex[eid] = template.zIndex;
    Sprite.visible[eid] = 1;
    records.rank[eid] = place.rank;
    records.col[eid] = place.col;
    records.row[eid] = place.row;
    records.blend[eid] = template.blend;
    pieces.births = (pieces.births & 0xfffffff) + 1;
    records.birth[eid] = pieces.births;
    this.live++;
    this.listStale = true;
    if (this.motion !== null) this.motion.start(eid, place);
    if (template.animation !== null && place.rank === FREE_RANK) template.animation.start(eid, place);
    if (events.onSpawn.length > 0 || this.tags.length > 0) events.queue(SPAWNED, eid);
  }

  /** Ends the life of a piece that no pane holds any more. */
  park(eid: number, place: Place): void {
    const { components, records, events, hostComponents } = this.pieces;
    components.Sprite.visible[eid] = 0;
    records.birth[eid] = 0;
    this.live--;
    this.listStale = true;
    if (events.onRecycle.length > 0) events.queue(RECYCLED, eid);
    if (place.rank === FREE_RANK) {
      this.free--;
      this.pieces.budget.free--;
      this.onFreeParked?.(eid);
      if (hostComponents.isBorrowed(eid)) {
        events.queue(GIVE_BACK, eid);
        return;
      }
    }
    this.parked.push(eid);
    if (hostComponents.differ(eid)) events.queue(CLEAN, eid);
  }

  /** Writes the derived part of the layer's Spawner. */
  publishCounts(): void {
    const { Spawner } = this.pieces.components;
    if (this.layer.removed) return;
    Spawner.live[this.layer.entity] = this.live;
    Spawner.parked[this.layer.entity] = this.parked.length;
  }

  /** Enters an entity in the records as one of this pool's. */
  own(eid: number): void {
    const { components, records, budget } = this.pieces;
    if (eid >= records.layer.length) {
      // Growing copies every store, so make room for what is about to come. That is only a bound, so it is neared in
      // steps, counted down from it to keep the last copy small.
      let room = eid + Math.max(0, budget.reserved - budget.entities);
      while (room > 64 * eid) room = Math.floor(room / 32);
      growStores(room, components.Position, components.Sprite, records);
    }
    records.layer[eid] = this.layer.entity;
    budget.entities++;
    this.pieces.transfers++;
  }

  /** Strikes a piece that is not live from the records. */
  disown(eid: number): void {
    const { records, budget, hostComponents } = this.pieces;
    records.layer[eid] = 0;
    budget.entities--;
    this.pieces.transfers++;
    hostComponents.forget(eid);
  }

  deleteParked(): void {
    const { records, engine } = this.pieces;
    while (this.parked.length > 0) {
      const eid = this.parked.pop();
      if (records.layer[eid] !== this.layer.entity) continue;
      this.disown(eid);
      engine.entities.delete(eid);
    }
  }

  private refill(): void {
    const { engine, components, records, budget, pools } = this.pieces;
    if (budget.entities >= budget.max) {
      if (this.parked.length > 0) return;
      for (const other of pools.values()) {
        if (other.parked.length === 0) continue;
        const eid = other.parked.pop();
        other.publishCounts();
        records.layer[eid] = this.layer.entity;
        this.pieces.transfers++;
        this.parked.push(eid);
        return;
      }
    }
    const maker = engine.use(PieceEntities);
    // A few spares, so that the pool settles at once instead of growing at each new record.
    const count = Math.max(1, Math.min(1 + this.live, 8, budget.max - budget.entities));
    for (let i = 0; i < count; i++) {
      const eid = engine.entities.create();
      this.own(eid);
      components.Sprite.visible[eid] = 0;
      maker.complete(eid);
      this.parked.push(eid);
    }
  }
}
