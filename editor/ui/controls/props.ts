import type { Shape } from '../../model/shapes.js';
import type { Path } from '../../model/text-edits.js';

/** What every control is given. */
export interface ControlProps<S extends Shape = Shape> {
  shape: S;
  path: Path;
  /** The control's name for screen readers, including the names of its parent options. */
  label: string;
  value: unknown;
  /** The default, which applies while `value` is undefined. */
  fallback?: unknown;
  set(value: unknown): void;
}
