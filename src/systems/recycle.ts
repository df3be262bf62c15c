import { engineOf } from '../ecs/engine.js';
import type { PanePieces } from '../pieces/pane-pieces.js';
import type { Pieces } from '../pieces/pieces.js';
import type { Placement } from '../pieces/placement/placement.js';
import type { Place } from '../pieces/placement/template.js';
import type { ParallaxWorld } from '../world.js';

/*
 * Each pane has two rectangles of cells. ScrollSystem sets `wanted`, the cells in view, and sets `mustRecycle` if they
 * changed. `held` is the cells that have their pieces. This system shrinks `held` to what the two share, and sets
 * `awaitsSpawn`. SpawnSystem then grows `held` to `wanted`. Both visit only the margins between the rectangles, unless
 * `mustRescan` says that any place may have changed. `quota` is the pane's share of `maxPieces`.
 */

/** Parks the pieces that no camera can see any more. It runs before SpawnSystem, which reuses them. */
export function RecycleSystem<W extends ParallaxWorld>(world: W): W {
  const engine = engineOf(world);
  recycleScenery(engine.pieces);
  const { controlled } = engine.layers;
  // Controllers act once for each ScrollSystem, however often this system runs.
  for (let i = 0; engine.pieces.isRecycleDue && i < controlled.length; i++) controlled[i].controller?.recycle?.();
  engine.pieces.isRecycleDue = false;
  engine.finish();
  return world;
}

/** Scenery is the pieces that a placement puts in a layer, as opposed to emitted pieces and the host's own. */
export function recycleScenery(pieces: Pieces): void {
  const { panes } = pieces;
  for (let i = 0; i < panes.length; i++) {
    const pane = panes[i];
    if (!pane.mustRecycle) continue;
    const { pool } = pane;
    const { placement } = pool;
    // A piece of a group can span cells, so `held` describes a group's pieces only once SpawnSystem has run.
    if (pane.awaitsSpawn && placement?.onePerCell === false) pane.mustRescan = true;
    if (pane.mustRescan) parkUnwanted(pane);
    else if (placement !== null) parkCellsThatLeft(pane, placement);
    pane.held.intersect(pane.wanted);
    pane.mustRecycle = false;
    pane.awaitsSpawn = true;
    if (pool.emptied.size > 0) pool.forgetEmptiedOutOfView();
    pool.publishCounts();
  }
}

/** The usual case. It visits only the strips of cells at the edges of the view, so it costs what has left. */
function parkCellsThatLeft(pane: PanePieces, placement: Placement): void {
  const { cells: kept, margin, place } = pane.pool.pieces;
  kept.copy(pane.held);
  kept.intersect(pane.wanted);
  for (let side = 0; side < 4; side++) {
    if (margin.setToMargin(pane.held, kept, side))
      placement.visit(margin, place, pane, placement.onePerCell ? parkAt : parkUnlessWanted);
  }
}

function parkAt(pane: PanePieces, place: Place): boolean {
  const slot = pane.slots.find(place);
  if (slot >= 0) pane.release(slot, place);
  return true;
}

function parkUnlessWanted(pane: PanePieces, place: Place): boolean {
  return pane.pool.placement?.touches(place, pane.wanted) || parkAt(pane, place);
}

/** Tests every piece, as is needed after a change of the layer's density, its zone or its share of `maxPieces`. */
function parkUnwanted(pane: PanePieces): void {
  const { pool, filter, wanted } = pane;
  const { owners } = pane.slots;
  for (let slot = 0; slot < owners.length; slot++) {
    if (owners[slot] === 0) continue;
    const place = pool.pieces.placeOf(owners[slot]);
    const isWanted = pool.placement?.touches(place, wanted) && pool.resolve(place) && filter.keeps(place);
    if (!isWanted || pane.placed > pane.quota) pane.release(slot, place);
  }
}
