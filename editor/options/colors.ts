import { rgbOf } from '../../src/config/values.js';

/** Converts a colour to '#rrggbb', the form that a colour input needs. */
export function cssColorOf(color: string | number): string {
  return `#${(typeof color === 'string' ? rgbOf(color) : color).toString(16).padStart(6, '0')}`;
}
