import { BLEND_MODES } from '../../config/blend-modes.js';
import { invalid } from '../../config/errors.js';
import type { PieceConfig } from '../../pieces/options.js';
import { clamp01 } from '../reading/decimal.js';
import { omitDefaults, PIECE_DEFAULTS } from '../reading/defaults.js';
import type { ImportJob } from '../reading/import.js';
import { numericEntries, pieceEntries, read } from './schema.js';

export type Span = [min: number, max: number];

/** Canvas composite operations whose names differ from pixi's. */
const BLENDS = new Map<string, PieceConfig['blend']>([
  ['', undefined],
  ['source-over', undefined],
  ['lighter', 'add'],
  ['destination-out', 'erase'],
  ['copy', 'none'],
]);

export function spanOrNumber([min, max]: Span): number | Span {
  return min === max ? min + 0 : [min + 0, max + 0];
}

/**
 * Converts a devkit piece.
 * @param wander for each axis, the largest random offset of a piece that has no position
 */
export function convertPiece(
  job: ImportJob,
  value: unknown,
  path: string,
  wander: { x: number; y: number },
): PieceConfig {
  const piece = read(job, pieceEntries, value, path);
  type Key = keyof typeof numericEntries;
  for (const key of Object.keys(piece.styleRanges)) {
    if (!Object.hasOwn(numericEntries, key))
      job.warn(`${path}.styleRanges.${key}`, 'not carried over; pieces have no such number.');
  }
  const spanOf = (key: Key): Span | undefined =>
    piece.styleRanges[key] ?? (piece[key] === undefined ? undefined : [piece[key], piece[key]]);
  const middleOf = (key: Key): number | undefined => {
    const span = spanOf(key);
    if (span && span[0] !== span[1])
      job.warn(`${path}.styleRanges.${key}`, 'it cannot vary here, so its middle is used.');
    return span && (span[0] + span[1]) / 2;
  };
  const flips = { x: piece.flipX, y: piece.flipY };
  /** A negative scale becomes a flip. */
  const sizeOf = (key: Key, ...axes: ('x' | 'y')[]): number | Span | undefined => {
    const span = spanOf(key);
    if (!span) return undefined;
    if (span[0] > 0) return spanOrNumber(span);
    if (span[1] < 0 && axes.length > 0) {
      for (const axis of axes) flips[axis] = !flips[axis];
      return spanOrNumber([-span[1], -span[0]]);
    }
    if (span[1] <= 0) throw invalid(`${path}.${key}`, `got ${span[1]}; use a number above 0.`);
    job.warn(`${path}.styleRanges.${key}`, 'sizes must be above 0, so the range starts just above it.');
    return [span[1] / 1000, span[1]];
  };
  const alignOf = (key: 'xAlign' | 'yAlign', names: string[]): number => {
    const index = names.indexOf(piece[key].trim().toLowerCase());
    if (index < 0) throw invalid(`${path}.${key}`, `got "${piece[key]}"; use one of ${names.join(', ')}.`);
    return index / 2;
  };
  const [anchorX, anchorY] = [middleOf('anchorX'), middleOf('anchorY')];
  const pivoted = anchorX !== undefined || anchorY !== undefined;
  const [lowOpacity, highOpacity] = spanOf('opacity') ?? [1, 1];
  // devkit compensates for scaling about the pivot only on an axis where it placed the piece itself.
  const isScaled = (['scale', 'scaleX', 'scaleY'] as const).some((key) => spanOf(key)?.some((value) => value !== 1));
  const aboutOf = (axis: 'x' | 'y'): 'pivot' | undefined =>
    isScaled && piece.styleRanges[axis]?.some((value) => value !== 0) ? 'pivot' : undefined;
  const config: PieceConfig = {
    image: job.image(piece.image, path),
    x: spanOrNumber(spanOf('x') ?? [-wander.x, wander.x]),
    y: spanOrNumber(spanOf('y') ?? [-wander.y, wander.y]),
    width: sizeOf('width'),
    height: sizeOf('height'),
    scale: sizeOf('scale', 'x', 'y'),
    scaleX: sizeOf('scaleX', 'x'),
    scaleY: sizeOf('scaleY', 'y'),
    anchor: { x: alignOf('xAlign', ['left', 'center', 'right']), y: alignOf('yAlign', ['top', 'center', 'bottom']) },
    scaleAbout: omitDefaults({ x: aboutOf('x'), y: aboutOf('y') }),
    rotation: spanOrNumber(spanOf('r') ?? [0, 0]),
    pivot: pivoted ? { x: anchorX === undefined ? 0.5 : 0, y: anchorY === undefined ? 0.5 : 0 } : undefined,
    pivotOffset: pivoted ? { x: anchorX ?? 0, y: anchorY ?? 0 } : undefined,
    flipX: flips.x,
    flipY: flips.y,
    opacity: spanOrNumber([clamp01(lowOpacity), clamp01(highOpacity)]),
    blend: blendOf(job, piece.compositeOperation.trim().toLowerCase(), `${path}.compositeOperation`),
    zIndex: middleOf('zIndex'),
  };
  return omitDefaults(config, { ...PIECE_DEFAULTS, scaleAbout: {} });
}

function blendOf(job: ImportJob, operation: string, path: string): PieceConfig['blend'] {
  if (BLENDS.has(operation)) return BLENDS.get(operation);
  const same = BLEND_MODES.find((mode) => mode === operation);
  if (!same) job.warn(path, `pixi has no blend mode like "${operation}", so the piece is drawn normally.`);
  return same;
}
