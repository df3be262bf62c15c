import type { Path } from '../editing/text-edits.js';
import { isLength, optionKeyOf } from './units.js';
import type { NumberSpec } from './value-specs.js';

type Ranges = [keys: string, min: number, max: number][];

/** Angles are in degrees. */
const RANGES: Ranges = [
  ['factor', 0, 1.5],
  ['scale scaleX scaleY zoomFactor nearness timeScale', 0, 4],
  ['rotation spin direction', -180, 180],
  ['tileVelocity tileDrift', -1, 1],
  ['zIndex', -10, 10],
  ['weight lifetime fadeIn fadeOut warmUp age', 0, 10],
  ['blur columns rows index', 0, 16],
  ['fps burst count', 0, 60],
];

/** Ranges inside an option that has a scale of its own. Those of lengths are in heights of the view. */
const RANGES_WITHIN: Record<string, Ranges | undefined> = {
  wave: [
    ['rotation', 0, 30],
    ['scale opacity', 0, 1],
    ['period', 0, 10],
    ['wave', 0, 0.2],
  ],
  ripple: [
    ['period', 0, 10],
    ['ripple', 0, 0.04],
    ['wavelength', 0, 0.2],
  ],
  zone: [
    ['left right top bottom', -10, 30],
    ['fade', 0, 4],
    ['period', 0, 20_000],
  ],
  cycle: [['period', 0, 600]],
};

/** In heights of the view. */
const LENGTH_RANGES: Ranges = [
  ['gap', -0.2, 1],
  ['wavelength', 0, 2],
  ['velocity acceleration', -2, 2],
];

const find = (ranges: Ranges | undefined, key: string): number[] | undefined =>
  ranges?.find(([keys]) => keys.split(' ').includes(key))?.slice(1) as number[] | undefined;

/**
 * The range of an option's slider. The user can still type a number outside it.
 * @param kind the kind of the layer that has the option
 * @param viewHeight in px; the ranges of lengths follow it
 */
export function sliderRangeOf(
  path: Path,
  { min, max }: NumberSpec,
  kind: unknown,
  viewHeight: number,
): [number, number] {
  if (max - min <= 1000) return [min, max];
  const key = optionKeyOf(path);
  const isEmitterPeriod = kind === 'emitter' && path.length === 3 && key === 'period';
  const within = path.map((step) => RANGES_WITHIN[step]).findLast(Boolean);
  const named = isEmitterPeriod ? [0, 2] : (find(within, key) ?? find(RANGES, key) ?? find(LENGTH_RANGES, key));
  const [low, high] =
    isLength(path) && path[0] !== 'screen'
      ? (named ?? [-1, 1]).map((heights) => Math.round(heights * viewHeight))
      : (named ?? [-2000, 2000]);
  return [Math.max(low, min), Math.min(high, max)];
}
