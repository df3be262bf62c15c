import { quote } from '../../config/errors.js';
import type { Point, Rect, Size } from '../../math/geometry.js';
import { omitDefaults } from '../reading/defaults.js';
import { warnOfProfile } from '../reading/image-colors.js';
import { imageSizeOf } from '../reading/image-size.js';
import type { ImportJob } from '../reading/import.js';
import { besideFile } from '../reading/paths.js';
import { type FrameOptions, timelineOf } from '../reading/timeline.js';
import type { TiledNode } from './node.js';

/** A tile's picture, with the tileset that says how to draw it. */
export interface TileArt {
  picture: FrameOptions & { region?: Rect };
  /** Undefined for a whole image whose size the tileset does not state. */
  size: Size | undefined;
  tileset: Tileset;
}

interface StillImage {
  /** Relative to the map's folder. */
  path: string;
  region?: Rect;
  size?: Size;
}

const ALIGNMENTS = ['topleft', 'top', 'topright', 'left', 'center', 'right', 'bottomleft', 'bottom', 'bottomright'];

function sizeIn(node: TiledNode, prefix: string): Size | undefined {
  const [width, height] = [node.number(`${prefix}width`, 0), node.number(`${prefix}height`, 0)];
  return width > 0 && height > 0 ? { width, height } : undefined;
}

/** One sheet of tiles, or a collection of images. */
export class Tileset {
  readonly offset: Point;
  /** The point of a tile object's box that is placed at the object's x, y. */
  readonly alignment: Point;
  readonly fitsGrid: boolean;
  readonly keepsAspect: boolean;
  private readonly place: string;
  private readonly sheet?: {
    path: string;
    tile: Size;
    margin: number;
    spacing: number;
    columns: number;
    count: number;
  };
  private readonly isKeyed: boolean;
  private readonly stills = new Map<number, StillImage>();
  private readonly animations = new Map<number, { id: number; seconds: number }[]>();
  private readonly arts = new Map<number, TileArt | undefined>();

  /** @param file the path of the file that defines the tileset, or '' for the map */
  constructor(
    private readonly job: ImportJob,
    node: TiledNode,
    file: string,
  ) {
    this.place = `tileset ${quote(node.text('name') || file)}`;
    this.offset = node.child('tileoffset')?.pair('', 0) ?? { x: 0, y: 0 };
    const alignment = ALIGNMENTS.indexOf(node.text('objectalignment').toLowerCase());
    this.alignment = alignment < 0 ? { x: 0, y: 1 } : { x: (alignment % 3) / 2, y: Math.floor(alignment / 3) / 2 };
    this.fitsGrid = node.text('tilerendersize') === 'grid';
    this.keepsAspect = node.text('fillmode') === 'preserve-aspect-fit';
    this.isKeyed = node.text('transparentcolor') !== '';
    if (node.text('image')) this.sheet = this.sheetOf(node, besideFile(file, node.text('image')));
    for (const tile of node.list('tiles')) {
      const id = tile.whole('id', 0);
      if (tile.text('image')) this.stills.set(id, stillOf(tile, besideFile(file, tile.text('image'))));
      const frames = tile
        .list('animation')
        .map((frame) => ({ id: frame.whole('tileid', 0), seconds: frame.number('duration', 0) / 1000 }));
      if (frames.length > 0) this.animations.set(id, frames);
    }
  }

  /** Undefined, with a warning, if the tileset has no such tile. */
  art(id: number): TileArt | undefined {
    if (!this.arts.has(id)) this.arts.set(id, this.findArt(id));
    return this.arts.get(id);
  }

  private findArt(id: number): TileArt | undefined {
    const { job, place } = this;
    const frames = (this.animations.get(id) ?? []).flatMap(({ id: shown, seconds }) => {
      const still = this.still(shown);
      return still ? { ...still, seconds: Math.max(seconds, 0.001) } : [];
    });
    // An animated tile needs no picture of its own, and may lie past the end of its sheet.
    const own: StillImage | undefined = this.still(id) ?? frames[0];
    if (!own) {
      job.warn(place, 'the map uses tiles that it does not have, which are left out.');
      return undefined;
    }
    if (this.isKeyed) job.warn(place, KEYED_COLOR);
    const first = frames[0] ?? own;
    for (const { path } of [first, ...frames]) warnOfProfile(job, path);
    const art = { size: own.size, tileset: this };
    if (frames.length < 2)
      return { ...art, picture: omitDefaults({ image: job.image(first.path, place), region: first.region }) };
    const isCut = frames.some(({ region }) => region);
    const shown = frames.map(({ path, region, size, seconds }) => ({
      image: job.image(path, place),
      region: region ?? (isCut && size ? { x: 0, y: 0, ...size } : undefined),
      seconds,
    }));
    return { ...art, picture: timelineOf(shown) };
  }

  private still(id: number): StillImage | undefined {
    if (!this.sheet) return this.stills.get(id);
    const { path, tile, margin, spacing, columns, count } = this.sheet;
    if (id >= count) return undefined;
    const x = margin + (id % columns) * (tile.width + spacing);
    const y = margin + Math.floor(id / columns) * (tile.height + spacing);
    return { path, region: { x, y, ...tile }, size: tile };
  }

  private sheetOf(node: TiledNode, path: string): Tileset['sheet'] {
    const tile = sizeIn(node, 'tile');
    if (!tile) throw node.fail('tilewidth', 'a tileset needs the size of its tiles; save it again from Tiled.');
    const [margin, spacing] = [node.number('margin', 0), node.number('spacing', 0)];
    const stated = node.whole('columns', 0);
    const size = sizeIn(node, 'image') ?? (stated > 0 ? undefined : imageSizeOf(this.job.neighbours.file(path)));
    const fit = (side: keyof Size): number =>
      Math.floor(((size?.[side] ?? 0) - margin + spacing) / (tile[side] + spacing));
    const columns = size ? fit('width') : stated;
    if (!size && stated === 0) this.job.warnOfFile(path, 'its tiles are left out');
    const count = size ? columns * fit('height') : node.whole('tilecount', 0) || Infinity;
    return { path, tile, margin, spacing, columns, count: columns > 0 ? count : 0 };
  }
}

export const KEYED_COLOR = 'its transparent colour is not carried over; give the image an alpha channel.';

function stillOf(tile: TiledNode, path: string): StillImage {
  const whole = sizeIn(tile, 'image');
  const [corner, part = whole] = [tile.pair('', 0), sizeIn(tile, '')];
  const isWhole = corner.x === 0 && corner.y === 0 && part?.width === whole?.width && part?.height === whole?.height;
  return { path, size: part, region: part && !isWhole ? { ...corner, ...part } : undefined };
}
