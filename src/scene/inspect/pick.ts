import { parseArgument } from '../../config/parse.js';
import { pointSchema } from '../../config/values.js';
import { engineOf } from '../../ecs/engine.js';
import { type Point, widen } from '../../math/geometry.js';
import type { ParallaxWorld } from '../../world.js';
import { type PieceView, visibleIn } from './visible-pieces.js';

/** The pieces whose turned box holds a screen point, front first, as of the last step. None outside the camera's viewport. */
export function pickPieces(world: ParallaxWorld, screenPoint: Point, camera?: number): PieceView[] {
  const { layers, cameras } = engineOf(world);
  const viewport = cameras.require(camera);
  const { x, y } = parseArgument(pointSchema, screenPoint, 'screenPoint');
  if (x < viewport.x || y < viewport.y || x > viewport.x + viewport.width || y > viewport.y + viewport.height)
    return [];
  return layers.panes
    .filter((pane) => pane.viewport === viewport)
    .flatMap((pane) => {
      const at = pane.view.toLayer({ x, y });
      return visibleIn(pane, widen({ left: at.x, top: at.y, right: at.x, bottom: at.y }, 0.01));
    })
    .filter((piece) => {
      const cos = Math.cos(piece.rotation);
      const sin = Math.sin(piece.rotation);
      const across = (x - piece.x) * cos + (y - piece.y) * sin;
      const down = (y - piece.y) * cos - (x - piece.x) * sin;
      return across >= 0 && across < piece.width && down >= 0 && down < piece.height;
    })
    .reverse();
}
