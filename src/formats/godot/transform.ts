import type { PieceConfig } from '../../config/piece-options.js';
import type { Point } from '../../math/geometry.js';
import type { GodotObject } from './tree.js';

/** a, b, c, d, x, y: the two axes and the origin. */
export type Transform = readonly [number, number, number, number, number, number];

export const IDENTITY: Transform = [1, 0, 0, 1, 0, 0];

function apply([a, b, c, d, x, y]: Transform, point: Point): Point {
  return { x: a * point.x + c * point.y + x, y: b * point.x + d * point.y + y };
}

export function compose(outer: Transform, [a, b, c, d, x, y]: Transform): Transform {
  const origin = apply(outer, { x, y });
  const [oa, ob, oc, od] = outer;
  return [oa * a + oc * b, ob * a + od * b, oa * c + oc * d, ob * c + od * d, origin.x, origin.y];
}

/** A Node2D's or Control's scale, skew and rotation, standing at `position`. */
export function transformOf(node: GodotObject, position: Point): Transform {
  const degrees = node.number('rotation_degrees', 0) + node.number('rect_rotation', 0);
  const rotation = node.number('rotation', (degrees * Math.PI) / 180);
  const slant = rotation + node.number('skew', 0);
  const scale = node.vector(node.has('rect_scale') ? 'rect_scale' : 'scale', 1);
  const turned: Transform = [
    Math.cos(rotation) * scale.x,
    Math.sin(rotation) * scale.x,
    -Math.sin(slant) * scale.y,
    Math.cos(slant) * scale.y,
    position.x,
    position.y,
  ];
  const pivot = node.vector(node.has('rect_pivot_offset') ? 'rect_pivot_offset' : 'pivot_offset', 0);
  return compose([1, 0, 0, 1, pivot.x, pivot.y], compose(turned, [1, 0, 0, 1, -pivot.x, -pivot.y]));
}

/** A Control's top-left corner and size. Godot 3 calls the offsets margins. */
export function controlRect(node: GodotObject): { x: number; y: number; width: number; height: number } {
  const [x, y, right, bottom] = ['left', 'top', 'right', 'bottom'].map((side) =>
    node.number(`offset_${side}`, node.number(`margin_${side}`, 0)),
  );
  return { x, y, width: right - x, height: bottom - y };
}

export interface Pose {
  piece: Pick<PieceConfig, 'x' | 'y' | 'scaleX' | 'scaleY' | 'anchor' | 'rotation' | 'pivot'> & {
    flipX: boolean;
    flipY: boolean;
  };
  skewed: boolean;
}

/**
 * Places a box whose point `anchor` (0 to 1 on both axes) stands at `offset` in a node's own px. Undefined if it is
 * scaled to nothing.
 */
export function poseOf(transform: Transform, offset: Point, anchor: number): Pose | undefined {
  const [a, b, c, d] = transform;
  const area = a * d - b * c;
  if (!(Math.abs(area) > 1e-18)) return undefined;
  // A mirrored transform can be read as either flip; take the one that leaves less rotation.
  const scaleX = Math.hypot(a, b) * (area < 0 && a < 0 ? -1 : 1);
  const scaleY = b === 0 && a === scaleX ? d : area / scaleX;
  const rotation = Math.atan2(b / scaleX, a / scaleX);
  const held = { x: scaleX < 0 ? 1 - anchor : anchor, y: scaleY < 0 ? 1 - anchor : anchor };
  return {
    piece: {
      ...apply(transform, offset),
      scaleX: Math.abs(scaleX),
      scaleY: Math.abs(scaleY),
      anchor: held,
      rotation,
      pivot: rotation === 0 ? undefined : { ...held },
      flipX: scaleX < 0,
      flipY: scaleY < 0,
    },
    skewed: Math.abs(a * c + b * d) > 1e-4 * Math.abs(area),
  };
}
