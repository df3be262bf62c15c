import { BLEND_MODES } from '../../config/blend-modes.js';
import type { TileLayerConfig } from '../../config/layer-options.js';
import { quote } from '../../errors.js';
import type { Point } from '../../math/geometry.js';
import type { SceneFile } from '../reading/decode.js';
import {
  clamp01,
  decimal,
  hexOf,
  Import,
  type ImportOptions,
  type ImportResult,
  LAYER_DEFAULTS,
  lean,
  multiply,
  type Rgba,
  WHITE,
} from '../reading/import.js';
import { readTiled, type TiledNode } from './tree.js';

/** What a layer takes from the groups around it. */
interface Inherited {
  origin: Point;
  factor: Point;
  offset: Point;
  color: Rgba;
  visible: boolean;
}

/** Converts the image layers of a Tiled map, .tmx or .tmj. Image paths stay relative to the map. */
export function fromTiled(file: SceneFile, options: ImportOptions = {}): ImportResult {
  const job = new Import(options);
  readTiled(job.decode(file), (map) => {
    if (map.type !== 'map')
      throw map.fail('type', `this is a ${quote(map.type)}, not a Tiled map; use a .tmx or .tmj map.`);
    const origin = pairOf(map, 'parallaxorigin', 0);
    if ((origin.x !== 0 || origin.y !== 0) && /^1\.1[12](\.|$)/.test(textOf(map, 'tiledversion'))) {
      job.warn(
        'map',
        "Tiled 1.11 and 1.12 show the parallax origin with the opposite sign to their manual's, which is followed here; negate it if layers are shifted.",
      );
    }
    if (textOf(map, 'backgroundcolor'))
      job.warn('map', "its background colour is not carried over; set it as the renderer's.");
    const top = { origin, factor: { x: 1, y: 1 }, offset: { x: 0, y: 0 }, color: WHITE, visible: true };
    for (const child of map.children) convert(job, child, top);
  });
  return job.finish('image layer');
}

function convert(job: Import, node: TiledNode, outer: Inherited): void {
  const name = textOf(node, 'name');
  const place = `layer ${quote(name)}`;
  if (node.type !== 'group' && node.type !== 'imagelayer') {
    const kind =
      node.type === 'tilelayer'
        ? 'a tile layer'
        : node.type === 'objectgroup'
          ? 'an object layer'
          : `a ${quote(node.type)} layer`;
    job.warn(place, `${kind} is not carried over; only image layers are.`);
    return;
  }
  const factor = pairOf(node, 'parallax', 1);
  // Before offsets, image layers were placed by x and y.
  const offset = pairOf(node, node.values.has('offsetx') || node.values.has('offsety') ? 'offset' : '', 0);
  const own: Inherited = {
    origin: outer.origin,
    factor: { x: outer.factor.x * factor.x, y: outer.factor.y * factor.y },
    offset: { x: outer.offset.x + offset.x, y: outer.offset.y + offset.y },
    color: multiply(multiply(outer.color, tintOf(node)), [1, 1, 1, clamp01(numberOf(node, 'opacity', 1))]),
    visible: flagOf(node, 'visible', true) && outer.visible,
  };
  if (node.type === 'group') {
    for (const child of node.children) convert(job, child, own);
    return;
  }
  const source = textOf(node, 'image');
  if (source === '') {
    job.warn(place, 'it names no image file, so it is left out.');
    return;
  }
  if (textOf(node, 'transparentcolor'))
    job.warn(place, 'its transparent colour is not carried over; give the image an alpha channel.');
  const mode = textOf(node, 'mode').toLowerCase() || 'normal';
  const blend = BLEND_MODES.find((known) => known === mode);
  if (!blend) job.warn(place, `pixi has no blend mode like ${quote(mode)}, so it is drawn normally.`);
  const [repeatX, repeatY] = [flagOf(node, 'repeatx', false), flagOf(node, 'repeaty', false)];
  const layer: TileLayerConfig = {
    id: name || undefined,
    image: job.image(source, place),
    repeat: repeatX ? (repeatY ? 'both' : 'x') : repeatY ? 'y' : 'none',
    factor: own.factor,
    offset: own.offset,
    origin: { ...own.origin },
    opacity: own.color[3],
    tint: hexOf(own.color),
    blend,
    visible: own.visible,
  };
  job.add(lean(layer, LAYER_DEFAULTS));
}

function textOf(node: TiledNode, key: string): string {
  const value = node.values.get(key) ?? '';
  if (typeof value === 'object') throw node.fail(key, `got ${quote(value)}; use a string.`);
  return String(value).trim();
}

function numberOf(node: TiledNode, key: string, fallback: number): number {
  if (node.values.get(key) === undefined) return fallback;
  const value = decimal(textOf(node, key));
  if (value === undefined)
    throw node.fail(key, `got ${quote(node.values.get(key))}; use a number with a decimal point, such as 0.5.`);
  return value;
}

function pairOf(node: TiledNode, prefix: string, fallback: number): Point {
  return { x: numberOf(node, `${prefix}x`, fallback), y: numberOf(node, `${prefix}y`, fallback) };
}

function flagOf(node: TiledNode, key: string, fallback: boolean): boolean {
  if (node.values.get(key) === undefined) return fallback;
  const text = textOf(node, key).toLowerCase();
  if (!['0', '1', 'false', 'true'].includes(text)) throw node.fail(key, `got ${quote(text)}; use 0 or 1.`);
  return text === '1' || text === 'true';
}

function tintOf(node: TiledNode): Rgba {
  const text = textOf(node, 'tintcolor');
  if (text === '') return WHITE;
  const match = /^#?([\da-f]{2})?([\da-f]{2})([\da-f]{2})([\da-f]{2})$/i.exec(text);
  if (!match) throw node.fail('tintcolor', `got ${quote(text)}; use #RRGGBB or #AARRGGBB.`);
  const [alpha, red, green, blue] = match.slice(1).map((hex = 'ff') => Number.parseInt(hex, 16) / 255);
  return [red, green, blue, alpha];
}
