import type { Point, Rect } from 'bitecs-parallax';
import { Assets, type Texture } from 'pixi.js';

/** An image is traced at this size, in cells. */
const [COLUMNS, ROWS] = [200, 300];
const MIN_ALPHA = 48;

/** The lines that were traced in a texture, by its region. */
const traced = new WeakMap<Texture, Map<string, Point[][]>>();

/**
 * Lines along the top and the bottom of what shows of an image, except where that is the image's own edge. Points are
 * shares of the region's width and height.
 * @param alias the image's name in pixi's cache
 */
export function silhouetteOf(alias: string, region: Rect): Point[][] {
  const texture = Assets.cache.has(alias) ? Assets.cache.get<Texture>(alias) : undefined;
  if (!(texture?.source.resource instanceof HTMLCanvasElement)) return [];
  const byRegion = traced.get(texture) ?? new Map<string, Point[][]>();
  const key = JSON.stringify(region);
  const lines = byRegion.get(key) ?? trace(texture.source.resource, texture.source.resolution, region);
  traced.set(texture, byRegion.set(key, lines));
  return lines;
}

function trace(canvas: HTMLCanvasElement, resolution: number, region: Rect): Point[][] {
  const context = new OffscreenCanvas(COLUMNS, ROWS).getContext('2d', { willReadFrequently: true });
  if (!context) return [];
  const [x, y, width, height] = [region.x, region.y, region.width, region.height].map((px) => px * resolution);
  context.drawImage(canvas, x, y, width, height, 0, 0, COLUMNS, ROWS);
  const { data } = context.getImageData(0, 0, COLUMNS, ROWS);
  const columns = Array.from({ length: COLUMNS }, (_, column) =>
    Array.from({ length: ROWS }, (_, row) => data[4 * (row * COLUMNS + column) + 3] >= MIN_ALPHA),
  );
  const tops = columns.map((shows) => shows.indexOf(true));
  const bottoms = columns.map((shows) => shows.lastIndexOf(true) + 1);
  return [tops, bottoms].flatMap((rows) => {
    const lines: Point[][] = [[]];
    rows.forEach((row, column) => {
      if (row > 0 && row < ROWS) lines[lines.length - 1].push({ x: column / (COLUMNS - 1), y: row / ROWS });
      else lines.push([]);
    });
    return lines.filter((line) => line.length > 1);
  });
}
