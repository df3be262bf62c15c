import { loadBox } from '../../components/pieces.js';
import type { Tile } from '../../kinds/tile/tile.js';
import type { Pane } from '../../layers/pane.js';
import { Box, type Edges } from '../../math/geometry.js';
import { IntList } from '../../math/lists.js';
import type { Pieces } from '../../pieces/pieces.js';
import { Cells } from '../../pieces/placement/cells.js';
import type { Slots } from '../../pieces/slots/slots.js';
import { piecesNear } from './near.js';

/** Given a box in layer px that is only good until it returns, its entity, whether it is mirrored, and its own opacity. */
export type BoxVisitor = (box: Box, entity: number, flipX: boolean, flipY: boolean, opacity: number) => void;

/**
 * Visits, back to front and as they are drawn, the visible pieces that a pane holds, or the copies of its tile that overlap `area`.
 * @param near if given, what is clear of this may be left out
 */
export function visitBoxes(pieces: Pieces, pane: Pane, area: Edges, visitor: BoxVisitor, near?: Edges): void {
  const { layer } = pane;
  const held = pieces.of(pane);
  if (!pane.shown) return;
  // Drawing is one quad however many copies there are, but a list of them has to end.
  if (layer.tile) visitCopies(pane, layer.tile, overlapOf(area, near), Math.max(pieces.budget.max, 65_536), visitor);
  if (!held) return;
  const { Position, Sprite } = pieces.components;
  const { motion } = held.pool;
  const { lift } = held.quads;
  const box = new Box();
  for (const eid of near ? piecesNear(held, near) : inDrawOrder(held.slots)) {
    if (Sprite.visible[eid] === 0 || Sprite.image[eid] >= layer.frames.list.length) continue;
    if (!motion) loadBox(pieces.components, eid, box);
    const opacity = motion ? motion.pose(eid, box) : Sprite.opacity[eid];
    lift?.seek(Position, eid);
    box.y += lift?.y ?? 0;
    if (box.y < Infinity) visitor(box, eid, Sprite.flipX[eid] !== 0, Sprite.flipY[eid] !== 0, opacity);
  }
}

function inDrawOrder(slots: Slots): number[] {
  const [stretches, order] = [new IntList(), [] as number[]];
  slots.sort();
  slots.listStretches(stretches);
  for (let n = 0; n < stretches.length; n += 2) {
    for (let i = 0; i < stretches.items[n + 1]; i++) {
      const eid = slots.owners[slots.slotAt(stretches.items[n] + i)];
      if (eid !== 0) order.push(eid);
    }
  }
  return order;
}

function overlapOf(a: Edges, b = a): Edges {
  return {
    left: Math.max(a.left, b.left),
    top: Math.max(a.top, b.top),
    right: Math.min(a.right, b.right),
    bottom: Math.min(a.bottom, b.bottom),
  };
}

function visitCopies({ layer, tile: layout }: Pane, tile: Tile, area: Edges, most: number, visitor: BoxVisitor): void {
  const [cells, box] = [new Cells(), new Box()];
  const { x, y, width, height } = layout;
  cells.col0 = tile.repeatX ? Math.floor((area.left - x) / width) : 0;
  cells.col1 = tile.repeatX ? Math.floor((area.right - x) / width) + 1 : 1;
  cells.row0 = tile.repeatY ? Math.floor((area.top - y) / height) : 0;
  cells.row1 = tile.repeatY ? Math.floor((area.bottom - y) / height) + 1 : 1;
  cells.tidy();

  if ((cells.col1 - cells.col0) * (cells.row1 - cells.row0) > most) cells.shrinkTo(most);
  for (let col = cells.col0; col < cells.col1; col++) {
    for (let row = cells.row0; row < cells.row1; row++) {
      Object.assign(box, { x: x + col * width, y: y + row * height, width, height, rotation: 0, cos: 1, sin: 0 });
      visitor(box, layer.entity, tile.mirror && col % 2 !== 0, tile.mirror && row % 2 !== 0, 1);
    }
  }
}
