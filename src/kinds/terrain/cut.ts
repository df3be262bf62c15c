import { X, Y } from '../../pieces/placement/template.js';
import type { AxisMapping } from '../../render/fill/axis.js';
import { BINS } from '../../render/fill/openings.js';
import type { PaneCut } from '../../render/fill/pane-cut.js';
import { ONCE, REPEATED } from '../../render/frames.js';
import { COLUMNS } from './columns.js';
import type { TerrainPane } from './pane.js';

/** How far past the ridge a pixel can still be on its edge, in device px. */
const EDGE = 3;

/**
 * Adds quads for the parts of a terrain that show. Only a band along the ridge needs the shader that reads the ridge.
 * The rest is drawn as a plain image is, and hides what is behind it.
 */
export function cutTerrain(surface: TerrainPane, cut: PaneCut): boolean {
  const { cutter, quads, source, pane, spareRows: edgeRows } = cut;
  const { filling } = surface;
  const set = source.textureSets[pane.layer.frames.list[filling.image].textureSet];
  if (source.blurred !== null || !set?.repeat || !filling.locate(cut.quad)) return false;
  if (!mapAxis(surface, cut, cutter.x, X) || !mapAxis(surface, cut, cutter.y, Y)) return false;
  const isNearest = pane.layer.style.pixelArt || set.sources[0].scaleMode === 'nearest';
  const isSplit = set.single !== null && cutter.y.rate > 0 && cutter.x.split(isNearest) && cutter.y.split(isNearest);
  const isPlain = cutter.x.mode === ONCE && cutter.y.mode === ONCE;
  if (!isSplit) {
    cutter.x.keepWhole();
    cutter.y.keepWhole();
  }
  const isCheap = isSplit || (isPlain && set.single !== null);
  cut.useRepeatedImage(set);
  findRows(surface, cut, cut.hidesOthers && source.isSolid(filling.image));
  if (isCheap) quads.addRows(cutter, false, false);
  cut.middle = quads.count;
  quads.addRows(cutter, true, !isCheap);
  cutter.rows.set(edgeRows);
  quads.addRows(cutter, true, true);
  return true;
}

function mapAxis({ filling, terrain }: TerrainPane, cut: PaneCut, axis: AxisMapping, n: number): boolean {
  const { view, layer, viewport } = cut.pane;
  const frame = layer.frames.list[filling.image];
  axis.from = n === X ? viewport.x : viewport.y;
  axis.to = axis.from + (n === X ? viewport.width : viewport.height);
  axis.rate = (n === X ? filling.rateX : filling.rateY) / view.zoom;
  axis.start = n === X ? filling.texelX - view.screenX * axis.rate : filling.texelY - view.screenY * axis.rate;
  axis.size = n === X ? frame.texelsAcross : frame.texelsDown;
  axis.mode = axis.size === 1 || terrain.options.gradient ? ONCE : REPEATED;
  axis.fillsBefore = axis.fillsAfter = false;
  return Math.abs(axis.rate) < 1e4;
}

/** For each strip, puts the rows that are wholly inside the terrain in the cutter, and those of its edge in `spareRows`. */
function findRows({ columns, terrain }: TerrainPane, cut: PaneCut, covers: boolean): void {
  const { cutter, spareRows: edgeRows, canBeHidden } = cut;
  const { rows, openings, y } = cutter;
  const { edges, tops, bottoms } = openings;
  const { view } = cut.pane;
  const { flipY } = terrain.options;
  const { heights, width, first, end } = columns;
  const edge = EDGE / y.grid.scale;
  const ringStart = Math.floor(first / COLUMNS) * COLUMNS;
  rows.fill(0);
  edgeRows.fill(0);
  for (let bin = 0; bin < BINS; bin++) {
    const from = Math.max(first, Math.floor((view.centerX + (edges[bin] - edge - view.screenX) / view.zoom) / width));
    const to = Math.min(
      end - 1,
      Math.ceil((view.centerX + (edges[bin + 1] + edge - view.screenX) / view.zoom) / width),
    );
    let lowest = Infinity;
    let highest = -Infinity;
    for (let n = (from - ringStart) | 0, last = (to - ringStart) | 0; n <= last; n++) {
      lowest = Math.min(lowest, heights[n & (COLUMNS - 1)]);
      highest = Math.max(highest, heights[n & (COLUMNS - 1)]);
    }
    // The band that the edge runs in, and the rows that no layer in front has covered, all in screen px.
    const upper = y.grid.floor(view.screenY + ((flipY ? lowest : -highest) - view.centerY) * view.zoom - edge);
    const lower = y.grid.ceil(view.screenY + ((flipY ? highest : -lowest) - view.centerY) * view.zoom + edge);
    const top = canBeHidden ? tops[bin] : y.from;
    const bottom = canBeHidden ? bottoms[bin] : y.to;
    const edgeTop = Math.max(top, upper);
    const edgeBottom = Math.min(bottom, lower);
    const solidTop = flipY ? top : Math.max(top, lower);
    const solidBottom = flipY ? Math.min(bottom, upper) : bottom;
    if (edgeTop < edgeBottom) {
      edgeRows[4 * bin] = edgeTop;
      edgeRows[4 * bin + 1] = edgeBottom;
    }
    if (!(solidTop < solidBottom)) continue;
    rows[4 * bin] = solidTop;
    rows[4 * bin + 1] = solidBottom;
    if (covers && flipY) tops[bin] = solidBottom;
    else if (covers) bottoms[bin] = solidTop;
  }
}
