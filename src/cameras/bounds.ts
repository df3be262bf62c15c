import { parseArgument } from '../config/parse.js';
import { orderedEdges, withOpenSides } from '../config/values.js';
import { engineOf } from '../ecs/engine.js';
import type { Edges } from '../math/geometry.js';
import type { ParallaxWorld } from '../world.js';

/**
 * Keeps all that a camera sees of the world inside these world px, at any zoom and rotation. A view that is too large
 * is centred on the bounds. A side that is left out is open; `null` removes the bounds.
 */
export function setCameraBounds(
  world: ParallaxWorld,
  bounds: Partial<Edges> | null | undefined,
  camera?: number,
): void {
  const engine = engineOf(world);
  const viewport = engine.cameras.require(camera);
  if (bounds === null || bounds === undefined) {
    viewport.confine = null;
    return;
  }
  const { left, top, right, bottom } = withOpenSides(parseArgument(orderedEdges, bounds, 'bounds'));
  const { Camera } = engine.components;
  viewport.confine = () => {
    const { entity, width, height } = viewport;
    const cos = Math.abs(Math.cos(Camera.rotation[entity])) / Camera.zoom[entity];
    const sin = Math.abs(Math.sin(Camera.rotation[entity])) / Camera.zoom[entity];
    // The reach is at most half the bounds, which centres a view that is too large for them.
    const reachX = Math.min(width * cos + height * sin, right - left) / 2;
    const reachY = Math.min(width * sin + height * cos, bottom - top) / 2;
    const minX = left + reachX - width / 2;
    const maxX = right - reachX - width / 2;
    const minY = top + reachY - height / 2;
    const maxY = bottom - reachY - height / 2;
    Camera.x[entity] = Math.max(minX, Math.min(Camera.x[entity], maxX));
    Camera.y[entity] = Math.max(minY, Math.min(Camera.y[entity], maxY));
    viewport.shakeX = Math.max(minX - Camera.x[entity], Math.min(viewport.shakeX, maxX - Camera.x[entity]));
    viewport.shakeY = Math.max(minY - Camera.y[entity], Math.min(viewport.shakeY, maxY - Camera.y[entity]));
  };
  viewport.confine();
}
