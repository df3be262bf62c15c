import type { Point, Size } from '../../math/geometry.js';
import type { ImportJob } from '../reading/import.js';
import { besideFile } from '../reading/paths.js';
import type { TiledNode } from './node.js';
import { type TileArt, Tileset } from './tileset.js';
import { readTiled } from './tree.js';

/** A tile with the flips that a cell or an object gives it. */
export interface PlacedTile extends TileArt {
  flipX: boolean;
  flipY: boolean;
  /** Mirrored over its diagonal before the flips, which is how Tiled rotates a tile. */
  transposed: boolean;
}

/** The tilesets of a map or a template. Each is read when one of its tiles is first wanted. */
export class Tilesets {
  private readonly entries: { first: number; node: TiledNode; source: string }[];
  private readonly own = new Map<TiledNode, Tileset>();

  /** @param loaded the external tilesets of the whole import, by path */
  constructor(
    private readonly job: ImportJob,
    nodes: readonly TiledNode[],
    private readonly file: string,
    readonly loaded = new Map<string, Tileset | undefined>(),
  ) {
    this.entries = nodes
      .map((node) => ({ first: node.whole('firstgid', 1), node, source: node.text('source') }))
      .sort((a, b) => b.first - a.first);
  }

  /** @param gid a tile's number across the tilesets, with its flips in the top four bits */
  tile(gid: number): PlacedTile | undefined {
    const id = gid & 0x0fffffff;
    if (id === 0) return undefined;
    const entry = this.entries.find(({ first }) => first <= id);
    if (!entry) this.job.warn('map', 'it uses tiles that are in none of its tilesets, which are left out.');
    const art =
      entry && (entry.source ? this.external(entry.source) : this.embedded(entry.node))?.art(id - entry.first);
    return (
      art && { ...art, flipX: gid >>> 31 === 1, flipY: (gid & (1 << 30)) !== 0, transposed: (gid & (1 << 29)) !== 0 }
    );
  }

  private embedded(node: TiledNode): Tileset {
    const tileset = this.own.get(node) ?? new Tileset(this.job, node, this.file);
    this.own.set(node, tileset);
    return tileset;
  }

  private external(source: string): Tileset | undefined {
    const { job, loaded } = this;
    const path = besideFile(this.file, source);
    if (!loaded.has(path)) {
      const read = (root: TiledNode): Tileset => {
        if (root.has('source'))
          throw root.fail('source', 'a tileset file cannot include another; save it again from Tiled.');
        return new Tileset(job, root, path);
      };
      loaded.set(
        path,
        job.neighbours.parse(path, (text) => readTiled(text, 'tileset', read)),
      );
      if (!loaded.get(path)) job.warnOfFile(path, 'its tiles are left out');
    }
    return loaded.get(path);
  }
}

/** How large a tile is drawn in a box, and how far its tileset's offset then moves it. */
export function fitTile({ size, tileset }: TileArt, box: Size): Size & Point {
  const { width, height } = size ?? box;
  let [scaleX, scaleY] = [box.width / width, box.height / height];
  if (tileset.keepsAspect) scaleX = scaleY = Math.min(scaleX, scaleY);
  const drawn = tileset.keepsAspect ? { width: width * scaleX, height: height * scaleY } : box;
  return { ...drawn, x: tileset.offset.x * scaleX, y: tileset.offset.y * scaleY };
}
