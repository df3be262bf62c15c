import type { Point } from '../../math/geometry.js';
import { X, Y } from '../../pieces/placement/template.js';
import { type AxisMapping, SPAN } from '../../render/fill/axis.js';
import { cutBlurred } from '../../render/fill/blurred-cut.js';
import type { PaneCut } from '../../render/fill/pane-cut.js';
import { ONCE } from '../../render/frames.js';
import type { TextureSetInfo } from '../../render/texture-set.js';
import type { TilePane } from './pane.js';
import type { Tile } from './surface.js';

/** Adds quads for the visible parts of a tile. Only the pixels on a seam need the costly shader that repeats. */
export function cutTile(surface: TilePane, cut: PaneCut): boolean {
  const { cutter, quads, source, pane } = cut;
  const { image, flipX, flipY, isWarped } = surface.tile;
  const set = source.textureSets[pane.layer.frames.list[image].textureSet];
  if (!set?.repeat || !surface.locate(cut.quad, source.roundPixels)) return false;
  const isNearest = pane.layer.style.pixelArt || set.sources[0].scaleMode === 'nearest';
  if (!mapAxis(surface, cut, cutter.x, X) || !mapAxis(surface, cut, cutter.y, Y)) return false;
  cut.useImage(image, set);
  if (isWarped) return cutWarped(surface.tile, cut, set);
  const isSharp = source.blurred === null;
  if (isSharp && !(cutter.x.split(isNearest, flipX) && cutter.y.split(isNearest, flipY))) return false;
  if (flipX) flip(cutter.x);
  if (flipY) flip(cutter.y);
  if (!isSharp) return cutBlurred(cut);
  cut.useRepeatedImage(set);
  cutter.findRows(cut.canBeHidden, cut.hidesOthers);
  if (set.single) quads.addRows(cutter, false, false);
  cut.middle = quads.count;
  quads.addRows(cutter, true, set.single === null);
  return true;
}

/**
 * A warp can bring any texel anywhere, so every pixel needs the costly shader. The layers in front can still hide parts
 * of the tile, but it hides the layers behind only if it is solid throughout.
 */
function cutWarped(tile: Tile, cut: PaneCut, set: TextureSetInfo): boolean {
  const { cutter, quads } = cut;
  if (!cutter.profile?.isSolid || tile.hasWarpedEdge) cutter.profile = null;
  cutter.x.keepWhole();
  cutter.y.keepWhole();
  if (cut.source.blurred !== null) return cutBlurred(cut);
  cut.useRepeatedImage(set);
  cutter.findRows(cut.canBeHidden, cut.hidesOthers);
  cut.middle = quads.count;
  quads.addRows(cutter, true, true);
  return true;
}

/** Mirrors the picture on an axis, within copy 0. The seams stay where they are on the screen. */
function flip(axis: AxisMapping): void {
  const { size, spans, fillsBefore } = axis;
  axis.start = size - axis.start;
  axis.rate = -axis.rate;
  axis.fillsBefore = axis.fillsAfter;
  axis.fillsAfter = fillsBefore;
  for (let at = 0; at < axis.end; at += SPAN) spans[at + 3] = size - spans[at + 3] - spans[at + 4] * size;
}

/** Maps the picture onto one axis of the screen. Returns false if the numbers are too extreme for cutting. */
function mapAxis({ window, tile }: TilePane, cut: PaneCut, axis: AxisMapping, n: number): boolean {
  const { quad } = cut;
  const { view, layer } = cut.pane;
  const frame = layer.frames.list[tile.image];
  const wrap = layer.frames.wrap as Point;
  const length = (n === X ? quad.width : quad.height) * view.zoom;
  axis.from = n === X ? view.screenX + quad.x * view.zoom : view.screenY + quad.y * view.zoom;
  axis.to = axis.from + length;
  axis.rate = (n === X ? window.width : window.height) / length;
  axis.start = (n === X ? window.x : window.y) - axis.from * axis.rate;
  cut.keepInView(axis, n);
  axis.size = n === X ? frame.texelsAcross : frame.texelsDown;
  axis.mode = axis.size === 1 ? ONCE : n === X ? wrap.x : wrap.y;
  axis.fillsBefore = (n === X ? tile.extend.left : tile.extend.top) >= 0;
  axis.fillsAfter = (n === X ? tile.extend.right : tile.extend.bottom) >= 0;
  // A picture that is one texel long looks the same when scrolled. Fixing its start avoids uploading its quads again.
  if (axis.size === 1 && !axis.fillsBefore && !axis.fillsAfter && !tile.isWarped) axis.start = 0;
  return axis.rate < 1e4 && Math.abs(axis.start) < 1e8;
}
