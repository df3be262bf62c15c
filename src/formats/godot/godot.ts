import type { GroupLayerConfig } from '../../config/layer-options.js';
import type { PieceConfig } from '../../config/piece-options.js';
import type { SceneFile } from '../reading/decode.js';
import {
  Import,
  type ImportOptions,
  type ImportResult,
  LAYER_DEFAULTS,
  lean,
  multiply,
  type Rgba,
  WHITE,
} from '../reading/import.js';
import { canvasMotion, type Motion, parallax2dMotion, parallaxLayerMotion, worldMotion } from './motion.js';
import { convertDrawn, DRAWN_TYPES, placeOf } from './piece.js';
import { compose, controlRect, IDENTITY, type Transform, transformOf } from './transform.js';
import { type GodotObject, readGodotScene } from './tree.js';

/** What a node takes from its ancestors. */
interface Context {
  motion: Motion;
  /** Whether the node that sets the motion is visible, and whether all below it down to here are. */
  layerVisible: boolean;
  visible: boolean;
  transform: Transform;
  modulate: Rgba;
  material: GodotObject | undefined;
  nearest: boolean;
  /** The CanvasLayer's number, then the z_index within it. */
  canvas: number;
  z: number;
}

type Drawn = Context & { piece: PieceConfig };

const GROUPING_TYPES = [
  'node',
  'node2d',
  'control',
  'marker2d',
  'position2d',
  'canvaslayer',
  'parallax2d',
  'parallaxbackground',
  'parallaxlayer',
];
/** Types worth a warning even outside the parallax nodes, as they put something on the screen. */
const SHOWING = /sprite|rect$|tilemap|polygon2d|particles|line2d|label|light2d|modulate|mesh/;
const NEAREST_FILTERS = [1, 3, 5];

/** Converts the Parallax2D, ParallaxBackground and ParallaxLayer nodes of a Godot 3 or 4 scene (.tscn) to group layers. */
export function fromGodot(file: SceneFile, options: ImportOptions = {}): ImportResult {
  const job = new Import(options);
  const { format, root } = readGodotScene(job.decode(file));
  const walk = new Walk(job, format);
  walk.visit(root, {
    motion: worldMotion(),
    layerVisible: true,
    visible: true,
    transform: IDENTITY,
    modulate: WHITE,
    material: undefined,
    nearest: false,
    canvas: 0,
    z: 0,
  });

  // Godot sorts by z_index across nodes, so a node whose sprites are interleaved with another's becomes several layers.
  const drawn = walk.drawn.sort((a, b) => a.canvas - b.canvas || a.z - b.z);
  const oneCanvas = drawn.every(({ canvas }) => canvas === drawn[0].canvas);
  for (let start = 0, end = 1; start < drawn.length; end++) {
    if (drawn[end]?.motion === drawn[start].motion) continue;
    job.add(layerOf(drawn.slice(start, end), oneCanvas));
    start = end;
  }
  return job.finish('sprite or ColorRect to show under a Parallax2D or ParallaxLayer');
}

function layerOf(run: Drawn[], keepZ: boolean): GroupLayerConfig {
  const { motion, layerVisible, z } = run[0];
  const { node, ...options } = motion;
  const layer: GroupLayerConfig = {
    kind: 'group',
    id: node?.header('name'),
    ...structuredClone(options),
    zIndex: keepZ ? z : 0,
    visible: layerVisible,
    pixelArt: run.every(({ nearest }) => nearest),
    pieces: run.map(({ piece }) => piece),
  };
  return lean(layer, { ...LAYER_DEFAULTS, period: { x: 0, y: 0 } });
}

class Walk {
  /** In tree order. */
  readonly drawn: Drawn[] = [];

  constructor(
    private readonly job: Import,
    private readonly format: number,
  ) {}

