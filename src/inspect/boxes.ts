import { loadBox } from '../components/pieces.js';
import type { Pane } from '../layers/pane.js';
import { Box, type Edges } from '../math/geometry.js';
import type { Pieces } from '../pieces/pieces.js';
import { levelStart } from '../pieces/slots/slots.js';
import { Cells } from '../placement/cells.js';
import type { Tile } from '../placement/tile.js';

/** Given a box in layer px that is only good until it returns, its entity, and whether it is mirrored. */
export type BoxVisitor = (box: Box, entity: number, flipX: boolean, flipY: boolean) => void;

/** Visits, back to front, the visible pieces that a pane holds, or the copies of its tile that overlap `area`. */
export function visitBoxes(pieces: Pieces, pane: Pane, area: Edges, visitor: BoxVisitor): void {
  const { layer } = pane;
  const { slots, quads } = pieces.of(pane) ?? {};
  if (!pane.shown) return;
  // Drawing is one quad however many copies there are, but a list of them has to end.
  if (layer.tile) visitCopies(pane, layer.tile, area, Math.max(pieces.budget.max, 65_536), visitor);
  if (!slots) return;
  const { Sprite } = pieces.components;
  const box = new Box();
  slots.sort();
  for (let level = 0; level < slots.levelCount; level++) {
    const first = levelStart(slots, level);
    for (let index = first; index < first + slots.count; index++) {
      const eid = slots.owners[slots.slotAt(index)];
      if (eid === 0 || Sprite.visible[eid] === 0 || Sprite.image[eid] >= layer.frames.list.length) continue;
      loadBox(pieces.components, eid, box);
      quads?.lift?.seek(pieces.components.Position, eid);
      box.y += quads?.lift?.y ?? 0;
      if (box.y < Infinity) visitor(box, eid, Sprite.flipX[eid] !== 0, Sprite.flipY[eid] !== 0);
    }
  }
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
      visitor(box, layer.entity, tile.mirror && col % 2 !== 0, tile.mirror && row % 2 !== 0);
    }
  }
}
