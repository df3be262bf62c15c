import type { Path } from '../editing/text-edits.js';

/* Which options are lengths and which are angles. The schema says so only in prose. */

/** The options whose numbers are px, or px a second. `pieces`, `wave`, `ripple` and `area` stand for their x and y. */
const LENGTHS =
  'offset velocity acceleration drift origin spacing gap left top right bottom fade width height wavelength radius points pivotOffset pieces wave ripple area';
const ANGLES = 'rotation spin direction';

/** The last key of a path that is neither an axis nor an index. */
export function optionKeyOf(path: Path): string {
  return String(path.findLast((key) => typeof key === 'string' && key !== 'x' && key !== 'y'));
}

export const isLength = (path: Path): boolean => LENGTHS.split(' ').includes(optionKeyOf(path));

/** A scene holds angles in radians, and the inspector shows them in degrees. */
export const isAngle = (path: Path): boolean => ANGLES.split(' ').includes(optionKeyOf(path));

export const toDegrees = (radians: number): number => Number(((radians * 180) / Math.PI).toFixed(2));
export const toRadians = (degrees: number): number => Number(((degrees * Math.PI) / 180).toFixed(6));