  visit(node: GodotObject, outer: Context): void {
    const { job } = this;
    if (node.has('script')) job.warn(placeOf(node), 'its script is not carried over.');
    const isDrawn = DRAWN_TYPES.includes(node.type);
    const inParallax = outer.motion.node !== undefined;
    if (node.type === '')
      job.warn(placeOf(node), 'it is part of another scene, which is not carried over; import that scene too.');
    else if (isDrawn && !inParallax) job.warn(placeOf(node), 'it is not under a parallax node, so it is left out.');
    else if (!isDrawn && !GROUPING_TYPES.includes(node.type) && (inParallax || SHOWING.test(node.type))) {
      job.warn(placeOf(node), `a ${node.typeName} is not carried over.`);
    }
    // Nothing in 3D can be part of a 2D parallax, and its properties have other types.
    const context =
      /3d$|^spatial$/.test(node.type) || (node.has('transform') && !this.isCanvas(node))
        ? outer
        : this.enter(node, outer);
    const behind = node.children.filter((child) => child.flag('show_behind_parent', false));
    for (const child of behind) this.visit(child, context);
    if (isDrawn && inParallax && context.visible) {
      const piece = convertDrawn(job, node, context.transform, context.modulate, context.material);
      if (piece) this.drawn.push({ ...context, piece });
    }
    for (const child of node.children) {
      if (!child.flag('show_behind_parent', false)) this.visit(child, context);
    }
  }

  private isCanvas({ type }: GodotObject): boolean {
    return type === 'canvaslayer' || type === 'parallaxbackground';
  }

  private enter(node: GodotObject, outer: Context): Context {
    const visible = node.flag('visible', true);
    if (this.isCanvas(node)) {
      if (node.has('scale') || node.has('rotation'))
        this.job.warn(placeOf(node), 'its scale and rotation are not carried over.');
      const canvas = node.number('layer', node.type === 'canvaslayer' ? 1 : -100);
      return {
        ...outer,
        motion: canvasMotion(node),
        layerVisible: visible,
        visible: true,
        transform: IDENTITY,
        modulate: WHITE,
        canvas,
        z: 0,
      };
    }
    const filter = node.number('texture_filter', 0);
    const context: Context = {
      ...outer,
      visible: outer.visible && visible,
      modulate: multiply(outer.modulate, node.color('modulate')),
      material: node.flag('use_parent_material', false) ? outer.material : node.resource('material'),
      nearest: filter === 0 ? outer.nearest : NEAREST_FILTERS.includes(filter),
      z: node.number('z_index', 0) + (node.flag('z_as_relative', true) ? outer.z : 0),
    };
    const background = outer.motion.node?.type === 'parallaxbackground' ? outer.motion.node : undefined;
    const isLayer = node.type === 'parallaxlayer' && background !== undefined;
    if (node.type !== 'parallax2d' && !isLayer) {
      if (node.type === 'parallaxlayer')
        this.job.warn(placeOf(node), 'it is not under a ParallaxBackground, so it has no parallax.');
      if (outer.motion.node && node.flag('y_sort_enabled', false))
        this.job.warn(placeOf(node), 'its y sorting is not carried over.');
      const position = node.has('position') ? node.vector('position', 0) : controlRect(node);
      return { ...context, transform: compose(outer.transform, transformOf(node, position)) };
    }
    const transform = compose(
      node.flag('top_level', false) ? IDENTITY : outer.transform,
      transformOf(node, { x: 0, y: 0 }),
    );
    const scale = { x: Math.hypot(transform[0], transform[1]), y: Math.hypot(transform[2], transform[3]) };
    const motion = isLayer
      ? parallaxLayerMotion(node, background, outer.motion, scale)
      : parallax2dMotion(node, outer.motion, scale);
    if (isLayer && this.format === 2) this.warnOfOldOrigin(node, motion);
    return { ...context, motion, transform, layerVisible: outer.layerVisible && context.visible, visible: true };
  }

  /** On an axis that repeats, the difference is only which copy stands where. */
  private warnOfOldOrigin(node: GodotObject, { period }: Motion): void {
    const scale = node.vector('motion_scale', 1);
    if ((scale.x === 1 || period.x > 0) && (scale.y === 1 || period.y > 0)) return;
    this.job.warn(
      placeOf(node),
      "placed as in Godot 4. Godot 3.2 measures from the view's centre; for that, set the layer's origin to { x: 0, y: 0 }.",
    );
  }
}
