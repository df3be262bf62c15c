import type { Path } from '../../editing/text-edits.js';
import type { ValueSpec } from '../../options/value-specs.js';

/** What every control is given. */
export interface ControlProps<S extends ValueSpec = ValueSpec> {
  spec: S;
  path: Path;
  /** The control's name for screen readers, including the names of its parent options. */
  label: string;
  value: unknown;
  /** The default, which applies while `value` is undefined. */
  fallback?: unknown;
  set(value: unknown): void;
}
