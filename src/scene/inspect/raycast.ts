import * as v from 'valibot';
import { parseArgument } from '../../config/parse.js';
import { HUGE, object, pointSchema } from '../../config/values.js';
import { engineOf } from '../../ecs/engine.js';
import type { LayerRef } from '../../layers/layers.js';
import { type Box, type Point, widen } from '../../math/geometry.js';
import type { ParallaxWorld } from '../../world.js';
import { type BoxVisitor, visitBoxes } from './boxes.js';

/** A ray in a layer's px. */
export interface Ray {
  /** Where the ray starts, in layer px. Required. */
  origin: Point;
  /** The way that the ray points, as a vector of any length but 0. Required. */
  direction: Point;
  /** How far the ray reaches, in layer px. Default no limit. */
  maxDistance?: number;
}

/** Where a ray meets a piece, in layer px. */
export interface RayHit {
  /** The piece's entity; for a tile's copy or a piece of weather, the layer's. */
  entity: number;
  point: Point;
  /** Of length 1, across the side that was hit and against the ray. */
  normal: Point;
  distance: number;
}

const raySchema = object({
  origin: pointSchema,
  direction: v.pipe(
    pointSchema,
    v.check(({ x, y }) => x !== 0 || y !== 0, 'a direction that is not (0, 0)'),
  ),
  maxDistance: v.optional(v.pipe(v.number('a number'), v.minValue(0, 'a number, 0 or more')), Infinity),
});

/**
 * The nearest point where a ray meets the box of a live piece of the layer, or undefined. Only pieces that some camera
 * keeps alive count. A ray that starts inside a box meets it on the way out.
 */
export function raycast(world: ParallaxWorld, layer: LayerRef, ray: Ray): RayHit | undefined {
  const { panes } = engineOf(world).layers.require(layer);
  const { origin, direction: given, maxDistance } = parseArgument(raySchema, ray, 'ray');
  const length = Math.hypot(given.x, given.y);
  const direction = { x: given.x / length, y: given.y / length };
  let nearest: RayHit | undefined;
  const reach = Math.min(maxDistance, HUGE);
  const [endX, endY] = [origin.x + direction.x * reach, origin.y + direction.y * reach];
  const [left, right] = [Math.min(origin.x, endX), Math.max(origin.x, endX)];
  const near = widen({ left, right, top: Math.min(origin.y, endY), bottom: Math.max(origin.y, endY) }, 0.01);
  for (const pane of panes) {
    // Rays test pieces at their Position, so skip a pane that draws them on a shifted ground.
    if (pane.pieces?.quads.lift) continue;
    const visitor: BoxVisitor = (box, entity) => {
      const hit = intersectBox(box, origin, direction);
      if (!hit || hit.distance > (nearest?.distance ?? maxDistance)) return;
      nearest = {
        entity,
        point: { x: origin.x + direction.x * hit.distance, y: origin.y + direction.y * hit.distance },
        ...hit,
      };
    };
    visitBoxes(pane, visitor, near);
  }
  return nearest;
}

/** The slab test, in the box's own axes. */
function intersectBox(box: Box, origin: Point, direction: Point): Pick<RayHit, 'normal' | 'distance'> | undefined {
  const from = box.unturn(origin.x - box.x, origin.y - box.y);
  const along = box.unturn(direction.x, direction.y);
  const [enterX, leaveX] = slab(from.x, along.x, box.width);
  const [enterY, leaveY] = slab(from.y, along.y, box.height);
  const enter = Math.max(enterX, enterY);
  const leave = Math.min(leaveX, leaveY);
  if (!(enter <= leave && leave >= 0)) return undefined;
  const acrossX = enter >= 0 ? enter === enterX : leave === leaveX;
  const sign = -Math.sign(acrossX ? along.x : along.y);
  const [x, y] = acrossX ? [box.cos, box.sin] : [-box.sin, box.cos];
  // Adding 0 turns -0 into 0.
  return { normal: { x: sign * x + 0, y: sign * y + 0 }, distance: (enter >= 0 ? enter : leave) + 0 };
}

function slab(from: number, along: number, size: number): [enter: number, leave: number] {
  if (along === 0) return from >= 0 && from <= size ? [-Infinity, Infinity] : [Infinity, -Infinity];
  const [a, b] = [-from / along, (size - from) / along];
  return a < b ? [a, b] : [b, a];
}
