import type { ParallaxError } from '../../config/errors.js';
import { HUGE } from '../../config/values.js';
import type { Point, Rect, Size } from '../../math/geometry.js';
import { type Rgba, WHITE } from '../reading/color.js';
import { type Call, isCall, type Section, type Value } from './tscn.js';

const isNumber = (value: Value): value is number => typeof value === 'number' && Math.abs(value) <= HUGE;

/** A section, and the file in which the resources that it names are listed. */
export interface Source {
  section: Section;
  /** Looks up an `ExtResource(…)` or `SubResource(…)`. */
  resolve(reference: Call): GodotObject | undefined;
  /**
   * Where to look for an image that the file does not list: the folders of the files that it does, and their parents.
   */
  folders(): string[];
}

/** A node or a resource, with its properties read as the types they must have. Godot leaves defaults out of a file. */
export class GodotObject {
  /** `typeName` is as written, and `type` in lower case. Both are empty if the node's own scene was not read. */
  readonly typeName: string;
  readonly type: string;
  /** For a resource that is only known by name, such as an image or a .tres file that was not read: its path. */
  file?: string;
  /** The sections that define the object, with overrides first. */
  readonly sources: Source[];

  constructor(source: Source, typeName = headerOf(source.section, 'type')) {
    this.sources = [source];
    this.typeName = typeName ?? '';
    this.type = this.typeName.toLowerCase();
  }

  fail(key: string, problem: string): ParallaxError {
    return this.sourceOf(key).section.fail(key, problem);
  }

  value(key: string): Value {
    return this.sourceOf(key).section.values.get(key) ?? null;
  }

  has(key: string): boolean {
    return this.value(key) !== null;
  }

  /** The first of these keys that the object has. Godot's versions use different names. */
  keyAmong(...keys: string[]): string {
    return keys.find((key) => this.has(key)) ?? keys[0];
  }

  keys(): string[] {
    return [...new Set(this.sources.flatMap(({ section }) => [...section.values.keys()]))];
  }

  number(key: string, fallback: number): number {
    const value = this.value(key) ?? fallback;
    if (!isNumber(value)) throw this.fail(key, `${key} is not a number; write one such as 0.5.`);
    return value;
  }

  flag(key: string, fallback: boolean): boolean {
    const value = this.value(key) ?? fallback;
    if (typeof value !== 'boolean') throw this.fail(key, `${key} is not a flag; write true or false.`);
    return value;
  }

  text(key: string): string {
    const value = this.value(key) ?? '';
    if (typeof value !== 'string') throw this.fail(key, `${key} is not a string; put it in double quotes.`);
    return value;
  }

  vector(key: string, fallbackX: number, fallbackY = fallbackX): Point {
    const value = this.value(key);
    // Particle materials use Vector3, because they also serve 3D.
    const size = isCall(value) && value.name === 'vector3' ? 3 : 2;
    const [x, y] = this.tuple(key, `Vector${size}`, size) ?? [fallbackX, fallbackY];
    return { x, y };
  }

  size(key: string, fallback: number): Size {
    const { x, y } = this.vector(key, fallback);
    return { width: x, height: y };
  }

  rect(key: string): Rect {
    const [x, y, width, height] = this.tuple(key, 'Rect2', 4) ?? [0, 0, 0, 0];
    return { x, y, width, height };
  }

  color(key: string, fallback = WHITE): Rgba {
    const [red, green, blue, alpha] = this.tuple(key, 'Color', 4) ?? fallback;
    return [red, green, blue, alpha];
  }

  /** A packed array of numbers, or of the parts of vectors or colours. */
  numbers(key: string): number[] | undefined {
    const value = this.value(key);
    if (value === null) return undefined;
    if (isCall(value) && value.args.every(isNumber)) return value.args;
    throw this.fail(key, `${key} is not a list of numbers; save the scene again from Godot.`);
  }

  points(key: string): Point[] {
    const parts = this.numbers(key) ?? [];
    return Array.from({ length: parts.length >> 1 }, (_, n) => ({ x: parts[2 * n], y: parts[2 * n + 1] }));
  }

  /** @param value a reference inside the property, in place of the property itself */
  resource(key: string, value = this.value(key)): GodotObject | undefined {
    if (value === null) return undefined;
    const resource = isCall(value) ? this.sourceOf(key).resolve(value) : undefined;
    if (resource) return resource;
    throw this.fail(key, `${key} names a resource that the file does not list; save the scene again from Godot.`);
  }

  private sourceOf(key: string): Source {
    return this.sources.find(({ section }) => section.values.has(key)) ?? this.sources[0];
  }

  private tuple(key: string, type: string, count: number): number[] | undefined {
    const value = this.value(key);
    if (value === null) return undefined;
    if (
      isCall(value) &&
      value.name.startsWith(type.toLowerCase()) &&
      value.args.length === count &&
      value.args.every(isNumber)
    )
      return value.args;
    throw this.fail(key, `${key} is not a ${type} of ${count} numbers; write them with decimal points, not commas.`);
  }
}

export function headerOf({ header }: Section, key: string): string | undefined {
  const value = header.get(key);
  return typeof value === 'string' || typeof value === 'number' ? String(value) : undefined;
}
