import type { PanePieces } from '../../pieces/pane-pieces.js';
import { X, Y } from '../../pieces/placement/template.js';
import type { Frame } from '../frames.js';
import { QUAD_WORDS, VERTEX_WORDS } from '../vertices/quads.js';
import type { AxisMapping } from './axis.js';
import type { PaneCut } from './pane-cut.js';

/** A layer with more pieces than this is drawn whole, because cutting goes through all of them in every frame. */
const MAX_PIECES = 96;
/** A piece is cut if it takes at least this share of the viewport. */
const LARGE = 1 / 32;

/** A quick test that rules out most panes with nothing to cut. */
export function mayHaveLargePieces({ pool, quads, pane: { view } }: PanePieces): boolean {
  const size = pool.extent * view.zoom;
  const isFew = pool.live <= MAX_PIECES && quads.count <= 8 * MAX_PIECES;
  const standsStill = pool.placement !== null && pool.effects.length === 0;
  return isFew && standsStill && size * size >= LARGE * view.width * view.height && size <= 2 ** 18;
}

/** Adds a pane's quads: the small pieces whole, and the large ones cut. Returns false if none is large. */
export function cutPieces(pieces: PanePieces, cut: PaneCut): boolean {
  const { cutter, quads, large, source } = cut;
  const { order } = pieces;
  const { ranges } = order;
  const { corners } = quads;
  const set = source.textureSets[0];
  if (source.textureSets.length !== 1 || set.repeat || source.roundPixels) return false;
  // Quads that are added and then given up would overwrite the next pane's, which would be uploaded in every frame.
  if (!hasLargePiece(pieces, cut)) return false;
  large.length = 0;
  for (let n = 0; n < ranges.length; n += 2) {
    for (let index = ranges.items[n]; index < ranges.items[n] + ranges.items[n + 1]; index++) {
      const quad = order.quads[index];
      if (!readQuad(pieces, cut, quad)) continue;
      if (isLarge(cut)) {
        large.push(quad);
        mapPiece(pieces, cut, quad);
        cutter.findRows(cut.canBeHidden, false);
        quads.addRows(cutter, false, false);
      } else {
        quads.area += Math.abs((corners[4] - corners[0]) * (corners[9] - corners[1]));
        quads.addQuad();
      }
    }
  }
  cut.middle = quads.count;
  cut.cheapSet = set;
  // The pieces of one layer do not occlude each other, so their occlusion is recorded after all have been cut.
  for (let n = large.length - 1; n >= 0 && cut.hidesOthers; n--) {
    readQuad(pieces, cut, large.items[n]);
    if (quads.look[0] >>> 24 < 255) continue;
    mapPiece(pieces, cut, large.items[n]);
    cutter.findRows(true, true);
  }
  return true;
}

function hasLargePiece(pieces: PanePieces, cut: PaneCut): boolean {
  for (let quad = 0; quad < pieces.quads.count; quad++) if (readQuad(pieces, cut, quad) && isLarge(cut)) return true;
  return false;
}

/** True if the quad that was just read is upright, and large enough to be cut. */
function isLarge({ quads: { corners }, pane: { view } }: PaneCut): boolean {
  const isUpright = corners[5] === corners[1] && corners[8] === corners[0] && corners[4] > corners[0];
  return isUpright && (corners[4] - corners[0]) * (corners[9] - corners[1]) >= LARGE * view.width * view.height;
}

/** Loads a piece's quad into `cut.quads.corners`. Returns false if the quad is empty, or far from the viewport. */
function readQuad(pieces: PanePieces, cut: PaneCut, quad: number): boolean {
  const { words, units, view } = pieces.quads;
  const { corners, look } = cut.quads;
  const start = quad * QUAD_WORDS;
  const last = start + 3 * VERTEX_WORDS;
  if (pieces.ownerOf(quad) === 0 || (words[start] === words[last] && words[start + 1] === words[last + 1]))
    return false;
  for (let i = 0; i < look.length; i++) look[i] = words[start + 2 + i];
  const { pixelWidth, pixelHeight } = cut.source.textureSets[0].sources[(look[3] & 255) >> 2];
  const x = Math.round(view.centerX * units);
  const y = Math.round(view.centerY * units);
  for (let n = 0, at = start; n < 4; n++, at += VERTEX_WORDS) {
    corners[4 * n] = view.screenX + ((((words[at] - (x | 0)) | 0) + (x - view.centerX * units)) / units) * view.zoom;
    corners[4 * n + 1] =
      view.screenY + ((((words[at + 1] - (y | 0)) | 0) + (y - view.centerY * units)) / units) * view.zoom;
    corners[4 * n + 2] = (look[words[at + 5] & 1 ? 2 : 1] & 0xffff) / pixelWidth;
    corners[4 * n + 3] = (look[words[at + 5] & 2 ? 2 : 1] >>> 16) / pixelHeight;
  }
  return Math.abs(corners[0]) + Math.abs(corners[1]) < 2 ** 20;
}

/** Maps the cutter's axes, in texels of the piece's frame, onto the quad that was just read. */
function mapPiece(pieces: PanePieces, cut: PaneCut, quad: number): void {
  const { x, y } = cut.cutter;
  const { corners, toTexture } = cut.quads;
  const { Sprite } = pieces.quads.components;
  const eid = pieces.ownerOf(quad);
  const frame = cut.pane.layer.frames.list[Sprite.image[eid]];
  mapEdges(cut, x, X, frame, Sprite.flipX[eid] !== 0);
  mapEdges(cut, y, Y, frame, Sprite.flipY[eid] !== 0);
  const width = (corners[4] - corners[0]) * x.rate;
  const height = (corners[9] - corners[1]) * y.rate;
  toTexture.a = (corners[6] - corners[2]) / width;
  toTexture.b = (corners[7] - corners[3]) / width;
  toTexture.c = (corners[10] - corners[2]) / height;
  toTexture.d = (corners[11] - corners[3]) / height;
  const u = x.start + x.rate * corners[0];
  const v = y.start + y.rate * corners[1];
  toTexture.tx = corners[2] - toTexture.a * u - toTexture.c * v;
  toTexture.ty = corners[3] - toTexture.b * u - toTexture.d * v;
  cut.useImage(Sprite.image[eid], cut.source.textureSets[0]);
}

function mapEdges(cut: PaneCut, axis: AxisMapping, n: number, frame: Frame, isFlipped: boolean): void {
  const { corners } = cut.quads;
  axis.size = n === X ? frame.texelsAcross : frame.texelsDown;
  const near = (n === X ? frame.left : frame.top) * axis.size;
  const far = (n === X ? frame.right : frame.bottom) * axis.size;
  axis.from = corners[n];
  axis.to = corners[12 + n];
  axis.rate = (isFlipped ? near - far : far - near) / (axis.to - axis.from);
  axis.start = (isFlipped ? far : near) - axis.from * axis.rate;
  cut.keepInView(axis, n);
  axis.keepWhole();
}
