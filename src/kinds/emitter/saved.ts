import * as v from 'valibot';
import { finite, object } from '../../config/values.js';

/* An emitter's part of a saved state. This is a stored format. */

/**
 * A piece in flight. `life` is the seconds left, or -1 for no end; `seen` is 1 once it has been in view. Only a piece
 * with `orient` has a `heading`, which is the part of its rotation that follows the flight.
 */
export type SavedPiece = [
  seed: number,
  serial: number,
  age: number,
  x: number,
  y: number,
  rotation: number,
  velocityX: number,
  velocityY: number,
  spin: number,
  life: number,
  seen: number,
  heading?: number,
];

const numbers = (length: number) => v.pipe(v.array(finite, 'a list'), v.length(length, `a list of ${length} numbers`));

const pieceNumbers: v.GenericSchema<number[]> = v.pipe(
  v.array(finite, 'a list'),
  v.check(({ length }) => length === 11 || length === 12, 'a list of 11 numbers, or 12 with a heading'),
);

export const savedEmitterSchema = object({
  clock: finite,
  emitted: v.pipe(finite, v.minValue(0, 'a number, 0 or more')),
  first: v.pipe(finite, v.minValue(0, 'a number, 0 or more')),
  // For each camera: the view's centre and its velocity, as x, y, x, y.
  views: v.array(numbers(4), 'a list'),
  pieces: v.array(pieceNumbers as v.GenericSchema<SavedPiece>, 'a list'),
  // For a layer with `on`: the left, top, width and height of the ground that the pieces were over.
  ground: v.optional(numbers(4)),
});

export type SavedEmitter = v.InferOutput<typeof savedEmitterSchema>;
