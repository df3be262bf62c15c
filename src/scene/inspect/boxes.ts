import { loadBox } from '../../components/pieces.js';
import type { Pane } from '../../layers/pane.js';
import { Box, type Edges } from '../../math/geometry.js';
import type { PanePieces } from '../../pieces/pane-pieces.js';
import { FREE_RANK } from '../../pieces/records.js';
import { piecesNear } from './near.js';

/** How a surface's box looks, if it does not show the surface's own image. The numbers are as in a Template. */
interface Looks {
  image: number;
  tint: number;
  blend: number;
}

/** Called with a box in layer px, its entity, its flips and its own opacity. The box is reused after the call. */
export type BoxVisitor = (
  box: Box,
  entity: number,
  flipX: boolean,
  flipY: boolean,
  opacity: number,
  looks?: Looks,
) => void;

/**
 * Visits a pane's visible pieces, or the boxes of its surface, back to front and as they are drawn.
 * @param near if given, boxes outside this area of the layer may be left out
 */
export function visitBoxes({ layer, shown, surface, pieces }: Pane, visitor: BoxVisitor, near?: Edges): void {
  if (!shown) return;
  surface?.visitBoxes(visitor, near);
  if (!pieces) return;
  const { components, records, origins } = pieces.pool.pieces;
  const { Position, Sprite } = components;
  const { lift } = pieces.quads;
  const box = new Box();
  for (const eid of near ? piecesNear(pieces, near) : inDrawOrder(pieces)) {
    if (Sprite.visible[eid] === 0 || Sprite.image[eid] >= layer.frames.list.length) continue;
    const pose = {
      x: Position.x[eid],
      y: Position.y[eid],
      scale: Sprite.scale[eid],
      rotation: Sprite.rotation[eid],
      opacity: Sprite.opacity[eid],
    };
    for (const effect of pieces.pool.effects) effect.pose?.(eid, pose);
    // This sets the anchor and the pivot. The rest then comes from the pose.
    loadBox(components, eid, box);
    box.x = pose.x;
    box.y = pose.y;
    box.width = Sprite.width[eid] * pose.scale;
    box.height = Sprite.height[eid] * pose.scale;
    box.rotation = pose.rotation;
    box.settle();
    lift?.seek(Position, eid);
    box.y += lift?.y ?? 0;
    const opacity = pose.opacity * (records.rank[eid] === FREE_RANK ? origins.fade[eid] : 1);
    if (box.y < Infinity) visitor(box, eid, Sprite.flipX[eid] !== 0, Sprite.flipY[eid] !== 0, opacity);
  }
}

function inDrawOrder(pieces: PanePieces): number[] {
  const found: number[] = [];
  pieces.sort();
  const { ranges, quads } = pieces.order;
  for (let n = 0; n < ranges.length; n += 2) {
    for (let i = 0; i < ranges.items[n + 1]; i++) found.push(pieces.ownerOf(quads[ranges.items[n] + i]));
  }
  return found.filter(Boolean);
}
