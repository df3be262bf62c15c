/** What kind of fault a {@link ParallaxError} reports. Later releases may add codes. */
export type ParallaxErrorCode =
  | 'invalid-config'
  | 'invalid-argument'
  | 'invalid-file'
  | 'unknown-image'
  | 'duplicate-id'
  | 'limit'
  | 'unsupported-version'
  | 'unsupported-renderer'
  | 'load-failed';

/** Bad input. The call that throws it has changed nothing. */
export class ParallaxError extends Error {
  override readonly name = 'ParallaxError';
  readonly code: ParallaxErrorCode;
  /** Where the fault is, such as `layers[2].pieces[0].scale` or `line 14`. The message starts with it. */
  readonly path: string;

  /** For a fault in a file, its line, from 1. */
  readonly line: number | undefined;

  constructor(code: ParallaxErrorCode, path: string, problem: string, options?: ParallaxErrorOptions) {
    super(`${path}: ${problem}`, options);
    this.code = code;
    this.path = path;
    this.line = options?.line;
  }
}

/** Formats a value for an error message, keeping it short. */
export function quote(value: unknown): string {
  if (typeof value === 'string') return JSON.stringify(value.length > 200 ? `${value.slice(0, 200)}…` : value);
  if (typeof value === 'function') return 'a function';
  if (Array.isArray(value)) {
    return value.length < 4 && value.every((item) => typeof item === 'number') ? `[${value.join(', ')}]` : 'a list';
  }
  return typeof value === 'object' && value !== null ? 'an object' : String(value);
}

export function badArgument(path: string, value: unknown, expected: string): ParallaxError {
  return new ParallaxError('invalid-argument', path, `got ${quote(value)}; use ${expected}.`);
}

export function invalid(path: string, problem: string): ParallaxError {
  return new ParallaxError('invalid-config', path, problem);
}

export function requireFunction(value: unknown, path: string): void {
  if (typeof value !== 'function') throw badArgument(path, value, 'a function');
}

/** The details of a `ParallaxError`. */
export interface ParallaxErrorOptions {
  /** The error that led to this one. Default none. */
  cause?: unknown;
  /** The number of the faulty line in a file, from 1. Default none. */
  line?: number;
}
