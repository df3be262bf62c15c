import type { Size } from '../../math/geometry.js';
import type { GodotNode } from './tree.js';

/** A length or a position that may depend on the window: `px + share * viewport`. */
export interface Measure {
  px: number;
  share: number;
}

export type Measures = Record<'x' | 'y', Measure>;

/** A Control's rectangle in its parent. */
export interface Layout {
  position: Measures;
  size: Measures;
}

export const ZERO_SIZE: Measures = { x: { px: 0, share: 0 }, y: { px: 0, share: 0 } };
export const WINDOW: Measures = { x: { px: 0, share: 1 }, y: { px: 0, share: 1 } };

/** The anchors of each of Godot's presets, in halves: left, top, right, bottom. */
const PRESETS = '0000 2020 0202 2222 0101 1010 2121 1212 1111 0002 0020 2022 0222 1012 0121 0022'.split(' ');
const ANCHORED = ['left', 'top', 'right', 'bottom'];

export function fixedSize({ width, height }: Size): Measures {
  return { x: { px: width, share: 0 }, y: { px: height, share: 0 } };
}

export function inWindow({ x, y }: Measures, window: Size): Size {
  return { width: x.px + x.share * window.width, height: y.px + y.share * window.height };
}

/**
 * Computes a Control's rectangle.
 * @param parentSize the size that its anchors are relative to: its parent's, or the window's
 * @param minimumFor returns the size that its content needs, given the size that it would have otherwise
 */
export function layOut(
  node: GodotNode,
  parentSize: Measures,
  window: Size,
  minimumFor: (size: Size) => Size | undefined,
): Layout {
  const edges = edgesOf(node, parentSize);
  const sizeOn = (n: number): Measure => ({
    px: edges[n + 2].px - edges[n].px,
    share: edges[n + 2].share - edges[n].share,
  });
  const layout = { position: { x: edges[0], y: edges[1] }, size: { x: sizeOn(0), y: sizeOn(1) } };
  const given = inWindow(layout.size, window);
  const custom = node.size(node.keyAmong('custom_minimum_size', 'rect_min_size'), 0);
  const minimum = minimumFor({
    width: Math.max(given.width, custom.width),
    height: Math.max(given.height, custom.height),
  });
  for (const [axis, side, key] of [
    ['x', 'width', 'grow_horizontal'],
    ['y', 'height', 'grow_vertical'],
  ] as const) {
    const needed = Math.max(custom[side], minimum?.[side] ?? 0);
    if (needed <= given[side]) continue;
    // The grow direction is towards the start, the end, or both.
    const back = [1, 0, 0.5][node.number(key, 1)] ?? 0;
    const [position, size] = [layout.position[axis], layout.size[axis]];
    layout.position[axis] = { px: position.px + back * (size.px - needed), share: position.share + back * size.share };
    layout.size[axis] = { px: needed, share: 0 };
  }
  return layout;
}

/** Whether a container positions the node, in which case the file has no position for it. */
export function isContained(node: GodotNode): boolean {
  return node.number('layout_mode', 0) === 2 && !ANCHORED.some((side) => node.has(`offset_${side}`));
}

function edgesOf(node: GodotNode, parentSize: Measures): Measure[] {
  const hasAnchors = ANCHORED.some((side) => node.has(`anchor_${side}`));
  const fills = isContained(node);
  const preset = fills ? '0022' : (!hasAnchors && PRESETS[node.number('anchors_preset', 0)]) || '0000';
  return ANCHORED.map((side, n) => {
    const anchor = fills ? Number(preset[n]) / 2 : node.number(`anchor_${side}`, Number(preset[n]) / 2);
    // Godot 3 calls the offsets margins.
    const offset = fills
      ? (node.parent?.number(`theme_override_constants/margin_${side}`, 0) ?? 0) * (n < 2 ? 1 : -1)
      : node.number(node.keyAmong(`offset_${side}`, `margin_${side}`), 0);
    const { px, share } = n % 2 === 0 ? parentSize.x : parentSize.y;
    return { px: offset + anchor * px, share: anchor * share };
  });
}
