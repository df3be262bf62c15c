import * as v from 'valibot';
import { color, flag, fraction, type Named, number, object, oneOf } from './values.js';

/*
 * A gradient stands for an image, whose name is the same gradient in CSS. So all that handles images handles gradients,
 * and a host that draws with something else can read it.
 */

/** The size of a gradient as an image, px. */
export const GRADIENT_SIZE = 256;

const DEGREES = { up: 0, right: 90, down: 180, left: 270 };

const stop = object({
  /** The colour, as 0xrrggbb, '#rrggbb' or '#rgb'. Required. */
  color,
  /** The position along the gradient, from 0 to 1. Default evenly between its neighbours. */
  at: v.optional(fraction),
  /** How opaque the colour is, from 0 to 1. Default 1. */
  opacity: v.optional(fraction, 1),
});

const stops = v.pipe(
  v.array(v.union([color, stop], 'a colour or { color, at, opacity }'), 'a list'),
  v.minLength(2, 'a list of at least two colours'),
  v.maxLength(64, 'a list of at most 64 colours'),
);

const longForm = object({
  /** The colours in order, each bare or as `{ color, at, opacity }`. Required. */
  stops,
  /** The side that the gradient runs to, or radians clockwise from 'right'. Default 'down'. */
  direction: v.optional(
    v.union([oneOf(['down', 'up', 'left', 'right']), number], "'down', 'up', 'left', 'right' or radians"),
    'down',
  ),
  /** Runs from the centre to the sides, in place of a direction. Default false. */
  radial: v.optional(flag, false),
});

type Gradient = v.InferOutput<typeof longForm>;

const IN_ORDER = 'stops whose "at" never falls';

function isInOrder(given: Gradient | Gradient['stops']): boolean {
  const places = stopsOf(given).flatMap(({ at }) => at ?? []);
  return places.every((at, n) => n === 0 || at >= places[n - 1]);
}

const orderedStops = v.pipe(
  stops,
  v.check((given) => isInOrder(given), IN_ORDER),
);
export type StopsSchema = Named<typeof orderedStops>;
export const stopsSchema: StopsSchema = orderedStops;

const gradient = v.pipe(
  v.union([stops, longForm], 'a list of colours or { stops, direction, radial }'),
  v.check((given) => isInOrder(given), IN_ORDER),
);
export type GradientSchema = Named<typeof gradient>;
export const gradientSchema: GradientSchema = gradient;

function stopsOf(given: Gradient | Gradient['stops']): v.InferOutput<typeof stop>[] {
  return (Array.isArray(given) ? given : given.stops).map((item) =>
    typeof item === 'number' ? { color: item, opacity: 1 } : item,
  );
}

export type GradientOptions = v.InferOutput<typeof gradientSchema>;

/** A stop with its position, from 0 to 1. */
export type PlacedStop = Required<v.InferOutput<typeof stop>>;

export function placedStopsOf(given: GradientOptions): PlacedStop[] {
  const all = stopsOf(given);
  const places = all.map(({ at }, n) => at ?? (n === 0 ? 0 : n === all.length - 1 ? 1 : undefined));
  return all.map(({ color, opacity }, n) => {
    const before = places.findLastIndex((at, i) => i <= n && at !== undefined);
    const after = places.findIndex((at, i) => i >= n && at !== undefined);
    const [from, to] = [places[before], places[after]] as number[];
    return { color, opacity, at: from + ((to - from) * (n - before)) / (after - before || 1) };
  });
}

const short = (value: number): number => Number(value.toFixed(3));

/** The start of a gradient's name, which says the way that it runs. */
export function gradientShape(given: GradientOptions): string {
  const { direction = 'down', radial = false } = Array.isArray(given) ? {} : given;
  const degrees = typeof direction === 'string' ? DEGREES[direction] : short((90 + (direction * 180) / Math.PI) % 360);
  return radial ? 'radial-gradient(closest-side' : `linear-gradient(${degrees}deg`;
}

/** Such as `linear-gradient(180deg, #123456ff 0%, #abcdefff 100%)`. */
export function gradientName(given: GradientOptions): string {
  return nameOfStops(gradientShape(given), placedStopsOf(given));
}

export function nameOfStops(shape: string, all: readonly PlacedStop[]): string {
  const hex = (value: number, digits: number): string => value.toString(16).padStart(digits, '0');
  const parts = all.map(
    ({ color, opacity, at }) => `#${hex(color, 6)}${hex(Math.round(255 * opacity), 2)} ${short(100 * at)}%`,
  );
  return `${shape}, ${parts.join(', ')})`;
}

/** The reverse of `nameOfStops`. */
export function readGradientName(image: string): { shape: string; stops: PlacedStop[] } {
  const stops = Array.from(image.matchAll(/#(.{6})(..) ([\d.]+)%/g), ([, rgb, alpha, at]) => ({
    color: Number.parseInt(rgb, 16),
    opacity: Number.parseInt(alpha, 16) / 255,
    at: Number(at) / 100,
  }));
  return { shape: image.slice(0, image.indexOf(',')), stops };
}

export function isGradient(image: string): boolean {
  return /^(linear-gradient\(-?\d+(\.\d+)?deg|radial-gradient\(closest-side)(, #[\da-f]{8} \d+(\.\d+)?%)+\)$/.test(
    image,
  );
}
