import { type Point, perAxis, type Size } from '../../math/geometry.js';
import { multiply, type Rgba, WHITE } from '../reading/color.js';
import { type Layout, type Measures, NO_ROOM, WINDOW } from './control.js';
import type { Motion } from './motion.js';
import type { GodotObject } from './object.js';
import type { ProjectSettings, Sampling } from './project.js';
import { samplingIn } from './texture.js';
import { compose, IDENTITY, isShift, type Transform, transformOf } from './transform.js';
import type { GodotNode } from './tree.js';

/** The world, or a CanvasLayer. */
export interface Canvas {
  /** Its `layer`, then its place in the tree. */
  order: number;
  index: number;
  /** The colour of its CanvasModulate. */
  tint: Rgba;
}

/** What a node takes from its ancestors. */
export interface Context {
  canvas: Canvas;
  motion: Motion;
  /** Whether what it draws is carried over. */
  isWanted: boolean;
  /** Whether the node that sets the motion is visible, and whether all below it down to here are. */
  layerVisible: boolean;
  visible: boolean;
  transform: Transform;
  /** The share of the window that anchors add to the transform's origin. */
  align: Point;
  /** What a child's anchors count in. */
  room: () => Measures;
  modulate: Rgba;
  material: () => GodotObject | undefined;
  sampling: Sampling;
  z: number;
  /** What a node starts from if its parent is not drawn in 2D, or if it is top level. */
  top?: Context;
}

/** Where a canvas starts. */
export function topContext(canvas: Canvas, motion: Motion, project: ProjectSettings, own: Partial<Context>): Context {
  const context: Context = {
    canvas,
    motion,
    isWanted: false,
    layerVisible: true,
    visible: true,
    transform: IDENTITY,
    align: { x: 0, y: 0 },
    room: () => WINDOW,
    modulate: WHITE,
    material: () => undefined,
    sampling: project.sampling,
    z: 0,
    ...own,
  };
  return Object.assign(context, { top: context });
}

/** What any 2D node or Control adds, but for its place. */
export function itemContext(node: GodotNode, outer: Context): Context {
  return {
    ...outer,
    visible: outer.visible && node.flag('visible', true),
    room: () => NO_ROOM,
    modulate: multiply(outer.modulate, node.color('modulate')),
    material: node.flag('use_parent_material', false) ? outer.material : () => node.resource('material'),
    sampling: { ...outer.sampling, ...samplingIn(node) },
    z: node.number('z_index', 0) + (node.flag('z_as_relative', true) ? outer.z : 0),
  };
}

/** Stands a Control at its corner. A share of the window becomes `align` where it can, and else is that of the project's. */
export function controlContext(node: GodotNode, context: Context, { position, size }: Layout, window: Size): Context {
  const { transform, align } = context;
  const kept = perAxis((axis) => {
    const sum = align[axis] + position[axis].share;
    return isShift(transform) && sum >= 0 && sum <= 1 ? position[axis].share : 0;
  });
  const corner = perAxis(
    (axis) => position[axis].px + (position[axis].share - kept[axis]) * (axis === 'x' ? window.width : window.height),
  );
  const pivot = node.vector(node.keyAmong('pivot_offset', 'rect_pivot_offset'), 0);
  return {
    ...context,
    transform: compose(transform, transformOf(node, corner, pivot)),
    align: perAxis((axis) => align[axis] + kept[axis]),
    room: () => size,
  };
}
