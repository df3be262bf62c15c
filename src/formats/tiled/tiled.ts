import { BLEND_MODES } from '../../config/blend-modes.js';
import { quote } from '../../config/errors.js';
import { MAX_LIST } from '../../config/scene-options.js';
import type { GridLayerConfig } from '../../kinds/grid/options.js';
import type { GroupLayerConfig } from '../../kinds/group/options.js';
import type { TileLayerConfig } from '../../kinds/tile/options.js';
import type { Point } from '../../math/geometry.js';
import { backgroundOf, hexOf, multiply, type Rgba, WHITE } from '../reading/color.js';
import { clamp01 } from '../reading/decimal.js';
import type { SceneFile } from '../reading/decode.js';
import { LAYER_DEFAULTS, omitDefaults } from '../reading/defaults.js';
import { warnOfProfile } from '../reading/image-colors.js';
import { ImportJob, type ImportOptions, type ImportResult } from '../reading/import.js';
import { besideFile } from '../reading/paths.js';
import type { TiledNode } from './node.js';
import { ObjectLayers } from './objects.js';
import { TileLayers } from './tile-layer.js';
import { KEYED_COLOR } from './tileset.js';
import { Tilesets } from './tilesets.js';
import { readTiled } from './tree.js';

/** What a layer inherits from its enclosing groups. */
interface Inherited {
  factor: Point;
  offset: Point;
  color: Rgba;
  visible: boolean;
}

type Common = Pick<TileLayerConfig, 'id' | 'factor' | 'origin' | 'opacity' | 'tint' | 'blend' | 'visible'> & {
  offset: Point;
};

/**
 * Converts a Tiled map, .tmx or .tmj: its image layers, and the tile and object layers that have parallax. Image paths
 * stay relative to the map.
 */
export function fromTiled(file: SceneFile, options: ImportOptions = {}): ImportResult {
  const job = new ImportJob(options, 'texels');
  const hasParallax = readTiled(job.decode(file), 'map', (map) => new MapImport(job, map).run());
  return job.finish(hasParallax ? undefined : 'image layer, and no layer with a parallax factor');
}

class MapImport {
  private hasParallax = false;
  private readonly origin: Point;
  private readonly isOrthogonal: boolean;
  private readonly tileLayers: TileLayers;
  private readonly objectLayers: ObjectLayers;

  constructor(
    private readonly job: ImportJob,
    private readonly map: TiledNode,
  ) {
    const tilesets = new Tilesets(job, map.list('tilesets'), '');
    this.origin = map.pair('parallaxorigin', 0);
    this.isOrthogonal = ['', 'orthogonal'].includes(map.text('orientation').toLowerCase());
    this.tileLayers = new TileLayers(map, tilesets);
    this.objectLayers = new ObjectLayers(job, tilesets);
  }

  /** @returns whether any layer has a parallax factor */
  run(): boolean {
    const { job, map, origin } = this;
    if ((origin.x !== 0 || origin.y !== 0) && /^1\.1[12](\.|$)/.test(map.text('tiledversion'))) {
      job.warn(
        'map',
        "Tiled 1.11 and 1.12 show the parallax origin with the opposite sign to their manual's, which is followed here; negate it if layers are shifted.",
      );
    }
    if (!this.isOrthogonal)
      job.warn(
        'map',
        `it is ${quote(map.text('orientation'))}, not orthogonal, so only its image layers are carried over.`,
      );
    const background = map.color('backgroundcolor');
    if (background && !job.all)
      job.warn('map', "its background colour is left out; pass all: true, or set it as the renderer's.");
    else if (background) job.add(backgroundOf(background));
    const top = { factor: { x: 1, y: 1 }, offset: { x: 0, y: 0 }, color: WHITE, visible: true };
    for (const layer of map.list('layers')) this.convert(layer, top);
    return this.hasParallax;
  }

  private convert(node: TiledNode, outer: Inherited): void {
    const { job } = this;
    const own = inherit(node, outer);
    const moves = own.factor.x !== 1 || own.factor.y !== 1;
    const place = `layer ${quote(node.text('name'))}`;
    this.hasParallax ||= moves;
    if (node.type === 'group') for (const layer of node.list('layers')) this.convert(layer, own);
    else if (node.type === 'imagelayer') this.addImage(node, own, place);
    else if (node.type === '') throw node.fail('type', 'missing, so this is not from Tiled; use a .tmx or .tmj map.');
    else if (node.type !== 'tilelayer' && node.type !== 'objectgroup')
      job.warn(place, `a ${quote(node.type)} layer is not carried over.`);
    else if (!this.isOrthogonal) return;
    else if (moves || job.all) this.addPieces(node, own, place);
    else if (own.visible && mayDraw(node))
      job.warn(place, 'a tile layer or object layer with no parallax is left out; pass all: true to take it.');
  }

