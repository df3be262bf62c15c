import { ParallaxError } from '../../config/errors.js';
import type { Point, Rect, Size } from '../../math/geometry.js';
import type { PieceConfig } from '../../pieces/options.js';
import { hexOf, multiply, type Rgba, WHITE } from '../reading/color.js';
import { clamp01 } from '../reading/decimal.js';
import { omitDefaults, PIECE_DEFAULTS } from '../reading/defaults.js';
import { type Art, cutArt } from './texture.js';
import { compose, poseOf, type Transform } from './transform.js';
import type { GodotNode } from './tree.js';

/** A rectangle that a node draws, in the node's own px. */
export interface Figure {
  art: Art;
  /** The anchor's position, and the anchor as a share of the width and height. Default the top-left corner at 0, 0. */
  at?: Point;
  anchor?: number;
  /** Default the art's own. */
  size?: Partial<Size>;
  flipX?: boolean;
  flipY?: boolean;
  /** Applied before the node's transform. */
  local?: Transform;
  color?: Rgba;
  z?: number;
}

/** A slice of a picture along one axis: where it is drawn, and which texels it shows. */
export interface Slice {
  at: number;
  length: number;
  from: number;
  texels: number;
  flipped?: boolean;
}

/** The most copies of one node's texture on an axis, where each copy is a piece. */
export const MAX_COPIES = 64;
/** The most pieces in a scene. */
export const MAX_FIGURES = 2 ** 17;

export function tooManyFigures(node: GodotNode): ParallaxError {
  return new ParallaxError(
    'limit',
    node.place,
    `the scene comes to over ${MAX_FIGURES} pieces; keep the parallax in a scene of its own.`,
  );
}

export function boxFigure(art: Art, { x, y, width, height }: Rect): Figure {
  return { art, at: { x, y }, size: { width, height } };
}

/** One figure for each pair of a horizontal and a vertical slice. */
export function crossFigures(art: Art, across: readonly Slice[], down: readonly Slice[]): Figure[] {
  const isReal = ({ length, texels }: Slice): boolean => length > 0 && texels > 0;
  return down.filter(isReal).flatMap((y) =>
    across.filter(isReal).map((x) => ({
      ...boxFigure(cutArt(art, { x: x.from, y: y.from, width: x.texels, height: y.texels }), {
        x: x.at,
        y: y.at,
        width: x.length,
        height: y.length,
      }),
      flipX: x.flipped,
      flipY: y.flipped,
    })),
  );
}

/** Slices one axis of a region that extends past its texture. 'clip' draws nothing outside the texture. */
export function slicesOf(start: number, length: number, side: number, mode: 'clamp' | 'mirror' | 'clip'): Slice[] {
  const copy = (n: number): Slice => {
    const [from, to] = [Math.max(start, n * side), Math.min(start + length, (n + 1) * side)];
    const flipped = n % 2 !== 0;
    return {
      at: from - start,
      length: to - from,
      from: flipped ? (n + 1) * side - to : from - n * side,
      texels: to - from,
      flipped,
    };
  };
  if (mode === 'clip') return [copy(0)];
  if (mode === 'mirror') {
    const first = Math.floor(start / side);
    return Array.from({ length: Math.min(Math.ceil((start + length) / side) - first, MAX_COPIES) }, (_, n) =>
      copy(first + n),
    );
  }
  const after = Math.max(0, side - start);
  return [
    { at: 0, length: Math.min(length, -start), from: 0, texels: 1 },
    copy(0),
    { at: after, length: length - after, from: side - 1, texels: 1 },
  ];
}

/** Moves figures from a box at 0, 0 into `box`, and applies the node's flips inside it. */
export function intoBox(figures: readonly Figure[], box: Rect, node: GodotNode): Figure[] {
  const [flipX, flipY] = [node.flag('flip_h', false), node.flag('flip_v', false)];
  return figures.map((figure) => {
    const { at = { x: 0, y: 0 }, size: { width = 0, height = 0 } = {} } = figure;
    return {
      ...figure,
      at: {
        x: box.x + (flipX ? box.width - at.x - width : at.x),
        y: box.y + (flipY ? box.height - at.y - height : at.y),
      },
      flipX: flipX !== Boolean(figure.flipX),
      flipY: flipY !== Boolean(figure.flipY),
    };
  });
}

/** Undefined if the figure has no area. */
export function pieceOf(
  figure: Figure,
  transform: Transform,
  modulate: Rgba,
  warn: (problem: string) => void,
): PieceConfig | undefined {
  const { art, at = { x: 0, y: 0 }, anchor = 0, local, color: own = WHITE } = figure;
  const pose = poseOf(local ? compose(transform, local) : transform, at, anchor);
  const { region, gradient, cell, image } = art.options;
  const { width, height } = figure.size ?? (gradient && art.size) ?? {};
  if (!pose || !((width ?? 1) > 0 && (height ?? 1) > 0)) return undefined;
  if (pose.skewed) warn('it is skewed, which is not carried over.');
  const color = multiply(modulate, own);
  if (color.slice(0, 3).some((channel) => channel > 1.02)) warn('a modulate above 1 is held to 1.');
  const piece: PieceConfig = {
    ...structuredClone(art.options),
    width,
    height,
    ...pose.piece,
    flipX: pose.piece.flipX !== Boolean(figure.flipX),
    flipY: pose.piece.flipY !== Boolean(figure.flipY),
    opacity: clamp01(color[3]),
    tint: hexOf(color),
  };
  const natural = region && image && !cell ? { width: region.width, height: region.height } : {};
  return omitDefaults(piece, { ...PIECE_DEFAULTS, ...natural });
}
