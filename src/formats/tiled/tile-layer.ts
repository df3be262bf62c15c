import { MAX_LIST } from '../../config/scene-options.js';
import type { GridLayerConfig } from '../../kinds/grid/options.js';
import { Bounds, type Point, type Rect, type Size } from '../../math/geometry.js';
import type { PieceConfig } from '../../pieces/options.js';
import { omitDefaults, PIECE_DEFAULTS } from '../reading/defaults.js';
import type { TiledNode } from './node.js';
import { tilesOf } from './tile-data.js';
import { fitTile, type PlacedTile, type Tilesets } from './tilesets.js';

const MAX_CELLS = 2 ** 24;
/** A row takes as much memory as this many cells, however short it is. */
const ROW_COST = 32;
/** An infinite map is split into one grid for each square of this many cells a side that has chunks. */
const ISLAND = 2048;

interface Chunk extends Rect {
  node: TiledNode;
}

export type PlacedGrid = Pick<GridLayerConfig, 'spacing' | 'order' | 'pieces' | 'cells'> & { corner: Point };

const ORDERS = ['right-up', 'left-down', 'left-up'] as const;

/** Turns a map's tile layers into grids. */
export class TileLayers {
  private cellsLeft = MAX_CELLS;

  constructor(
    private readonly map: TiledNode,
    private readonly tilesets: Tilesets,
  ) {}

  /** Usually one grid; none for an empty layer, and several if its chunks are far apart. */
  convert(layer: TiledNode): PlacedGrid[] {
    const { map } = this;
    const listed = layer.list('chunks');
    const chunks = (listed.length > 0 ? listed : [layer]).map((node) => ({
      node,
      x: Math.round(node.number('x', 0)),
      y: Math.round(node.number('y', 0)),
      width: node.whole('width', map.whole('width', 0)),
      height: node.whole('height', map.whole('height', 0)),
    }));
    const all = boundsOfChunks(chunks);
    const islands = new Map<string, Chunk[]>();
    for (const chunk of chunks) {
      const key = [(chunk.x - all.x) / ISLAND, (chunk.y - all.y) / ISLAND].map(Math.floor).join();
      if (!islands.get(key)?.push(chunk)) islands.set(key, [chunk]);
    }
    return [...islands.values()].flatMap((island) => this.gridOf(layer, island) ?? []);
  }

  private gridOf(layer: TiledNode, chunks: Chunk[]): PlacedGrid | undefined {
    const { map } = this;
    const bounds = boundsOfChunks(chunks);
    const filled = chunks.reduce((sum, { width, height }) => sum + width * height, 0);
    this.cellsLeft -= Math.max(filled, Math.max(bounds.width, ROW_COST) * bounds.height);
    if (this.cellsLeft < 0)
      throw layer.fail('width', `the map's layers have more than ${MAX_CELLS} cells; split it.`, 'limit');
    const cell = { width: map.number('tilewidth', 0), height: map.number('tileheight', 0) };
    const cells = Array.from({ length: bounds.height }, (): number[] => []);
    const pieces: PieceConfig[] = [];
    const entries = new Map<number, number>();
    const entryOf = (gid: number): number => {
      const tile = this.tilesets.tile(gid);
      const entry = tile ? pieces.push(cellPiece(tile, cell)) : 0;
      if (entry > MAX_LIST)
        throw layer.fail('data', `it has more than ${MAX_LIST} different tiles; split it.`, 'limit');
      entries.set(gid, entry);
      return entry;
    };
    for (const { node, x, y, width, height } of chunks) {
      tilesOf(node, layer, width * height).forEach((gid, index) => {
        const entry = gid && (entries.get(gid) ?? entryOf(gid));
        if (entry === 0) return;
        const row = cells[y - bounds.y + Math.floor(index / width)];
        const column = x - bounds.x + (index % width);
        while (row.length < column) row.push(0);
        row[column] = entry;
      });
    }
    if (pieces.length === 0) return undefined;
    if (!(cell.width > 0 && cell.height > 0))
      throw map.fail('tilewidth', 'a map needs the size of its tiles; save it again from Tiled.');
    while (cells.at(-1)?.length === 0) cells.pop();
    return {
      corner: { x: bounds.x * cell.width, y: bounds.y * cell.height },
      spacing: { x: cell.width, y: cell.height },
      order: ORDERS.find((order) => order === map.text('renderorder')),
      pieces,
      cells,
    };
  }
}

function boundsOfChunks(chunks: readonly Chunk[]): Rect {
  const bounds = new Bounds();
  for (const { x, y, width, height } of chunks)
    bounds.include({ left: x, top: y, right: x + width, bottom: y + height });
  return { x: bounds.left, y: bounds.top, width: bounds.right - bounds.left, height: bounds.bottom - bounds.top };
}

/** A tile is aligned to its cell's bottom-left corner, even when it is rotated. */
function cellPiece(tile: PlacedTile, cell: Size): PieceConfig {
  const { picture, size, tileset, flipX, flipY } = tile;
  const box = tileset.fitsGrid || !size ? cell : size;
  const { x, y, width, height } = fitTile(tile, box);
  const sized = tileset.fitsGrid ? { width, height } : {};
  const piece: PieceConfig = tile.transposed
    ? {
        x: x + box.height / 2,
        y: y + cell.height - box.width / 2,
        anchor: { x: 0.5, y: 0.5 },
        rotation: Math.PI / 2,
        flipX: flipY,
        flipY: !flipX,
      }
    : {
        x: x + (box.width - width) / 2,
        y: y + cell.height - (box.height - height) / 2,
        anchor: { x: 0, y: 1 },
        flipX,
        flipY,
      };
  return omitDefaults({ ...structuredClone(picture), ...sized, ...piece }, PIECE_DEFAULTS);
}
