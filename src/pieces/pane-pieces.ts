import { Ground } from '../layers/ground.js';
import type { Pane } from '../layers/pane.js';
import { Quads } from '../render/vertices/quads.js';
import { packPane } from './passes/pack-pane.js';
import { Cells, Cover } from './placement/cells.js';
import { PlaceFilter } from './placement/place-filter.js';
import type { Pool } from './pool.js';
import { ListSlots } from './slots/list.js';
import type { Slots } from './slots/slots.js';

/** The pieces of one pane. The panes of a layer share the pieces that they both see. */
export class PanePieces {
  // Written by ScrollSystem.
  /** The cells in view, and the part of them that `maxPieces` allows. */
  readonly cover = new Cover();
  readonly seen = new Cells();
  readonly wanted = new Cells();
  /** How many pieces the cells in view hold at most, and how many it may have. */
  demand = 0;
  quota = Infinity;
  readonly filter = new PlaceFilter();
  /** The ground that its pieces were last stood on. */
  readonly ground = new Ground();
  /** Whether `filter` may keep other places than `heldFilter`. */
  mustRefilter = false;
  /** Whether something above changed and the pass has yet to act on it. */
  mustRecycle = false;
  mustSpawn = false;

  // Written by RecycleSystem and SpawnSystem.
  /** The cells whose pieces it has, and the filter that those were chosen by. */
  readonly held = new Cells();
  readonly heldFilter = new PlaceFilter();
  /** Set between dropping what a new filter does not keep and adding what it does. */
  halfFiltered = false;
  /** Set while its pieces are not exactly those of `held`; the next recycling then starts afresh. */
  inexact = false;
  /** How many pieces it has that stand at a place. */
  placed = 0;
  slots: Slots;

  readonly quads: Quads;

  constructor(
    readonly pool: Pool,
    readonly pane: Pane,
  ) {
    const { records, components } = pool.pieces;
    this.slots = new ListSlots(records, components.Sprite);
    this.quads = new Quads(components, pane.view);
  }

  /** Packs what has changed since RenderSystem ran. */
  pack(): void {
    packPane(this);
  }
}
