import type { TileLayerConfig } from '../../../kinds/tile/options.js';
import { type Point, perAxis, type Size } from '../../../math/geometry.js';
import type { Measure, Measures } from '../control.js';
import { boxFigure, crossFigures, type Figure, MAX_COPIES, type Slice } from '../figures.js';
import type { ProjectSettings } from '../project.js';
import { type Art, type ArtReader, cutArt } from '../texture.js';
import type { GodotNode } from '../tree.js';

/* What ColorRect, TextureRect and NinePatchRect draw in their rectangle. */

const STRETCH_MODES = ['scale', 'tile', 'keep', 'keep centred', 'contain', 'contain centred', 'cover'] as const;
export type StretchMode = (typeof STRETCH_MODES)[number];

/**
 * A new Control's size. The file keeps it until the Control is moved, even if its texture has made the Control larger.
 */
const DEFAULT_SIDE = 40;

function isExpanded(node: GodotNode): boolean {
  return node.number('expand_mode', 0) !== 0 || node.flag(node.keyAmong('expand', 'ignore_texture_size'), false);
}

export function stretchModeOf(node: GodotNode, { isGodot3 }: ProjectSettings): StretchMode {
  const mode = node.number('stretch_mode', 0);
  // Godot 3 has one extra mode, at index 0.
  if (isGodot3 && mode === 0) return isExpanded(node) ? 'scale' : 'keep';
  return STRETCH_MODES[mode - Number(isGodot3)] ?? 'scale';
}

/** The size that a TextureRect's texture needs. */
export function minimumSizeOf(node: GodotNode, reader: ArtReader, art: Art, given: Size): Size | undefined {
  const mode = node.number('expand_mode', 0);
  if (!isExpanded(node)) return reader.sizeOf(art, false);
  if (mode < 2) return undefined;
  const { width = 1, height = 1 } = (mode % 2 === 1 && reader.sizeOf(art)) || {};
  return mode < 4
    ? { width: (given.height * width) / height, height: 0 }
    : { width: 0, height: (given.width * height) / width };
}

export function textureRectFigures(node: GodotNode, reader: ArtReader, art: Art, box: Size): Figure[] {
  const mode = stretchModeOf(node, reader.project);
  const flips = { flipX: node.flag('flip_h', false), flipY: node.flag('flip_v', false) };
  const hasDefaultSize = !isExpanded(node) && box.width <= DEFAULT_SIDE && box.height <= DEFAULT_SIDE;
  if (mode === 'keep' || (hasDefaultSize && !reader.sizeOf(art, false))) return [{ art, ...flips }];
  if (mode === 'keep centred') return [{ art, at: { x: box.width / 2, y: box.height / 2 }, anchor: 0.5, ...flips }];
  const isFlat = !(box.width > 0 && box.height > 0);
  if (isFlat && isExpanded(node)) return [];
  if (isFlat) {
    reader.sizeOf(art);
    return [{ art, size: { width: box.width || undefined, height: box.height || undefined }, ...flips }];
  }
  // Godot cannot tile a part of an atlas, and stretches it.
  if (mode === 'tile' && !art.margin) return [{ art: cutArt(art, { x: 0, y: 0, ...box }), ...flips }];
  const size = mode === 'scale' || mode === 'tile' ? undefined : reader.sizeOf(art);
  if (!size) return [{ art, size: box, ...flips }];
  const scale = Math[mode === 'cover' ? 'max' : 'min'](box.width / size.width, box.height / size.height);
  if (mode === 'cover') {
    const [width, height] = [box.width / scale, box.height / scale];
    return [
      {
        art: cutArt(art, { x: (size.width - width) / 2, y: (size.height - height) / 2, width, height }),
        size: box,
        ...flips,
      },
    ];
  }
  const [width, height] = [size.width * scale, size.height * scale];
  const share = mode === 'contain' ? 0 : 0.5;
  return [
    {
      ...boxFigure(art, { x: share * (box.width - width), y: share * (box.height - height), width, height }),
      ...flips,
    },
  ];
}

