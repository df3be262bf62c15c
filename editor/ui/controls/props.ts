import type { Shape } from '../../model/shapes.js';
import type { Path } from '../../model/text-edits.js';

/** What every control is given. */
export interface ControlProps<S extends Shape = Shape> {
  shape: S;
  path: Path;
  /** Its name for a screen reader, with those of the options around it. */
  label: string;
  value: unknown;
  /** What holds while the value is undefined. */
  fallback?: unknown;
  set(value: unknown): void;
}
