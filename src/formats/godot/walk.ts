import { WHITE } from '../reading/color.js';
import type { ImportJob } from '../reading/import.js';
import { warnOfBehaviour } from './behaviour.js';
import { type Context, controlContext, itemContext, topContext } from './context.js';
import { isContained, layOut, ZERO_SIZE } from './control.js';
import { Drawing, type Drawn, notCarriedOver } from './draw.js';
import { MAX_FIGURES, tooManyFigures } from './figures.js';
import { followOf, isParallax, kindOf, shows } from './kinds.js';
import { canvasMotion, parallax2dMotion, parallaxLayerMotion, worldMotion } from './motion.js';
import type { UnnamedEmitter } from './nodes/particles.js';
import type { ProjectSettings } from './project.js';
import { Scripts } from './script/scripts.js';
import { compose, scaled, scaleOf, transformOf } from './transform.js';
import type { GodotNode } from './tree.js';

/** Walks a scene's tree in Godot's draw order, and collects what is drawn. */
export class Walk {
  /** In tree order. */
  readonly drawn: Drawn[] = [];
  /** Whether the scene has parallax nodes, or unread scenes that may have some. */
  mayHaveParallax = false;
  /** Parallax nodes, CanvasModulates, and their ancestors. */
  private readonly relevant = new Set<GodotNode>();
  private readonly scripts: Scripts;
  private hasCamera = false;
  private fromCentre: boolean;
  private canvases = 0;
  private pieces = 0;

  constructor(
    private readonly job: ImportJob,
    private readonly project: ProjectSettings,
  ) {
    this.fromCentre = project.isGodot3;
    this.scripts = new Scripts(job.neighbours);
  }

  run(root: GodotNode): void {
    this.survey(root);
    for (const node of this.relevant) this.scripts.read(node, this.hasCamera);
    const world = { order: 0, index: 0, tint: WHITE };
    this.visit(root, topContext(world, worldMotion(), this.project, { isImported: this.job.all }));
  }

  private survey(node: GodotNode): void {
    for (const child of node.children) this.survey(child);
    this.mayHaveParallax ||= isParallax(node) || /scn$/i.test(node.file ?? '');
    this.hasCamera ||= node.type === 'camera2d' && this.isInUse(node);
    // With a camera that is anchored top left, Godot 3 measures from that corner.
    if (node.type === 'camera2d' && node.number('anchor_mode', 1) === 0 && node.flag('current', false))
      this.fromCentre = false;
    if (isParallax(node) || node.type === 'canvasmodulate' || node.children.some((child) => this.relevant.has(child)))
      this.relevant.add(node);
  }

  private isInUse(camera: GodotNode): boolean {
    return this.project.isGodot3 ? camera.value('current') === true : camera.value('enabled') !== false;
  }

  private visit(node: GodotNode, outer: Context): void {
    if (!outer.isImported && !this.relevant.has(node)) {
      this.skip(node, outer.visible);
      return;
    }
    const drawing = new Drawing(this.job, this.project, node);
    const context = this.enter(node, outer, drawing);
    const isShown = context.visible && context.layerVisible;
    warnOfBehaviour(this.job, this.scripts, node, {
      isImported: context.isImported,
      isAboveParallax: this.relevant.has(node),
    });
    if (node.type === 'canvasmodulate' && isShown) context.canvas.tint = node.color('color');
    const children = node.children.slice();
    if (node.type === 'ysort' || (kindOf(node) === 'node2d' && node.flag('y_sort_enabled', false))) {
      const heightOf = (child: GodotNode): number => (kindOf(child) === 'node2d' ? child.vector('position', 0).y : 0);
      children.sort((a, b) => heightOf(a) - heightOf(b));
    }
    const isBehind = (child: GodotNode): boolean => child.value('show_behind_parent') === true;
    for (const child of children) if (isBehind(child)) this.visit(child, context);
    if (shows(node) && context.visible) {
      const before = this.drawn.length;
      if (context.isImported) for (const drawn of drawing.draw(context)) this.drawn.push(drawn);
      else this.leaveOut(node);
      this.pieces +=
        this.drawn.length - before + ((this.drawn[before]?.layer as UnnamedEmitter | undefined)?.pieces?.length ?? 0);
      if (this.pieces > MAX_FIGURES) throw tooManyFigures(node);
      if (context.isImported && children.length > 0 && node.number('clip_children', 0) !== 0)
        this.job.warn(node.place, 'its children are not clipped.');
    }
    for (const child of children) if (!isBehind(child)) this.visit(child, context);
  }

