import { type ParallaxError, quote } from '../../config/errors.js';
import type { Point } from '../../math/geometry.js';
import type { Rgba } from '../reading/color.js';
import { decimal } from '../reading/decimal.js';

export type ListName = 'layers' | 'tilesets' | 'objects' | 'tiles' | 'chunks' | 'properties' | 'animation';

/**
 * Any element of a Tiled file, such as a map, layer or tileset. XML is read through the key names of the JSON format.
 */
export abstract class TiledNode {
  constructor(
    readonly type: string,
    /** By lower-case name. */
    readonly values: Map<string, unknown>,
  ) {}

  abstract list(key: ListName): TiledNode[];
  abstract child(key: string): TiledNode | undefined;
  abstract fail(key: string, problem: string, code?: 'limit'): ParallaxError;

  has(key: string): boolean {
    return this.values.get(key) !== undefined;
  }

  text(key: string): string {
    const value = this.values.get(key) ?? '';
    if (typeof value === 'object') throw this.fail(key, `got ${quote(value)}; use a string.`);
    return String(value).trim();
  }

  number<T extends number | undefined>(key: string, fallback: T): number | T {
    if (!this.has(key)) return fallback;
    const value = decimal(this.text(key));
    if (value !== undefined) return value;
    throw this.fail(key, `got ${quote(this.values.get(key))}; use a number with a decimal point, such as 0.5.`);
  }

  /** A count or an id. */
  whole(key: string, fallback: number): number {
    const value = this.number(key, fallback);
    if (Number.isInteger(value) && value >= 0) return value;
    throw this.fail(key, `got ${value}; use a whole number, 0 or more.`);
  }

  pair(prefix: string, fallback: number): Point {
    return { x: this.number(`${prefix}x`, fallback), y: this.number(`${prefix}y`, fallback) };
  }

  flag<T extends boolean | undefined>(key: string, fallback: T): boolean | T {
    if (!this.has(key)) return fallback;
    const text = this.text(key).toLowerCase();
    if (!['0', '1', 'false', 'true'].includes(text)) throw this.fail(key, `got ${quote(text)}; use 0 or 1.`);
    return text === '1' || text === 'true';
  }

  color(key: string): Rgba | undefined {
    const text = this.text(key);
    if (text === '') return undefined;
    const match = /^#?([\da-f]{2})?([\da-f]{2})([\da-f]{2})([\da-f]{2})$/i.exec(text);
    if (!match) throw this.fail(key, `got ${quote(text)}; use #RRGGBB or #AARRGGBB.`);
    const [alpha, red, green, blue] = match.slice(1).map((hex = 'ff') => Number.parseInt(hex, 16) / 255);
    return [red, green, blue, alpha];
  }
}
