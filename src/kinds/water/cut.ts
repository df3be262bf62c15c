import { BINS } from '../../render/fill/openings.js';
import type { PaneCut } from '../../render/fill/pane-cut.js';

/**
 * Adds quads for the water that the layers in front leave open, and hides what is behind it below its line.
 * @param mirrors true if the water shows a mirror image, which needs even what the layers in front hide
 */
export function cutWater(cut: PaneCut, mirrors: boolean): void {
  const { cutter, quads, canBeHidden } = cut;
  const { x, y, rows, openings } = cutter;
  const { tops, bottoms } = openings;
  const { view, viewport } = cut.pane;
  const line = view.screenY - view.centerY * view.zoom;
  x.from = viewport.x;
  x.to = viewport.x + viewport.width;
  y.from = viewport.y;
  y.to = viewport.y + viewport.height;
  // The quads' texture coordinates are the shader's `vUv`.
  x.rate = y.rate = 1 / view.zoom;
  x.start = view.centerX - Math.floor(view.centerX) - view.screenX * x.rate;
  y.start = view.centerY - view.screenY * y.rate;
  x.keepWhole();
  y.keepWhole();
  rows.fill(0);
  for (let bin = 0; bin < BINS; bin++) {
    const top = Math.max(line, canBeHidden ? tops[bin] : y.from);
    const bottom = canBeHidden ? bottoms[bin] : y.to;
    if (!(top < bottom)) continue;
    rows[4 * bin] = top;
    rows[4 * bin + 1] = bottom;
  }
  cut.fullSet = cut.source.textureSets[0];
  cut.middle = quads.count;
  quads.look.fill(0);
  quads.addRows(cutter, true, true);

  if (mirrors) openings.open();
  if (!cut.hidesOthers) return;
  const solidTop = y.grid.ceil(line);
  for (let bin = 0; bin < BINS; bin++) bottoms[bin] = Math.max(tops[bin], Math.min(bottoms[bin], solidTop));
}
