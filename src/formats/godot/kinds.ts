import type { GodotNode } from './tree.js';

/* Classifies Godot's node types by their lower-case names. */

const CONTROL =
  /^control$|rect$|container$|button$|label$|panel$|bar$|slider$|edit$|separator$|^(textureprogress|itemlist|tree|checkbox|spinbox|videoplayer|videostreamplayer)$/;
const NODE_2D =
  /2d$|^(sprite|animatedsprite|ysort|tilemap|tilemaplayer|canvasmodulate|canvasgroup|parallaxlayer|backbuffercopy|touchscreenbutton)$/;
const SHOWING =
  /^(animated)?sprite(2d)?$|^(color|texture|ninepatch)rect$|^tilemap|^(polygon|line)2d$|particles2d$|light2d$|meshinstance2d$|button$|label$|^panel$|bar$|slider$|edit$|progress$|^video/;

export type Kind2d = 'canvas' | 'node2d' | 'control' | 'other';

/** A node from an unread scene has no type, so its kind is guessed from its properties. */
export function kindOf(node: GodotNode): Kind2d {
  const { type } = node;
  if (type === 'canvaslayer' || type === 'parallaxbackground') return 'canvas';
  if (type === '')
    return node.has('transform') || node.has('offset') ? 'other' : node.has('position') ? 'node2d' : 'control';
  if (NODE_2D.test(type) && type !== 'navigationagent2d') return 'node2d';
  return CONTROL.test(type) ? 'control' : 'other';
}

/** Whether a type puts something on the screen. */
export function shows({ type }: GodotNode): boolean {
  return SHOWING.test(type);
}

/** A CanvasLayer that follows the viewport at another scale has parallax too. */
export function isParallax(node: GodotNode): boolean {
  if (node.type === 'canvaslayer') return followOf(node) !== 0 && followOf(node) !== 1;
  return node.type === 'parallax2d' || node.type === 'parallaxbackground' || node.type === 'parallaxlayer';
}

/** The share of the camera's movement that a canvas follows. */
export function followOf(canvas: GodotNode): number {
  const follows = canvas.flag(canvas.keyAmong('follow_viewport_enabled', 'follow_viewport_enable'), false);
  return follows ? canvas.number('follow_viewport_scale', 1) : 0;
}
