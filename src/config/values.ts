import * as v from 'valibot';
import type { Edges, Range } from '../math/geometry.js';

/* The value kinds that options share. Each message completes the sentence "got …; use …". */

function numberThat(expected: string, min: number, max: number) {
  return v.pipe(v.number(expected), v.minValue(min, expected), v.maxValue(max, expected));
}

/** Far beyond any scene, yet small enough that no product of options overflows. */
export const HUGE = 1e15;

export const finite = numberThat('a finite number', -Number.MAX_VALUE, Number.MAX_VALUE);
export const number = numberThat('a number between -1e15 and 1e15', -HUGE, HUGE);
export const nonNegative = numberThat('a number from 0 to 1e15', 0, HUGE);
export const positive = v.pipe(numberThat('a number above 0', 0, HUGE), v.gtValue(0, 'a number above 0'));
/** For a cap, which Infinity lifts. */
export const positiveOrEndless = v.pipe(v.number('a number'), v.gtValue(0, 'a number above 0'));
export const fraction = numberThat('a number from 0 to 1', 0, 1);
export const count = v.pipe(numberThat('a whole number, 0 or more', 0, HUGE), v.integer('a whole number'));
export const countFromOne = v.pipe(numberThat('a whole number, 1 or more', 1, HUGE), v.integer('a whole number'));

export function wholeNumber(min: number, max: number) {
  const expected = `a whole number from ${min} to ${max}`;
  return v.pipe(numberThat(expected, min, max), v.integer(expected));
}

export const flag = v.boolean('true or false');
export const name = v.pipe(v.string('a string'), v.minLength(1, 'a string that is not empty'));
export const callback = v.function('a function');

const COLOR = "0xrrggbb, '#rrggbb' or '#rgb'";
const HEX = /^#([\da-fA-F]{3}){1,2}$/;

export function isHexColor(text: string): boolean {
  return HEX.test(text);
}

export function rgbOf(hex: string): number {
  return Number.parseInt(hex.replace(/^(#|0x)/, '').replace(/^(.)(.)(.)$/, '$1$1$2$2$3$3'), 16);
}

export const color = v.pipe(
  v.union(
    [
      v.pipe(numberThat(COLOR, 0, 0xffffff), v.integer(COLOR)),
      v.pipe(v.string(), v.regex(/^(#([\da-fA-F]{3}){1,2}|0x[\da-fA-F]{6})$/, COLOR)),
    ],
    COLOR,
  ),
  v.transform((value) => (typeof value === 'string' ? rgbOf(value) : value)),
);

/** The options that some entries describe, as users give them. */
export type Input<E extends v.ObjectEntries> = v.InferInput<v.ObjectSchema<E, undefined>>;

/** The same options once they are checked, with their defaults. */
export type Output<E extends v.ObjectEntries> = v.InferOutput<v.ObjectSchema<E, undefined>>;

/** `T` under an alias. Other .d.ts files refer to an alias, whereas they copy a bare type and drop its comments. */
export type Named<T> = Pick<T, keyof T>;

type Numeric = v.GenericSchema<number>;

export function object<const E extends v.ObjectEntries>(entries: E) {
  const keys = Object.keys(entries);
  return v.strictObject(entries, keys.length > 6 ? 'an object' : `{ ${keys.join(', ')} }`);
}

export function oneOf<const O extends readonly string[]>(options: O) {
  return v.picklist(options, `one of ${options.map((option) => `'${option}'`).join(', ')}`);
}

export function list<const S extends v.GenericSchema>(item: S) {
  return v.pipe(v.array(item, 'a list'), v.minLength(1, 'a list of at least one'));
}

/** One value for both axes, or `{ x, y }`. */
export function onAxes<I, O, A>(value: v.GenericSchema<I, O>, axis: v.GenericSchema<I | undefined, A>) {
  return v.pipe(
    v.union([object({ x: axis, y: axis }), value], 'a number or { x, y }'),
    v.transform((given) => (typeof given === 'object' && !Array.isArray(given) ? given : { x: given, y: given })),
  ) as v.GenericSchema<I | { x?: I; y?: I }, { x: A; y: A }>;
}

/** The same for an option of numbers, where a missing key, or the whole of it, takes the default. */
export function pair(value: Numeric, fallback: number) {
  return v.optional(onAxes(value, v.optional(value, fallback)), {});
}

/** The same with no default. */
export function bothAxes(value: Numeric) {
  return onAxes(value, value as v.GenericSchema<number | undefined, number>);
}

/** A number or `[min, max]`. The input type is a plain list, so that configs in variables and JSON imports fit it. */
export function range(value: Numeric) {
  const expected = 'a number or [min, max]';
  return v.pipe(
    v.union([value, v.pipe(v.array(value), v.length(2, expected))], expected),
    v.transform((given): Range => (typeof given === 'number' ? [given, given] : [given[0], given[1]])),
    v.check(([min, max]) => min <= max, '[min, max] with the smaller number first'),
  ) as v.GenericSchema<number | readonly number[], Range>;
}

export const pointSchema = v.object({ x: finite, y: finite }, '{ x, y }');

const region = object({
  /** The left edge, in image px. Default 0. */
  x: v.optional(number, 0),
  /** The top edge, in image px. Default 0. */
  y: v.optional(number, 0),
  /** The width, in image px. Required. */
  width: positive,
  /** The height, in image px. Required. */
  height: positive,
});
export type RegionSchema = Named<typeof region>;
export const regionSchema: RegionSchema = region;

const edges = object({
  /** The left edge, in layer px. Default none. */
  left: v.optional(number),
  /** The top edge, in layer px. Default none. */
  top: v.optional(number),
  /** The right edge, in layer px. Default none. */
  right: v.optional(number),
  /** The bottom edge, in layer px. Default none. */
  bottom: v.optional(number),
});

export const ORDERED = 'left no greater than right, and top no greater than bottom';

export function isOrdered({
  left = -Infinity,
  top = -Infinity,
  right = Infinity,
  bottom = Infinity,
}: Partial<Edges>): boolean {
  return left <= right && top <= bottom;
}

const ordered = v.pipe(edges, v.check(isOrdered, ORDERED));
export type EdgesSchema = Named<typeof ordered>;
export const orderedEdges: EdgesSchema = ordered;

/** Other keys are let through, so that a pixi or DOM rectangle will do. */
export const viewportSchema = v.object(
  { x: v.optional(number), y: v.optional(number), width: nonNegative, height: nonNegative },
  '{ width, height }',
);

export function withOpenSides(given: v.InferOutput<typeof edges> = {}) {
  const { left = -Infinity, top = -Infinity, right = Infinity, bottom = Infinity } = given;
  return { left, top, right, bottom };
}
