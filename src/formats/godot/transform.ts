import type { Point } from '../../math/geometry.js';
import type { PieceConfig } from '../../pieces/options.js';
import type { GodotObject } from './object.js';

/** a, b, c, d, x, y: the two axes and the origin. */
export type Transform = readonly [number, number, number, number, number, number];

export const IDENTITY: Transform = [1, 0, 0, 1, 0, 0];

export function applyTransform([a, b, c, d, x, y]: Transform, point: Point): Point {
  return { x: a * point.x + c * point.y + x, y: b * point.x + d * point.y + y };
}

export function compose(outer: Transform, [a, b, c, d, x, y]: Transform): Transform {
  const origin = applyTransform(outer, { x, y });
  const [oa, ob, oc, od] = outer;
  return [oa * a + oc * b, ob * a + od * b, oa * c + oc * d, ob * c + od * d, origin.x, origin.y];
}

export function shifted({ x, y }: Point): Transform {
  return [1, 0, 0, 1, x, y];
}

export function scaled(x: number, y = x): Transform {
  return [x, 0, 0, y, 0, 0];
}

/** Whether a transform is only a translation. */
export function isTranslation([a, b, c, d]: Transform): boolean {
  return a === 1 && b === 0 && c === 0 && d === 1;
}

/** The scale on each axis; negative if that axis is mirrored without rotation. */
export function scaleOf([a, b, c, d]: Transform): Point {
  return { x: b === 0 ? a : Math.hypot(a, b), y: c === 0 ? d : Math.hypot(c, d) };
}

/** The transform of a node at `position`, with its scale, skew and rotation applied about `pivot`. */
export function transformOf(node: GodotObject, position: Point, pivot: Point = { x: 0, y: 0 }): Transform {
  const degrees = node.number('rotation_degrees', 0) + node.number('rect_rotation', 0);
  const rotation = node.number('rotation', (degrees * Math.PI) / 180);
  const slant = rotation + node.number('skew', 0);
  const scale = node.vector(node.keyAmong('rect_scale', 'scale'), 1);
  const turned: Transform = [
    Math.cos(rotation) * scale.x,
    Math.sin(rotation) * scale.x,
    -Math.sin(slant) * scale.y,
    Math.cos(slant) * scale.y,
    position.x,
    position.y,
  ];
  return compose(shifted(pivot), compose(turned, shifted({ x: -pivot.x, y: -pivot.y })));
}

export interface Pose {
  piece: Pick<PieceConfig, 'x' | 'y' | 'scaleX' | 'scaleY' | 'anchor' | 'rotation' | 'pivot'> & {
    flipX: boolean;
    flipY: boolean;
  };
  skewed: boolean;
}

/**
 * The piece options that put a box's `anchor` (0 to 1, on both axes) at `offset`, in the node's own px. Undefined if
 * the transform scales it to nothing.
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
      ...applyTransform(transform, offset),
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