  /** Visits a subtree that has no parallax, only to give warnings. */
  private skip(node: GodotNode, isVisible: boolean): void {
    const visible = isVisible && node.value('visible') !== false;
    warnOfBehaviour(this.job, this.scripts, node, {});
    if (visible && shows(node)) this.leaveOut(node);
    for (const child of node.children) this.skip(child, visible);
  }

  /** A light gets its own warning: it affects the parallax layers too, and `all` would not import it. */
  private leaveOut(node: GodotNode): void {
    this.job.warn(node.place, node.type.endsWith('light2d') ? notCarriedOver(node) : LEFT_OUT);
  }

  private enter(node: GodotNode, parent: Context, drawing: Drawing): Context {
    const kind = kindOf(node);
    const isImported = parent.isImported || isParallax(node);
    if (kind === 'canvas') return this.enterCanvas(node, isImported);
    const top = { ...(parent.top as Context), isImported };
    if (kind === 'other') return top;
    const outer = node.flag('top_level', false)
      ? { ...top, visible: parent.visible, layerVisible: parent.layerVisible }
      : parent;
    const context = { ...itemContext(node, outer), isImported };
    if (kind === 'control') {
      const hasAnchors = node.keys().some((key) => /^(anchor|layout_mode)/.test(key));
      const isDrawn = isImported && context.visible;
      const layout = layOut(node, hasAnchors ? outer.anchorSize() : ZERO_SIZE, this.project.size, (size) =>
        isDrawn ? drawing.minimumSize(size) : undefined,
      );
      if (isDrawn && shows(node) && isContained(node) && !/^(margin|panel)container$/.test(node.parent?.type ?? ''))
        this.job.warn(node.place, 'it fills its container, whose own layout is not carried over.');
      return controlContext(node, context, layout, this.project.size);
    }
    const background =
      node.type === 'parallaxlayer' && node.parent?.type === 'parallaxbackground' ? node.parent : undefined;
    if (node.type !== 'parallax2d' && !background) {
      const transform = compose(outer.transform, transformOf(node, node.vector('position', 0)));
      return { ...context, transform, anchorSize: () => drawing.anchorSize(context.sampling) };
    }
    const transform = compose(outer.transform, transformOf(node, { x: 0, y: 0 }));
    const scales = { outer: scaleOf(outer.transform), inner: scaleOf(transform) };
    if (outer.transform[1] !== 0)
      this.job.warn(node.place, 'it is turned by what it is in, but scrolls and repeats upright.');
    const motion = background
      ? parallaxLayerMotion(node, background, outer.motion, scales, this.scripts, this.fromCentre)
      : parallax2dMotion(node, outer.motion, scales, this.scripts);
    return { ...context, motion, transform, layerVisible: outer.layerVisible && context.visible, visible: true };
  }

  private enterCanvas(node: GodotNode, isImported: boolean): Context {
    const canvas = {
      order: node.number('layer', node.type === 'canvaslayer' ? 1 : -100),
      index: ++this.canvases,
      tint: WHITE,
    };
    const transform = compose(scaled(followOf(node) || 1), transformOf(node, { x: 0, y: 0 }));
    return topContext(canvas, canvasMotion(node), this.project, {
      isImported,
      layerVisible: node.flag('visible', true),
      transform,
    });
  }
}

const LEFT_OUT = 'not under a parallax node, so left out; pass all: true to take such nodes.';
