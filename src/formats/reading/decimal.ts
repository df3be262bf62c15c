import { HUGE } from '../../config/values.js';

/** A plain decimal number within the range that layers take, or undefined. `Number` alone would take '', '0x1f' and 'Infinity'. */
export function decimal(text: string): number | undefined {
  const isPlain = text.length < 100 && /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i.test(text);
  return isPlain && Math.abs(Number(text)) <= HUGE ? Number(text) : undefined;
}

export function clamp01(value: number): number {
  return Math.max(0, Math.min(value, 1));
}
