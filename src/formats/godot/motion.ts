import { type Edges, type Point, perAxis } from '../../math/geometry.js';
import { followOf } from './kinds.js';
import type { Scripts } from './script/scripts.js';
import type { GodotNode } from './tree.js';

/** How the pieces under a node move. A piece at p shows at `p + offset - factor * camera + centre * viewport / 2`. */
export interface Motion {
  /** The node that sets this motion; undefined for the world. */
  node?: GodotNode;
  factor: Point;
  offset: Point;
  centre: Point;
  velocity: Point;
  period: Point;
  limits: Partial<Edges> & { scale?: Point };
  zoomFactor: number;
  rotationFactor: number;
}

const SIDES = [
  ['x', 'left', 'right'],
  ['y', 'top', 'bottom'],
] as const;
const NO_LIMIT = 1e7;

export function worldMotion(): Motion {
  const zero = perAxis(() => 0);
  return {
    factor: perAxis(() => 1),
    offset: zero,
    centre: zero,
    velocity: zero,
    period: zero,
    limits: {},
    zoomFactor: 1,
    rotationFactor: 1,
  };
}

/** A CanvasLayer or ParallaxBackground is fixed to the screen unless it follows the viewport. */
export function canvasMotion(node: GodotNode): Motion {
  const follow = followOf(node);
  const offset = node.vector('offset', 0);
  return {
    ...worldMotion(),
    node,
    factor: perAxis(() => follow),
    offset: perAxis((axis) => offset[axis] * (follow || 1)),
    centre: perAxis(() => follow && 1 - follow),
    zoomFactor: Number(follow !== 0),
    rotationFactor: Number(follow !== 0),
  };
}

/** `outer` is the combined scale of the node's ancestors. `inner` also includes the node's own. */
export interface Scales {
  outer: Point;
  inner: Point;
}

export function parallax2dMotion(node: GodotNode, outer: Motion, scales: Scales, scripts: Scripts): Motion {
  const factor = node.vector('scroll_scale', 1);
  const offset = node.vector('scroll_offset', 0);
  const screenOffset = node.vector('screen_offset', 0);
  const size = node.vector('repeat_size', 0);
  const autoscroll = node.vector('autoscroll', 0);
  const scripted = scripts.rateOf(node, 'scroll_offset');
  const ignoresCamera = node.flag('ignore_camera_scroll', false);
  // With follow_viewport, the node moves along with the view.
  const carried = Number(node.flag('follow_viewport', true));
  const [begin, end] = [node.vector('limit_begin', -NO_LIMIT), node.vector('limit_end', NO_LIMIT)];
  const limits = { ...outer.limits };
  for (const [axis, low, high] of SIDES) {
    if (begin[axis] > -NO_LIMIT) limits[low] = begin[axis];
    if (end[axis] < NO_LIMIT) limits[high] = end[axis];
  }
  const plus = (base: Point, own: (axis: 'x' | 'y') => number): Point =>
    perAxis((axis) => base[axis] + scales.outer[axis] * own(axis));
  const kept = (axis: 'x' | 'y'): number => outer.factor[axis] - scales.outer[axis] * carried;
  return {
    ...outer,
    node,
    factor: ignoresCamera ? outer.factor : plus(perAxis(kept), (axis) => factor[axis]),
    offset: plus(
      outer.offset,
      (axis) => offset[axis] + (ignoresCamera ? (carried - factor[axis]) * screenOffset[axis] : 0),
    ),
    velocity: plus(outer.velocity, (axis) => scripted[axis] + (size.x !== 0 || size.y !== 0 ? autoscroll[axis] : 0)),
    period: perAxis((axis) => Math.abs(size[axis] * scales.inner[axis]) || outer.period[axis]),
    limits,
  };
}

/**
 * @param outer the motion of its ParallaxBackground
 * @param fromCentre whether it measures from the view's centre, as Godot 3 does
 */
export function parallaxLayerMotion(
  node: GodotNode,
  background: GodotNode,
  outer: Motion,
  scales: Scales,
  scripts: Scripts,
  fromCentre: boolean,
): Motion {
  const motionScale = node.vector('motion_scale', 1);
  const [baseScale, baseOffset] = [
    background.vector('scroll_base_scale', 1),
    background.vector('scroll_base_offset', 0),
  ];
  const [motionOffset, position] = [node.vector('motion_offset', 0), node.vector('position', 0)];
  const mirroring = node.vector('motion_mirroring', 0);
  const [begin, end] = [background.vector('scroll_limit_begin', 0), background.vector('scroll_limit_end', 0)];
  const [ownRate, baseRate, scrollRate] = [
    scripts.rateOf(node, 'motion_offset'),
    scripts.rateOf(background, 'scroll_base_offset'),
    scripts.rateOf(background, 'scroll_offset'),
  ];
  // Godot clamps the scroll to the limits after it applies the base scale and offset.
  const limits: Motion['limits'] = {};
  for (const [axis, low, high] of SIDES) {
    if (!(begin[axis] < end[axis])) continue;
    [limits[low], limits[high]] = [begin[axis] + baseOffset[axis], end[axis] + baseOffset[axis]];
    if (baseScale[axis] !== 1) limits.scale = baseScale;
  }
  const plus = (base: Point, own: (axis: 'x' | 'y') => number): Point =>
    perAxis((axis) => base[axis] + scales.outer[axis] * own(axis));
  return {
    ...outer,
    node,
    factor: plus(outer.factor, (axis) => motionScale[axis] * baseScale[axis]),
    offset: plus(outer.offset, (axis) => motionOffset[axis] + position[axis] + motionScale[axis] * baseOffset[axis]),
    velocity: plus(
      outer.velocity,
      (axis) => ownRate[axis] + motionScale[axis] * (baseRate[axis] + baseScale[axis] * scrollRate[axis]),
    ),
    centre: plus(outer.centre, (axis) => (fromCentre ? 1 - motionScale[axis] : 0)),
    period: perAxis((axis) => Math.abs(Math.max(0, mirroring[axis]) * scales.inner[axis])),
    limits,
    zoomFactor: background.flag('scroll_ignore_camera_zoom', false) ? outer.zoomFactor : 1,
  };
}
