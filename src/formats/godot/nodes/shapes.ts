import { Bounds, type Point, type Rect, widen } from '../../../math/geometry.js';
import { WHITE } from '../../reading/color.js';
import { boxFigure, type Figure } from '../figures.js';
import { type ArtReader, colorArt, cutArt } from '../texture.js';
import type { GodotNode } from '../tree.js';

/* Polygon2D and Line2D. Any shape but an axis-aligned rectangle becomes a small SVG image in a data URL. */

const MAX_SVG_SIDE = 2048;

export function polygonFigures(node: GodotNode, reader: ArtReader): Figure[] {
  const offset = node.vector('offset', 0);
  const all = node.points('polygon').map(({ x, y }) => ({ x: x + offset.x, y: y + offset.y }));
  const points = all.slice(0, Math.max(0, all.length - node.number('internal_vertex_count', 0)));
  if (points.length < 3) return [];
  const box = boxAround(points, 0);
  const color = node.color('color');
  const isUpright = ({ x, y }: Point, n: number): boolean => x === points[(n + 1) % 4].x || y === points[(n + 1) % 4].y;
  const isRect = points.length === 4 && points.every(isUpright);
  if (node.numbers('vertex_colors')?.length) reader.warn('its vertex colours are not carried over.');
  if (node.flag(node.keyAmong('invert_enabled', 'invert_enable'), false))
    reader.warn('it is drawn filled, not inverted.');
  if (!node.has('texture'))
    return [
      {
        ...(isRect
          ? boxFigure(colorArt(WHITE), box)
          : svgFigure(box, `<polygon fill='#fff' points='${listOf(points)}'/>`)),
        color,
      },
    ];
  const [shift, scale] = [node.vector('texture_offset', 0), node.vector('texture_scale', 1)];
  const isPlain =
    isRect && node.points('uv').length === 0 && node.number('texture_rotation', 0) === 0 && scale.x > 0 && scale.y > 0;
  if (!isPlain) reader.warn('a Polygon2D with a texture is left out, unless it is an upright rectangle.');
  const art = isPlain && reader.read(node.resource('texture'));
  const region = {
    x: box.x * scale.x + shift.x,
    y: box.y * scale.y + shift.y,
    width: box.width * scale.x,
    height: box.height * scale.y,
  };
  return art ? [{ ...boxFigure(cutArt(art, region), box), color }] : [];
}

export function lineFigures(node: GodotNode, reader: ArtReader): Figure[] {
  const points = node.points('points');
  const width = node.number('width', 10);
  if (points.length < 2 || !(width > 0)) return [];
  if (['texture', 'gradient', 'width_curve'].some((key) => node.has(key)))
    reader.warn("a line's texture, gradient and width curve are not carried over.");
  const join = ['miter', 'bevel', 'round'][node.number('joint_mode', 0)] ?? 'miter';
  const cap = ['butt', 'square', 'round'][node.number('begin_cap_mode', 0)] ?? 'butt';
  const stroke = `fill='none' stroke='#fff' stroke-width='${width}' stroke-linejoin='${join}' stroke-miterlimit='2' stroke-linecap='${cap}'`;
  const shape = `<${node.flag('closed', false) ? 'polygon' : 'polyline'} ${stroke} points='${listOf(points)}'/>`;
  const color = node.color('default_color', reader.project.isGodot3 ? [0.4, 0.5, 1, 1] : WHITE);
  return [{ ...svgFigure(boxAround(points, width), shape), color }];
}

function listOf(points: readonly Point[]): string {
  return points.map(({ x, y }) => `${x},${y}`).join(' ');
}

function boxAround(points: readonly Point[], margin: number): Rect {
  const bounds = new Bounds();
  for (const { x, y } of points) bounds.include({ left: x, top: y, right: x, bottom: y });
  const { left, top, right, bottom } = widen(bounds, margin);
  return { x: left, y: top, width: right - left, height: bottom - top };
}

function svgFigure(box: Rect, shape: string): Figure {
  const [width, height] = [box.width, box.height].map((side) => Math.max(1, Math.min(Math.ceil(side), MAX_SVG_SIDE)));
  const view = `viewBox='${box.x} ${box.y} ${box.width} ${box.height}' preserveAspectRatio='none'`;
  // The size comes first, where a headless world reads it.
  const svg = `<svg width='${width}' height='${height}' ${view} xmlns='http://www.w3.org/2000/svg'>${shape}</svg>`;
  return boxFigure({ options: { image: `data:image/svg+xml,${encodeURIComponent(svg)}` }, sampling: {} }, box);
}
