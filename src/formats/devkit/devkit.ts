import { invalid, quote } from '../../config/errors.js';
import { MAX_LAYERS, MAX_LIST, requireAtMost } from '../../config/scene-options.js';
import type { LayerConfig } from '../../kinds/index.js';
import type { ScatterLayerConfig } from '../../kinds/scatter/options.js';
import type { StripLayerConfig } from '../../kinds/strip/options.js';
import { clamp01 } from '../reading/decimal.js';
import { isFile, type SceneFile } from '../reading/decode.js';
import { LAYER_DEFAULTS, omitDefaults } from '../reading/defaults.js';
import { ImportJob, type ImportOptions, type ImportResult } from '../reading/import.js';
import { readLiteral } from './literal.js';
import { convertPiece, type Span, spanOrNumber } from './piece.js';
import { layerEntries, type Read, read } from './schema.js';

type DevkitLayer = Read<typeof layerEntries>;

/**
 * Converts a devkit-parallax config: its list of layers, or a JSON or JavaScript file with that list. Where that library's
 * `update(x, y)` was called, set the camera to `(-x, -y)`.
 */
export function fromDevkit(config: readonly unknown[] | SceneFile, options: ImportOptions = {}): ImportResult {
  const job = new ImportJob(options);
  const convert = (layers: unknown): void => {
    if (!Array.isArray(layers)) throw invalid('config', `got ${quote(layers)}; use devkit-parallax's list of layers.`);
    requireAtMost(layers.length, MAX_LAYERS, 'config', 'layers');
    for (const [index, value] of layers.entries()) {
      const path = `config[${index}]`;
      const layer = convertLayer(job, read(job, layerEntries, value, path), path);
      if (layer) job.add(layer);
    }
  };
  if (isFile(config)) readLiteral(job, job.decode(config), convert);
  else convert(config);
  return job.finish('layer that spawns');
}

const middle = ([min, max]: Span): number => (min + max) / 2;

function convertLayer(job: ImportJob, layer: DevkitLayer, path: string): LayerConfig | undefined {
  const { xCanSpawn, yCanSpawn, xGapRange, yGapRange, scaleMultiplier } = layer;
  const place = layer.id === undefined ? path : `${path} (${quote(layer.id)})`;
  requireAtMost(layer.pieceOptions.length, MAX_LIST, `${path}.pieceOptions`, 'pieces');
  if (!xCanSpawn && !yCanSpawn) {
    job.warn(place, 'with xCanSpawn and yCanSpawn both false nothing appears, so the layer is left out.');
    return undefined;
  }
  if (scaleMultiplier !== clamp01(scaleMultiplier))
    job.warn(place, `scaleMultiplier ${scaleMultiplier} is held to 0 to 1.`);
  const fills = xCanSpawn && yCanSpawn;
  // Across a strip, pieces are offset by up to half a gap. In a 2D fill, two neighbours differ by up to half the gap's
  // range.
  const wanderOf = (spawns: boolean, gap: Span): number =>
    fills ? (gap[1] - gap[0]) / 4 : spawns ? 0 : Math.abs(middle(gap)) / 2;
  const wander = { x: wanderOf(xCanSpawn, xGapRange), y: wanderOf(yCanSpawn, yGapRange) };
  const pieces = Array.from(layer.pieceOptions, (piece, index) =>
    convertPiece(job, piece, `${path}.pieceOptions[${index}]`, wander),
  );
  // The first piece starts at half a gap.
  const offset = { x: xCanSpawn ? middle(xGapRange) / 2 : 0, y: yCanSpawn ? middle(yGapRange) / 2 : 0 };
  const common = {
    id: layer.id === undefined || layer.id === '' ? undefined : String(layer.id),
    factor: { x: layer.xMultiplier, y: layer.yMultiplier },
    offset,
    velocity: { x: layer.xVelocity, y: layer.yVelocity },
    zoomFactor: clamp01(scaleMultiplier),
    zIndex: layer.zIndex,
    bounds: boundsOf(job, layer, offset, place),
  };
  const count = layer.spawnCount === Infinity ? undefined : layer.spawnCount;
  if (fills) {
    if (layer.ordered && pieces.length > 1)
      job.warn(place, '"ordered" is not carried over to a 2D fill, which picks at random.');
    if (count !== undefined || layer.spawnBounded)
      job.warn(place, '"spawnCount" and "spawnBounded" are not carried over to a 2D fill.');
    if (pieces.length > 1) job.warn(place, 'a 2D fill becomes a grid whose cells fit the largest piece.');
    const gap = { x: middle(xGapRange), y: middle(yGapRange) };
    return omitDefaults<ScatterLayerConfig>(
      { kind: 'scatter', ...common, gap, jitter: 0, pieces },
      { ...LAYER_DEFAULTS, bounds: {} },
    );
  }
  const axis = xCanSpawn ? 'x' : 'y';
  // The first piece always goes forwards, and a limit at the start leaves no other way to go.
  const mayGoBack = count !== undefined && count > 1 && (layer[`${axis}LimitMin`] ?? -Infinity) < 0;
  // A sideways strip that stops at its ends is taken for a level that runs to the right.
  if (mayGoBack && !(xCanSpawn && layer.spawnBounded))
    job.warn(
      place,
      `devkit-parallax spends spawnCount in the direction of travel, but here the pieces run ${xCanSpawn ? 'right' : 'down'} from 0; if the camera goes ${xCanSpawn ? 'left' : 'up'}, move the layer's offset back by their length.`,
    );
  return omitDefaults<StripLayerConfig>(
    {
      kind: 'strip',
      ...common,
      axis,
      gap: spanOrNumber(xCanSpawn ? xGapRange : yGapRange),
      order: layer.ordered ? 'sequence' : 'random',
      count,
      stopAtEnds: layer.spawnBounded,
      pieces,
    },
    { ...LAYER_DEFAULTS, bounds: {}, stopAtEnds: false },
  );
}

function boundsOf(
  job: ImportJob,
  layer: DevkitLayer,
  offset: { x: number; y: number },
  place: string,
): Record<string, number | undefined> {
  const side = (axis: 'x' | 'y', end: 'Min' | 'Max'): number | undefined => {
    const limit = layer[`${axis}Limit${end}`];
    // Configs spell "no limit" as Infinity or Number.MAX_VALUE.
    if (limit === undefined || Math.abs(limit) > 1e14) return undefined;
    if (layer[`${axis}CanSpawn`]) return limit - offset[axis];
    job.warn(place, `${axis}Limit${end} is not carried over, as the layer does not spawn along ${axis}.`);
    return undefined;
  };
  return omitDefaults({
    left: side('x', 'Min'),
    top: side('y', 'Min'),
    right: side('x', 'Max'),
    bottom: side('y', 'Max'),
  });
}
