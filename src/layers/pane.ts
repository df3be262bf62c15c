import type { Viewport } from '../cameras/viewport.js';
import { View } from '../math/geometry.js';
import { ListRoster } from '../pieces/slots/list.js';
import type { Roster } from '../pieces/slots/slots.js';
import { Cells, Cover } from '../placement/cells.js';
import { TileLayout } from '../placement/tile.js';
import { Quads } from '../vertices/quads.js';
import type { State } from '../world/engine.js';
import type { Layer } from './layer.js';

/** One layer as one camera sees it. Panes of a layer share the pieces that they both see. */
export class Pane {
  // Written by ScrollSystem.
  readonly view = new View();
  readonly tile = new TileLayout();
  /** False before the first step, while the layer is hidden, and while the viewport has no area. */
  shown = false;
  /** The cells in view, and the part of them that `maxPieces` allows. */
  readonly cover = new Cover();
  readonly seen = new Cells();
  readonly wanted = new Cells();
  /** How many pieces the cells in view hold at most, and how many it may have. */
  demand = 0;
  quota = Infinity;
  /** Whether `wanted` changed and the pass has yet to act on it. */
  mustRecycle = false;
  mustSpawn = false;

  // Written by RecycleSystem and SpawnSystem.
  /** The cells whose pieces it has. */
  readonly held = new Cells();
  /** Set while its pieces are not exactly those of `held`; the next recycling then starts afresh. */
  ragged = false;
  /** How many pieces it has that stand at a place. */
  placed = 0;
  roster: Roster;

  // Written by RenderSystem.
  readonly quads = new Quads();

  constructor(
    readonly state: State,
    readonly layer: Layer,
    readonly viewport: Viewport,
  ) {
    this.roster = new ListRoster(state.ledger, state.components.Sprite);
  }
}
