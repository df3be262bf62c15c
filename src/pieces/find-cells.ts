import { addComponent } from 'bitecs';
import { HUGE } from '../config/values.js';
import { mapToWorld } from '../layers/map-to-world.js';
import type { Edges } from '../math/geometry.js';
import { followGround } from './follow-ground.js';
import type { PanePieces } from './pane-pieces.js';
import type { Placement } from './placement/placement.js';
import type { Pool } from './pool.js';

/** Works out which cells an aimed pane sees, and updates its density and zone filter. */
export function findCellsInView(pane: PanePieces): void {
  const { cover, seen, pool, filter } = pane;
  const { placement, layer, pieces } = pool;
  const { view, shown } = pane.pane;
  const { Repeat } = pieces.components;
  const { Spawner } = layer.now;
  const eid = layer.entity;
  if (Spawner.density[eid] !== filter.density || layer.framing.zone !== null || filter.zone !== null) readFilter(pane);
  if (placement !== null && (Repeat.x[eid] !== placement.periodX || Repeat.y[eid] !== placement.periodY))
    readPeriod(pool, placement);
  if (layer.base !== null) followGround(pane);
  if (placement === null) return;
  if (!shown || (layer.base !== null && pool.panes[0].ground.shape === null)) cover.forget();
  else {
    const isPlain = view.sin === 0 && layer.base === null && pane.pane.margin === 0;
    if (!placement.cover(isPlain ? view : widenView(pane, placement), cover)) return;
  }
  if (seen.equals(cover)) return;
  seen.copy(cover);
  pane.demand = placement.countAtMost(seen);
  pieces.budget.stale = true;
}

/** The area in which a piece may be visible to a pane. Returns the shared scratch bounds. */
function widenView({ pool, pane, ground }: PanePieces, placement: Placement): Edges {
  const { bounds } = pool.pieces;
  const { view, layer } = pane;
  // A piece counts as seen when its bounding box on the screen is, and in a turned view that box reaches farther.
  const skew = Math.abs(view.sin * view.cos);
  const margin = pane.layerMargin;
  bounds.left = view.left - skew * placement.height - margin;
  bounds.right = view.right + skew * placement.height + margin;
  bounds.top = view.top - skew * placement.width - margin;
  bounds.bottom = view.bottom + skew * placement.width + margin;
  if (layer.base !== null) {
    // The placement measures y from the ground, which may be at any height in the tile's picture.
    bounds.top -= ground.top + ground.height;
    bounds.bottom -= ground.top;
  }
  return bounds;
}

/** A new period moves every copy, so all the scenery is placed again. */
function readPeriod(pool: Pool, placement: Placement): void {
  const { Repeat } = pool.pieces.components;
  const eid = pool.layer.entity;
  const x = Repeat.x[eid] > 0 ? Math.min(Repeat.x[eid], HUGE) : 0;
  const y = Repeat.y[eid] > 0 ? Math.min(Repeat.y[eid], HUGE) : 0;
  if (x === placement.periodX && y === placement.periodY) return;
  pool.clearPlaces();
  placement.repeat(x, y);
  pool.extent = Math.max(pool.extent, placement.extent);
  const { host, world } = pool.pieces.engine;
  if (x > 0 || y > 0) host.later(() => pool.layer.removed || addComponent(world, eid, Repeat));
}

function readFilter(pane: PanePieces): void {
  const { filter, lastFilter, pool } = pane;
  const { pieces, layer, placement } = pool;
  const { bounds } = pieces;
  const { view } = pane.pane;
  filter.density = Math.max(0, Math.min(layer.now.Spawner.density[layer.entity] || 0, 1));
  filter.zone = layer.framing.zone;
  if (filter.zone !== null) mapToWorld(pane.pane, filter);
  if (placement === null) return;
  // A layer that drifts changes its filter in every frame, but that only matters near the zone's edges.
  const margin = 2 * pool.extent + (2 * pane.pane.margin) / view.zoom;
  bounds.left = view.left - margin;
  bounds.right = view.right + margin;
  bounds.top = view.top - margin;
  bounds.bottom = view.bottom + margin;
  if (!filter.agreesWith(lastFilter, bounds)) pane.mustRescan = pane.mustRecycle = true;
  lastFilter.copy(filter);
}
