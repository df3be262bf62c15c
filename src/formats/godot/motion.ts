import type { Edges, Point } from '../../math/geometry.js';
import type { GodotObject } from './tree.js';

/** How the pieces under a node move. */
export interface Motion {
  /** The parallax node that sets it; none for the plain world or a plain CanvasLayer. */
  node?: GodotObject;
  factor: Point;
  offset: Point;
  velocity: Point;
  period: Point;
  limits: Partial<Edges>;
  zoomFactor: number;
  rotationFactor: number;
}

const AXES = [
  ['x', 'left', 'right'],
  ['y', 'top', 'bottom'],
] as const;
const NO_LIMIT = 1e7;

/** Adding 0 turns -0 into 0. */
const perAxis = (value: (axis: 'x' | 'y') => number): Point => ({ x: value('x') + 0, y: value('y') + 0 });

export function worldMotion(): Motion {
  const zero = perAxis(() => 0);
  return {
    factor: perAxis(() => 1),
    offset: zero,
    velocity: zero,
    period: zero,
    limits: {},
    zoomFactor: 1,
    rotationFactor: 1,
  };
}

/** A CanvasLayer or ParallaxBackground is fixed to the screen unless it follows the viewport. */
export function canvasMotion(node: GodotObject): Motion {
  const follows = Number(node.flag('follow_viewport_enabled', node.flag('follow_viewport_enable', false)));
  return {
    ...worldMotion(),
    node: node.type === 'parallaxbackground' ? node : undefined,
    factor: perAxis(() => follows),
    offset: node.vector('offset', 0),
    zoomFactor: follows,
    rotationFactor: follows,
  };
}

/** @param scale what its own and its ancestors' transforms scale its children by */
export function parallax2dMotion(node: GodotObject, outer: Motion, scale: Point): Motion {
  const factor = node.vector('scroll_scale', 1);
  const offset = node.vector('scroll_offset', 0);
  const screenOffset = node.vector('screen_offset', 0);
  const size = node.vector('repeat_size', 0);
  const autoscroll = node.vector('autoscroll', 0);
  const ignoresCamera = node.flag('ignore_camera_scroll', false);
  // The node moves itself along with the view to stay in sight, unless told not to.
  const carried = Number(node.flag('follow_viewport', true));
  const [begin, end] = [node.vector('limit_begin', -NO_LIMIT), node.vector('limit_end', NO_LIMIT)];
  const limits = { ...outer.limits };
  for (const [axis, low, high] of AXES) {
    if (begin[axis] > -NO_LIMIT) limits[low] = begin[axis];
    if (end[axis] < NO_LIMIT) limits[high] = end[axis];
  }
  return {
    ...outer,
    node,
    factor: perAxis((axis) => (ignoresCamera ? outer.factor[axis] : outer.factor[axis] - carried + factor[axis])),
    offset: perAxis(
      (axis) => outer.offset[axis] + offset[axis] + (ignoresCamera ? (carried - factor[axis]) * screenOffset[axis] : 0),
    ),
    velocity: perAxis((axis) => outer.velocity[axis] + (size.x !== 0 || size.y !== 0 ? autoscroll[axis] : 0)),
    period: perAxis((axis) => Math.abs(size[axis] * scale[axis]) || outer.period[axis]),
    limits,
  };
}

/** @param outer the motion of its ParallaxBackground */
export function parallaxLayerMotion(node: GodotObject, background: GodotObject, outer: Motion, scale: Point): Motion {
  const motionScale = node.vector('motion_scale', 1);
  const [baseScale, baseOffset] = [
    background.vector('scroll_base_scale', 1),
    background.vector('scroll_base_offset', 0),
  ];
  const [motionOffset, position] = [node.vector('motion_offset', 0), node.vector('position', 0)];
  const mirroring = node.vector('motion_mirroring', 0);
  const [begin, end] = [background.vector('scroll_limit_begin', 0), background.vector('scroll_limit_end', 0)];
  const limits: Partial<Edges> = {};
  for (const [axis, low, high] of AXES) {
    if (begin[axis] < end[axis]) [limits[low], limits[high]] = [begin[axis], end[axis]];
  }
  return {
    ...outer,
    node,
    factor: perAxis((axis) => outer.factor[axis] + motionScale[axis] * baseScale[axis]),
    offset: perAxis(
      (axis) => outer.offset[axis] + motionOffset[axis] + position[axis] + motionScale[axis] * baseOffset[axis],
    ),
    period: perAxis((axis) => Math.abs(mirroring[axis] * scale[axis])),
    limits,
    zoomFactor: background.flag('scroll_ignore_camera_zoom', false) ? 0 : 1,
  };
}
