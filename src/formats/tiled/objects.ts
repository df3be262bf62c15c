import type { Point, Size } from '../../math/geometry.js';
import type { PieceConfig } from '../../pieces/options.js';
import { clamp01 } from '../reading/decimal.js';
import { omitDefaults, PIECE_DEFAULTS } from '../reading/defaults.js';
import type { ImportJob } from '../reading/import.js';
import { besideFile } from '../reading/paths.js';
import type { TiledNode } from './node.js';
import { fitTile, type PlacedTile, Tilesets } from './tilesets.js';
import { readTiled } from './tree.js';

/** The properties of an object or of its template. */
interface ObjectOptions extends Partial<Size> {
  /** Null if the object's tile is missing. */
  tile?: PlacedTile | null;
  rotation?: number;
  opacity?: number;
  visible?: boolean;
  isText?: boolean;
}

/** Turns the tile objects of a map's object layers into pieces. Shapes are skipped: only Tiled's editor shows them. */
export class ObjectLayers {
  private readonly templates = new Map<string, ObjectOptions | undefined>();

  constructor(
    private readonly job: ImportJob,
    private readonly tilesets: Tilesets,
  ) {}

  /** Back to front. */
  convert(layer: TiledNode, place: string): PieceConfig[] {
    const objects = layer.list('objects').map((node) => ({ node, at: node.pair('', 0) }));
    if (layer.text('draworder') !== 'index') objects.sort((a, b) => a.at.y - b.at.y);
    return objects.flatMap(({ node, at }) => {
      const options = { ...this.template(node.text('template')), ...optionsOfObject(node, this.tilesets) };
      if (options.visible === false) return [];
      if (options.isText) this.job.warn(place, 'its text is not carried over.');
      return options.tile ? objectPiece(options.tile, at, options) : [];
    });
  }

  private template(source: string): ObjectOptions | undefined {
    const { job, templates } = this;
    const path = besideFile('', source);
    if (source === '' || templates.has(path)) return templates.get(path);
    const read = (root: TiledNode): ObjectOptions => {
      const [object, tileset] = [root.child('object'), root.child('tileset')];
      if (!object) throw root.fail('object', 'a template needs one; save it again from Tiled.');
      if (object.has('template'))
        throw object.fail('template', 'a template cannot include one; save it again from Tiled.');
      return optionsOfObject(object, new Tilesets(job, tileset ? [tileset] : [], path, this.tilesets.loaded));
    };
    templates.set(
      path,
      job.neighbours.parse(path, (text) => readTiled(text, 'template', read)),
    );
    if (!templates.get(path)) job.warnOfFile(path, 'the objects made from it are left out');
    return templates.get(path);
  }
}

function optionsOfObject(node: TiledNode, tilesets: Tilesets): ObjectOptions {
  return omitDefaults<ObjectOptions>({
    tile: node.has('gid') ? (tilesets.tile(node.number('gid', 0)) ?? null) : undefined,
    width: node.number('width', undefined),
    height: node.number('height', undefined),
    rotation: node.number('rotation', undefined),
    opacity: node.number('opacity', undefined),
    visible: node.flag('visible', undefined),
    isText: node.child('text') && true,
  });
}

/** An object rotates about its x, y. Its tileset's alignment says which point of its box that is. */
function objectPiece(tile: PlacedTile, at: Point, options: ObjectOptions): PieceConfig {
  const { alignment } = tile.tileset;
  // A size of 0 stands for the tile's own.
  const sideOf = (side: keyof Size): number | undefined => Math.abs(options[side] ?? 0) || tile.size?.[side];
  const box = { width: sideOf('width') ?? 1, height: sideOf('height') ?? 1 };
  const drawn = fitTile(tile, box);
  const x = drawn.x + (box.width - drawn.width) * (0.5 - alignment.x);
  const y = drawn.y + (box.height - drawn.height) * (0.5 - alignment.y);
  const rotation = ((options.rotation ?? 0) * Math.PI) / 180;
  const piece: PieceConfig = {
    ...structuredClone(tile.picture),
    x: at.x + x * Math.cos(rotation) - y * Math.sin(rotation),
    y: at.y + x * Math.sin(rotation) + y * Math.cos(rotation),
    width: sideOf('width') && drawn.width,
    height: sideOf('height') && drawn.height,
    anchor: { ...alignment },
    rotation,
    pivot: rotation === 0 ? undefined : { ...alignment },
    flipX: tile.flipX,
    flipY: tile.flipY,
    opacity: clamp01(options.opacity ?? 1),
  };
  return omitDefaults(piece, PIECE_DEFAULTS);
}
