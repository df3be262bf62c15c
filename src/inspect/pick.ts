import { Cameras } from '../cameras/cameras.js';
import { parseArgument } from '../config/parse.js';
import { pointSchema } from '../config/values.js';
import type { Point } from '../math/geometry.js';
import { engineOf, type ParallaxWorld } from '../world/engine.js';
import { type PieceView, visiblePieces } from './visible-pieces.js';

/** The pieces whose turned box holds a screen point, front first, as of the last step. None outside the camera's viewport. */
export function pickPieces(world: ParallaxWorld, screenPoint: Point, camera?: number): PieceView[] {
  const viewport = engineOf(world).use(Cameras).require(camera);
  const { x, y } = parseArgument(pointSchema, screenPoint, 'screenPoint');
  if (x < viewport.x || y < viewport.y || x > viewport.x + viewport.width || y > viewport.y + viewport.height)
    return [];
  return visiblePieces(world, camera)
    .filter((piece) => {
      const cos = Math.cos(piece.rotation);
      const sin = Math.sin(piece.rotation);
      const across = (x - piece.x) * cos + (y - piece.y) * sin;
      const down = (y - piece.y) * cos - (x - piece.x) * sin;
      return across >= 0 && across < piece.width && down >= 0 && down < piece.height;
    })
    .reverse();
}
