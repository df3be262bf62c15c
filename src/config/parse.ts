import * as v from 'valibot';
import { ParallaxError, type ParallaxErrorCode, quote } from './errors.js';

type Issue = v.BaseIssue<unknown>;

/** Validates a value and fills in its defaults. Throws the first error, with a path that starts at `root`. */
export function parse<S extends v.GenericSchema>(
  schema: S,
  value: unknown,
  root: string,
  code: ParallaxErrorCode = 'invalid-config',
): v.InferOutput<S> {
  const result = v.safeParse(schema, value, { abortEarly: true });
  if (result.success) return result.output;
  let issue: Issue = result.issues[0];
  const steps = [...(issue.path ?? [])];
  // A union reports an issue for every branch. The branch that got furthest is the one that the user meant.
  for (;;) {
    const inner = issue.issues?.find(({ path, kind }) => path || kind === 'validation');
    if (!inner) break;
    steps.push(...(inner.path ?? []));
    issue = inner;
  }
  const keys = steps.map(({ key }) => key);
  const last = steps.at(-1);
  if (last?.origin !== 'key') {
    throw new ParallaxError(code, pathOf(root, keys), `got ${quote(issue.input)}; use ${issue.message}.`);
  }
  // A misspelt key also leaves the right one missing; the misspelling is the cause.
  const parent = pathOf(root, keys.slice(0, -1));
  const known = keysAt(schema, keys.slice(0, -1));
  if (Array.isArray(last.input)) throw new ParallaxError(code, parent, `got a list; use { ${known.join(', ')} }.`);
  const stray = Object.keys(last.input as object).find((key) => !known.includes(key));
  if (stray !== undefined && issue.type === 'strict_object') {
    const isInAtmosphere = keysAt(schema, [...keys.slice(0, -1), 'atmosphere']).includes(stray);
    if (isInAtmosphere)
      throw new ParallaxError(code, pathOf(parent, [stray]), 'unknown key; move it into "atmosphere".');
    throw unknownKey(code, parent, stray, known, last.input as object);
  }
  throw new ParallaxError(code, pathOf(root, keys), `missing; add "${String(last.key)}".`);
}

export function parseArgument<S extends v.GenericSchema>(schema: S, value: unknown, root: string): v.InferOutput<S> {
  return parse(schema, value, root, 'invalid-argument');
}

/** What other tools call our options. */
const SYNONYMS = new Map(
  'alpha:opacity speed:velocity wind:velocity src:image url:image texture:image type:kind angle:rotation color:tint'
    .split(' ')
    .map((entry) => entry.split(':') as [string, string]),
);

/** @param given the object with the unknown key. Keys that it already has are never suggested. */
export function unknownKey(
  code: ParallaxErrorCode,
  parent: string,
  key: string,
  known: string[],
  given: object = {},
): ParallaxError {
  const free = known.filter((other) => !(other in given));
  const synonym = free.find((other) => other === SYNONYMS.get(key));
  const advice = suggest(synonym ?? key, free) ?? `use one of ${known.join(', ')}.`;
  return new ParallaxError(code, pathOf(parent, [key.slice(0, 200)]), `unknown key; ${advice}`);
}

function pathOf(root: string, keys: unknown[]): string {
  return keys.reduce<string>(
    (path, key) => (typeof key === 'number' ? `${path}[${key}]` : `${path}${path && '.'}${key}`),
    root,
  );
}

interface SchemaParts {
  entries?: Record<string, SchemaParts>;
  options?: SchemaParts[];
  wrapped?: SchemaParts;
  /** The schema of a list's items, or of a record's values. */
  item?: SchemaParts;
  value?: SchemaParts;
}

/** The keys that the object at a path may have. */
function keysAt(schema: object, path: unknown[]): string[] {
  const { entries, options, wrapped, item, value } = schema as SchemaParts;
  if (wrapped) return keysAt(wrapped, path);
  if (options) return options.flatMap((option) => keysAt(option, path));
  if (path.length === 0) return Object.keys(entries ?? {});
  const child = item ?? value ?? entries?.[path[0] as string];
  return child ? keysAt(child, path.slice(1)) : [];
}

/** Returns "did you mean …?" if `word` is a typo of a known word, or contains one. */
export function suggest(word: string, known: Iterable<string>): string | undefined {
  const given = word.slice(0, 200).toLowerCase();
  let best: string | undefined;
  let least = Infinity;
  for (const candidate of known) {
    const lower = candidate.slice(0, 200).toLowerCase();
    const distance = editDistance(given, lower);
    const length = Math.max(given.length, lower.length);
    const isNear =
      distance <= (length < 3 ? 0 : length < 8 ? 1 : length / 4) || (lower.length > 3 && given.includes(lower));
    if (isNear && distance < least) [best, least] = [candidate, distance];
  }
  return best && `did you mean ${quote(best)}?`;
}

/** Swapping two adjacent letters counts as one edit. */
function editDistance(a: string, b: string): number {
  let row = Array.from({ length: b.length + 1 }, (_, i) => i);
  let before = row;
  for (let i = 0; i < a.length; i++) {
    const next = [i + 1];
    for (let j = 0; j < b.length; j++) {
      const swapped = a[i] === b[j - 1] && a[i - 1] === b[j] ? before[j - 1] + 1 : Infinity;
      next.push(Math.min(next[j] + 1, row[j + 1] + 1, row[j] + (a[i] === b[j] ? 0 : 1), swapped));
    }
    [before, row] = [row, next];
  }
  return row[b.length];
}
