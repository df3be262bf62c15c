import { type Point, perAxis, type Size } from '../../math/geometry.js';
import { multiply, type Rgba, WHITE } from '../reading/color.js';
import { type Layout, type Measures, WINDOW, ZERO_SIZE } from './control.js';
import type { Motion } from './motion.js';
import type { GodotObject } from './object.js';
import type { ProjectSettings, Sampling } from './project.js';
import { samplingIn } from './texture.js';
import { compose, IDENTITY, isTranslation, type Transform, transformOf } from './transform.js';
import type { GodotNode } from './tree.js';

/** The world, or a CanvasLayer. */
export interface Canvas {
  /** The draw order: the canvas's `layer`, then its position in the tree. */
  order: number;
  index: number;
  /** The colour of its CanvasModulate. */
  tint: Rgba;
}

/** What a node inherits from its ancestors. */
export interface Context {
  canvas: Canvas;
  motion: Motion;
  /** Whether what the node draws is imported. */
  isImported: boolean;
  /**
   * `layerVisible` is for the node that sets the motion; `visible` is for all the nodes from there down to this one.
   */
  layerVisible: boolean;
  visible: boolean;
  transform: Transform;
  /** The share of the window that anchors add to the transform's origin. */
  align: Point;
  /** The size that a child's anchors are relative to. */
  anchorSize: () => Measures;
  modulate: Rgba;
  material: () => GodotObject | undefined;
  sampling: Sampling;
  z: number;
  /** The context of a node that is top level, or whose parent is not drawn in 2D. */
  top?: Context;
}

/** The context at the root of a canvas. */
export function topContext(canvas: Canvas, motion: Motion, project: ProjectSettings, own: Partial<Context>): Context {
  const context: Context = {
    canvas,
    motion,
    isImported: false,
    layerVisible: true,
    visible: true,
    transform: IDENTITY,
    align: { x: 0, y: 0 },
    anchorSize: () => WINDOW,
    modulate: WHITE,
    material: () => undefined,
    sampling: project.sampling,
    z: 0,
    ...own,
  };
  return Object.assign(context, { top: context });
}

/** Applies the properties that all 2D nodes and Controls have, except the transform. */
export function itemContext(node: GodotNode, outer: Context): Context {
  return {
    ...outer,
    visible: outer.visible && node.flag('visible', true),
    anchorSize: () => ZERO_SIZE,
    modulate: multiply(outer.modulate, node.color('modulate')),
    material: node.flag('use_parent_material', false) ? outer.material : () => node.resource('material'),
    sampling: { ...outer.sampling, ...samplingIn(node) },
    z: node.number('z_index', 0) + (node.flag('z_as_relative', true) ? outer.z : 0),
  };
}

/**
 * Positions a Control. The part of its position that depends on the window becomes `align` where possible, and
 * otherwise px of the project's window.
 */
export function controlContext(node: GodotNode, context: Context, { position, size }: Layout, window: Size): Context {
  const { transform, align } = context;
  const kept = perAxis((axis) => {
    const sum = align[axis] + position[axis].share;
    return isTranslation(transform) && sum >= 0 && sum <= 1 ? position[axis].share : 0;
  });
  const corner = perAxis(
    (axis) => position[axis].px + (position[axis].share - kept[axis]) * (axis === 'x' ? window.width : window.height),
  );
  const pivot = node.vector(node.keyAmong('pivot_offset', 'rect_pivot_offset'), 0);
  return {
    ...context,
    transform: compose(transform, transformOf(node, corner, pivot)),
    align: perAxis((axis) => align[axis] + kept[axis]),
    anchorSize: () => size,
  };
}
