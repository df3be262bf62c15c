import { X, Y } from '../../pieces/placement/template.js';
import type { AxisMapping } from './axis.js';
import type { BlurredPicture, PaneCut } from './pane-cut.js';

/**
 * Adds quads for the parts of a blurred picture that show. The cutter's axes and profile must describe the sharp image.
 * Blurring spreads the parts that show, and shrinks the solid ones, by the blur's reach.
 */
export function cutBlurred(cut: PaneCut): boolean {
  const { cutter, quads, spareRows, pane } = cut;
  const { x, y, rows } = cutter;
  const reach = pane.blurReach;
  x.reach += reach * Math.abs(x.rate);
  y.reach += reach * Math.abs(y.rate);
  spread(cut, 1);
  cutter.findRows(cut.canBeHidden, false);
  if (cut.hidesOthers) {
    spareRows.set(rows);
    spread(cut, -2);
    cutter.findRows(true, true);
    rows.set(spareRows);
  }

  const { rect, set } = cut.source.blurred as BlurredPicture;
  const { toTexture, look } = quads;
  mapViewport(cut, x, X);
  mapViewport(cut, y, Y);
  toTexture.a = 1 / rect.width;
  toTexture.b = toTexture.c = 0;
  toTexture.d = 1 / rect.height;
  toTexture.tx = -rect.x / rect.width;
  toTexture.ty = -rect.y / rect.height;
  look.fill(0);
  quads.addRows(cutter, false, false);
  cut.middle = quads.count;
  cut.cheapSet = set;
  return true;
}

/** The same for a picture of which nothing is known. Only the layers in front can hide parts of it. */
export function cutBlurredWhole(cut: PaneCut): boolean {
  mapViewport(cut, cut.cutter.x, X);
  mapViewport(cut, cut.cutter.y, Y);
  cut.cutter.profile = null;
  return cutBlurred(cut);
}

/** Moves the image's edges outwards by some multiple of the blur's reach. */
function spread({ cutter: { x, y }, pane }: PaneCut, times: number): void {
  const by = times * pane.blurReach;
  x.from -= by;
  x.to += by;
  y.from -= by;
  y.to += by;
}

/** Makes an axis cover the viewport, with one texel to a screen px. */
function mapViewport({ pane: { viewport } }: PaneCut, axis: AxisMapping, n: number): void {
  axis.from = n === X ? viewport.x : viewport.y;
  axis.to = axis.from + (n === X ? viewport.width : viewport.height);
  axis.start = 0;
  axis.rate = axis.size = 1;
  axis.keepWhole();
}
