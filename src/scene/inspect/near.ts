import { type Edges, widen } from '../../math/geometry.js';
import type { PanePieces } from '../../pieces/pane-pieces.js';
import { Cover } from '../../pieces/placement/cells.js';
import { Place } from '../../pieces/placement/template.js';

/**
 * A pane's live pieces that may overlap an area of its layer, back to front. Scenery is looked up by cell, unless the
 * host has moved some of it. All other pieces are tested one by one.
 */
export function piecesNear(pane: PanePieces, area: Edges): number[] {
  const { pool, slots } = pane;
  const { records, components } = pool.pieces;
  const cells = cellsOver(pane, area);
  const found: number[] = [];
  if (cells) {
    const collect = (_: PanePieces, place: Place): boolean => {
      const slot = slots.find(place);
      if (slot >= 0) found.push(slots.owners[slot]);
      return true;
    };
    pool.placement?.visit(cells, new Place(), pane, collect);
  }
  const { Position, Sprite } = components;
  const isOpen = pane.quads.lift !== null;
  const { sway } = pool;
  for (const eid of cells ? pool.free.owners : [...slots.owners, ...pool.free.owners]) {
    if (eid === 0) continue;
    const x = Position.x[eid];
    const y = Position.y[eid];
    const away = Math.max(area.left - x, x - area.right, area.top - y, y - area.bottom) - sway;
    const size = (Math.abs(Sprite.width[eid]) + Math.abs(Sprite.height[eid])) * Math.abs(Sprite.scale[eid]);
    const lever = Math.abs(Sprite.anchorX[eid]) + Math.abs(Sprite.anchorY[eid]);
    const turned = Math.abs(Sprite.pivotX[eid]) + Math.abs(Sprite.pivotY[eid]);
    if (isOpen || away <= size * (1 + lever + 2 * turned)) found.push(eid);
  }
  const { zIndex } = Sprite;
  const { rank, col, row } = records;
  return found.sort((a, b) => zIndex[a] - zIndex[b] || rank[a] - rank[b] || col[a] - col[b] || row[a] - row[b]);
}

/** Returns undefined if a lookup by cell would miss pieces, or be slower than testing them all. */
function cellsOver({ pool, placed, held, pane }: PanePieces, area: Edges): Cover | undefined {
  const { placement, layer } = pool;
  if (!placement || pool.edited || !Number.isFinite(area.right - area.left + area.top)) return undefined;
  const cover = new Cover();
  const { ground } = pane;
  const wide = widen({ ...area }, 1);
  if (layer.base) Object.assign(wide, { top: wide.top - ground.top - ground.height, bottom: wide.bottom - ground.top });
  placement.cover(wide, cover);
  if (placement.onePerCell) cover.intersect(held);
  return (cover.col1 - cover.col0) * (cover.row1 - cover.row0) < placed / 4 ? cover : undefined;
}
