import type { LayerConfig } from '../../kinds/index.js';
import type { TileLayerConfig } from '../../kinds/tile/options.js';
import type { PieceConfig } from '../../pieces/options.js';

/* In Godot and Tiled one texel is one px, but pixi halves a bitmap with "@2x" in its URL. This file compensates. */

type DensityOf = (image: string | undefined) => number;
type Region = NonNullable<PieceConfig['region']>;

export const MARK = /@([\d.]+)x/;

/**
 * An internal import option that maps a path to the location that the image is loaded from. An "@2x" anywhere in that
 * location is compensated for. One that only the user's `mapImage` adds is not: it means higher-resolution art.
 */
export const LOCATE = Symbol('locate');

export interface Located {
  [LOCATE]?: (path: string) => string;
}

/** The texels per px to compensate for. It is 1 if the user has mapped the image to a name without "@2x". */
export function densityOf(path: string, name: string, options: Located): number {
  if (!MARK.test(name) || /^data:|\.svg([?#]|$)/i.test(name)) return 1;
  return Number.parseFloat(MARK.exec(options[LOCATE]?.(path) ?? path)?.[1] ?? '') || 1;
}

/** Changes a layer that was measured in texels so that pixi draws it at that size. */
export function fromTexels(layer: LayerConfig, densities: ReadonlyMap<string, number>): void {
  const density: DensityOf = (image) => densities.get(image ?? '') ?? 1;
  if ('pieces' in layer) {
    for (const piece of layer.pieces) if (typeof piece !== 'string') resizePiece(piece, density);
    return;
  }
  // The only layers without pieces that importers make are tiles.
  const tile = layer as TileLayerConfig;
  const by = shrinkRegions(tile, density);
  // An imported tile has a `scale` only if it also has a `fit`, so none is overwritten here.
  if (by !== 1 && tile.fit === undefined) tile.scale = by;
}

function resizePiece(piece: PieceConfig, density: DensityOf): void {
  const by = shrinkRegions(piece, density);
  if (by === 1) return;
  const grown = (scale: PieceConfig['scale'] = 1): PieceConfig['scale'] =>
    typeof scale === 'number' ? scale * by : [scale[0] * by, scale[1] * by];
  if (piece.width === undefined) piece.scaleX = grown(piece.scaleX);
  if (piece.height === undefined) piece.scaleY = grown(piece.scaleY);
}

/** @returns the density of the image that gives the picture its size */
function shrinkRegions(
  picture: Pick<PieceConfig, 'image' | 'frames' | 'region' | 'regions'>,
  density: DensityOf,
): number {
  const { image, frames, region, regions } = picture;
  const first = density(image ?? frames?.[0]);
  if (region) picture.region = shrunk(region, first);
  if (regions) picture.regions = regions.map((each, n) => shrunk(each, frames ? density(frames[n]) : first));
  return first;
}

function shrunk({ x = 0, y = 0, width, height }: Region, by: number): Region {
  return { x: x / by, y: y / by, width: width / by, height: height / by };
}
