import * as v from 'valibot';
import { finite, object } from '../../config/values.js';

/* An emitter's part of a saved state. This is a stored format. */

/** A piece in flight. `life` is the seconds left, or -1 for no end; `seen` is 1 once it has been in view. */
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
];

const numbers = (length: number) => v.pipe(v.array(finite, 'a list'), v.length(length, `a list of ${length} numbers`));

export const savedEmitterSchema = object({
  clock: finite,
  emitted: v.pipe(finite, v.minValue(0, 'a number, 0 or more')),
  first: v.pipe(finite, v.minValue(0, 'a number, 0 or more')),
  // For each camera: the view's centre and its velocity, as x, y, x, y.
  views: v.array(numbers(4), 'a list'),
  pieces: v.array(numbers(11) as v.GenericSchema<number[]> as v.GenericSchema<SavedPiece>, 'a list'),
});

export type SavedEmitter = v.InferOutput<typeof savedEmitterSchema>;