  private addImage(node: TiledNode, own: Inherited, place: string): void {
    const { job } = this;
    const source = node.text('image');
    if (source === '') return;
    warnOfProfile(job, besideFile('', source));
    if (node.text('transparentcolor')) job.warn(place, KEYED_COLOR);
    for (const property of node.list('properties')) {
      const name = property.text('name');
      if (/^(ratio|repeat|anchorpoint)$/i.test(name))
        job.warn(
          place,
          `melonJS's property ${quote(name)} is not carried over; set Tiled's own parallax factor and repeat.`,
        );
    }
    const [repeatX, repeatY] = [node.flag('repeatx', false), node.flag('repeaty', false)];
    const { id, ...common } = this.commonOf(node, own, place);
    const repeat = repeatX ? (repeatY ? 'both' : 'x') : repeatY ? 'y' : 'none';
    job.add(omitDefaults<TileLayerConfig>({ id, image: job.image(source, place), repeat, ...common }, LAYER_DEFAULTS));
  }

  private addPieces(node: TiledNode, own: Inherited, place: string): void {
    const { job } = this;
    const common = (): Common => this.commonOf(node, own, place);
    if (node.type === 'objectgroup') {
      const pieces = this.objectLayers.convert(node, place);
      for (let from = 0; from < pieces.length; from += MAX_LIST)
        job.add(
          omitDefaults<GroupLayerConfig>(
            { kind: 'group', ...common(), pieces: pieces.slice(from, from + MAX_LIST) },
            LAYER_DEFAULTS,
          ),
        );
    } else if (node.text('compression').toLowerCase() === 'zstd') {
      job.warn(
        place,
        "zstd compression is not read, so its tiles are left out; set the map's tile layer format to zlib or CSV.",
      );
    } else {
      for (const { corner, ...grid } of this.tileLayers.convert(node)) {
        const offset = { x: own.offset.x + corner.x, y: own.offset.y + corner.y };
        job.add(omitDefaults<GridLayerConfig>({ kind: 'grid', ...common(), offset, ...grid }, LAYER_DEFAULTS));
      }
    }
  }

  private commonOf(node: TiledNode, { factor, offset, color, visible }: Inherited, place: string): Common {
    const mode = node.text('mode').toLowerCase() || 'normal';
    const blend = BLEND_MODES.find((known) => known === mode);
    if (!blend) this.job.warn(place, `pixi has no blend mode like ${quote(mode)}, so it is drawn normally.`);
    const placing = structuredClone({ factor, offset, origin: this.origin });
    return { id: node.text('name') || undefined, ...placing, opacity: color[3], tint: hexOf(color), blend, visible };
  }
}

function inherit(node: TiledNode, outer: Inherited): Inherited {
  const factor = node.pair('parallax', 1);
  // Old maps place image layers by x and y, not by offsetx and offsety.
  const isOld = node.type === 'imagelayer' && !node.has('offsetx') && !node.has('offsety');
  const offset = node.pair(isOld ? '' : 'offset', 0);
  return {
    factor: { x: outer.factor.x * factor.x, y: outer.factor.y * factor.y },
    offset: { x: outer.offset.x + offset.x, y: outer.offset.y + offset.y },
    color: multiply(multiply(outer.color, node.color('tintcolor') ?? WHITE), [
      1,
      1,
      1,
      clamp01(node.number('opacity', 1)),
    ]),
    visible: node.flag('visible', true) && outer.visible,
  };
}

/** Whether a layer may draw anything, judged without unpacking its tiles or reading its templates. */
function mayDraw(layer: TiledNode): boolean {
  if (layer.type === 'objectgroup')
    return layer.list('objects').some((object) => object.has('gid') || object.has('template') || object.child('text'));
  return [layer, ...layer.list('chunks')].some(({ values }) => {
    const data = values.get('data');
    return Array.isArray(data) ? data.some(Boolean) : /[^\s0,A=]/.test(String(data ?? ''));
  });
}
