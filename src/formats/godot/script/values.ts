import type { Point } from '../../../math/geometry.js';
import { GodotNode } from '../tree.js';
import { refuse } from './statements.js';

/*
 * A script is never run. Each of its numbers is worked out as a sum of multiples of unknowns, which are `delta` and
 * the offsets as they were before the frame. Anything that is not such a sum is refused.
 */

/** The multiple of each unknown, by its name. The constant part has the name `CONSTANT`. */
export type Sum = ReadonlyMap<string, number>;

const CONSTANT = '';
export const DELTA = 'delta';

/** A number, which has one part, or a Vector2, which has two. */
export interface Quantity {
  parts: Sum[];
  /** GDScript drops the remainder when it divides two integers. */
  isInteger?: boolean;
}

export type ScriptValue = Quantity | GodotNode;

export function unknown(name: string): Sum {
  return new Map([[name, 1]]);
}

export function numberOf(value: number, isInteger = false): Quantity {
  return { parts: [new Map([[CONSTANT, isInteger ? Math.trunc(value) : value]])], isInteger };
}

export function vectorOf({ x, y }: Point): Quantity {
  return { parts: [...numberOf(x).parts, ...numberOf(y).parts] };
}

/** @param size how many parts it must have */
export function asQuantity(value: ScriptValue, size?: number): Quantity {
  return value instanceof GodotNode || (size !== undefined && value.parts.length !== size) ? refuse() : value;
}

export function constantIn(sum: Sum): number {
  return isConstant(sum) ? (sum.get(CONSTANT) ?? 0) : refuse();
}

/** Converts a value as a declared type does. */
export function asType(value: ScriptValue, type: string | undefined): ScriptValue {
  if (type === 'int') return numberOf(constantIn(asQuantity(value, 1).parts[0]), true);
  if (type === 'float' || type === 'Vector2') return { parts: asQuantity(value, type === 'float' ? 1 : 2).parts };
  return type === undefined || value instanceof GodotNode ? value : refuse();
}

/** @param operator one of `+ - * /` */
export function calculate(left: ScriptValue, operator: string, right: ScriptValue): Quantity {
  const [a, b] = [asQuantity(left), asQuantity(right)];
  if ('+-'.includes(operator) && a.parts.length !== b.parts.length) refuse();
  const parts = Array.from({ length: Math.max(a.parts.length, b.parts.length) }, (_, n) =>
    combine(a.parts[n] ?? a.parts[0], operator, b.parts[n] ?? b.parts[0]),
  );
  return a.isInteger && b.isInteger ? numberOf(constantIn(parts[0]), true) : { parts };
}

export function combine(a: Sum, operator: string, b: Sum): Sum {
  const mapped = (sum: Sum, change: (multiple: number) => number): Sum =>
    new Map(Array.from(sum, ([name, multiple]) => [name, change(multiple)]));
  if (operator === '/') return mapped(a, (multiple) => multiple / constantIn(b));
  if (operator === '*') {
    const [varying, fixed] = isConstant(b) ? [a, b] : [b, a];
    return mapped(varying, (multiple) => multiple * constantIn(fixed));
  }
  const sum = new Map(a);
  for (const [name, multiple] of b) sum.set(name, (sum.get(name) ?? 0) + (operator === '-' ? -multiple : multiple));
  return sum;
}

function isConstant(sum: Sum): boolean {
  return [...sum].every(([name, multiple]) => name === CONSTANT || multiple === 0);
}