export function ninePatchFigures(node: GodotNode, reader: ArtReader, whole: Art, box: Size): Figure[] {
  const region = node.rect('region_rect');
  const art = region.width > 0 && region.height > 0 ? cutArt(whole, region) : whole;
  const size = reader.sizeOf(art);
  if (!size) return [{ art, size: box }];
  const thirds = (side: keyof Size, low: string, high: string, key: string): Slice[] => {
    const [first, last] = [node.number(`patch_margin_${low}`, 0), node.number(`patch_margin_${high}`, 0)];
    const [room, texels] = [Math.max(0, box[side] - first - last), size[side] - first - last];
    const mode = texels > 0 ? node.number(key, 0) : 0;
    // The middle is stretched, tiled, or tiled a whole number of times.
    const wanted = [1, Math.ceil(room / texels), Math.max(1, Math.round(room / texels))][mode] ?? 1;
    if (wanted > MAX_COPIES) reader.warn(`its middle is stretched, not tiled more than ${MAX_COPIES} times.`);
    const [count, isTiled] = wanted > MAX_COPIES ? [1, false] : [wanted, mode === 1];
    const step = isTiled ? texels : room / count;
    const middle = Array.from({ length: count }, (_, n) => {
      const length = Math.min(step, room - n * step);
      return { at: first + n * step, length, from: first, texels: isTiled ? length : texels };
    });
    return [
      { at: 0, length: first, from: 0, texels: first },
      ...middle,
      { at: first + room, length: last, from: size[side] - last, texels: last },
    ];
  };
  const across = thirds('width', 'left', 'right', 'axis_stretch_horizontal');
  const down = thirds('height', 'top', 'bottom', 'axis_stretch_vertical');
  const sides = node.flag('draw_center', true) ? across : [across[0], across[across.length - 1]];
  return [
    ...crossFigures(art, across, [down[0], down[down.length - 1]]),
    ...crossFigures(art, sides, down.slice(1, -1)),
  ];
}

/**
 * Converts a rectangle whose size depends on the window to a tile that follows resizes. That is exact if it has no
 * offsets; otherwise they scale with the window. Undefined if no tile can represent the rectangle.
 * @param shift how far its layer is shifted on the screen; undefined if the layer moves
 */
export function windowTile(
  art: Art,
  mode: StretchMode,
  corner: Measures,
  size: Measures,
  window: Size,
  shift: Point | undefined,
): Partial<TileLayerConfig> | undefined {
  const axes = ['x', 'y'] as const;
  const isColor = art.options.image?.startsWith('#');
  const covered = axes.filter((axis) => coversWindow(corner[axis], size[axis]));
  const isExact = axes.every((axis) => size[axis].px === 0 && corner[axis].px === 0);
  const fills =
    shift && axes.every((axis) => coversWindow({ ...corner[axis], px: corner[axis].px + shift[axis] }, size[axis]));
  // A colour that fills the window has no edge to show, so its layer's shift must not bring one into view.
  if (mode === 'scale' && isColor && fills) return { fit: 'stretch', repeat: 'none', offset: { x: 0, y: 0 } };
  if (mode === 'scale' && covered.length === 2 && isExact) return { fit: 'stretch', repeat: 'none' };
  // A band of colour keeps its exact thickness as a piece.
  const isBand = isColor && covered.length === 1 && axes.some((axis) => size[axis].share === 0);
  if (mode === 'scale' && !isBand && axes.some((axis) => size[axis].share > 0)) {
    const shareOf = (measures: Measures): Point =>
      perAxis((axis) => measures[axis].share + measures[axis].px / (axis === 'x' ? window.width : window.height));
    const [start, scale] = [shareOf(corner), shareOf(size)];
    const align = perAxis((axis) => (start[axis] === 0 ? 0 : Number((start[axis] / (1 - scale[axis])).toFixed(9))));
    const isHeld = axes.every((axis) => scale[axis] > 0 && align[axis] >= 0 && align[axis] <= 1);
    return isHeld ? { fit: 'stretch', repeat: 'none', scale, align } : undefined;
  }
  if (covered.length < 2 || !isExact || art.options.gradient || mode.startsWith('keep')) return undefined;
  // A tiled or covering image reaches past its rectangle, which shows unless that is the window.
  if (!fills && !mode.startsWith('contain')) return undefined;
  if (mode === 'tile') return { repeat: 'both' };
  return { fit: mode === 'cover' ? 'cover' : 'contain', repeat: 'none', align: mode === 'contain' ? undefined : 0.5 };
}

/** Whether a rectangle spans the window on one axis, whatever the window's size. */
export function coversWindow(corner: Measure, size: Measure): boolean {
  return corner.share <= 0 && corner.px <= 0 && corner.share + size.share >= 1 && corner.px + size.px >= 0;
}
