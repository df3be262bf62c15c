import { badArgument } from '../config/errors.js';
import type { Point } from '../math/geometry.js';

/** How the element moves its camera. */
export interface Motion {
  /** px/s. */
  speed: Point;
  /** Camera px for each px of the page's scroll. */
  'scroll-factor': Point;
  /** The most that the pointer shifts the camera, px. */
  pointer: Point;
}

/** The axes that a single number is for. */
const AXES: Record<keyof Motion, Point> = {
  speed: { x: 1, y: 0 },
  'scroll-factor': { x: 0, y: 1 },
  pointer: { x: 1, y: 1 },
};
const LARGEST = 1e9;

export const isMotion = (name: string): name is keyof Motion => Object.hasOwn(AXES, name);

/** Reads an attribute that holds one number, or one for x and one for y. An absent or empty attribute is 0. */
export function readMotion(name: keyof Motion, text: string | null): Point {
  const [x, y, ...rest] = (text ?? '').trim().split(/\s+/).map(Number);
  if (![x, y ?? 0].every((value) => Math.abs(value) <= LARGEST) || rest.length > 0)
    throw badArgument(name, text, 'a number with no unit, or two with a space between them for x and y');
  return y === undefined ? { x: x * AXES[name].x, y: x * AXES[name].y } : { x, y };
}
