import { findNodeAtLocation, parseTree, printParseErrorCode, visit } from 'jsonc-parser';
import { ParallaxError, quote } from '../../config/errors.js';
import { fileError, lineAt, MAX_DEPTH, tooDeep } from './decode.js';

/**
 * Parses JSON with comments and trailing commas. Unlike `JSON.parse`, it gives an error's line and rejects duplicate
 * keys.
 */
export function parseJson(text: string): unknown {
  const open: Set<string>[] = [];
  /** The offsets and lengths of comments and trailing commas. */
  const extras: [number, number][] = [];
  let comma = -1;
  const enter = (_offset: number, _length: number, line: number): void => {
    comma = -1;
    if (open.push(new Set()) > MAX_DEPTH) throw tooDeep(line + 1);
  };
  const leave = (): void => {
    if (comma >= 0) extras.push([comma, 1]);
    comma = -1;
    open.pop();
  };
  visit(
    text,
    {
      onObjectBegin: enter,
      onArrayBegin: enter,
      onObjectEnd: leave,
      onArrayEnd: leave,
      onComment: (offset, length) => void extras.push([offset, length]),
      onSeparator(character, offset) {
        comma = character === ',' ? offset : -1;
      },
      onLiteralValue() {
        comma = -1;
      },
      onObjectProperty(key, _offset, _length, line) {
        const keys = open[open.length - 1];
        if (keys.has(key)) throw fileError(line + 1, `the key ${quote(key)} is there twice; keep one.`);
        keys.add(key);
      },
      onError(error, offset, length, line) {
        if (text.slice(offset + length).trim() === '' && open.length > 0 && !/[\]}]/.test(text[offset] ?? '')) {
          throw fileError(line + 1, 'the JSON ends too early; the file may be cut off.');
        }
        const kind = printParseErrorCode(error)
          .replace(/\B[A-Z]/g, ' $&')
          .toLowerCase();
        const found = quote(text.slice(offset, offset + Math.min(length, 30)).replace(/^"(.+)"$/, '$1'));
        const advice = adviceFor(text.slice(Math.max(0, offset - 2), offset), text.slice(offset, offset + 40));
        throw fileError(line + 1, `not JSON (${kind}) at ${found}; ${advice}.`);
      },
    },
    { allowTrailingComma: true },
  );
  let from = 0;
  let plain = '';
  for (const [offset, length] of extras.sort(([a], [b]) => a - b)) {
    plain += text.slice(from, offset);
    from = offset + length;
  }
  try {
    return JSON.parse(plain + text.slice(from));
  } catch (error) {
    throw fileError(1, `not JSON (${(error as Error).message}); save it again as plain JSON.`);
  }
}

/** What to do about a syntax error, given the text just before it and the text from it on. */
function adviceFor(before: string, rest: string): string {
  if (/^(```|~~~)/.test(rest)) return 'that is a Markdown code fence; remove it, at the start and at the end';
  if (/^(NaN|Infinity|undefined|-Infinity)\b/.test(rest))
    return 'a file cannot hold it; write a number, or leave the option out';
  if (/^\d,$/.test(before) && /^\d/.test(rest)) return 'write a fraction with a point, as in 0.5, and not with a comma';
  if (/^[“”‘’„]/.test(rest)) return 'that is a typographic quote; use straight ones';
  if (rest.startsWith(';')) return 'remove the semicolon';
  if (/^(const|let|var|export|import|module|Math|\()(?![a-z])/i.test(rest))
    return 'code is never run; keep only the { } or [ ] of the data, and write out its values';
  return 'put text in quotes, and a comma between values';
}

/**
 * Calls `read` with a JSON text's value, and adds the line to any error whose path points into the text.
 * @param bareRoot the name that error paths give to a top-level list
 */
export function readJson<T>(text: string, bareRoot: string, read: (value: unknown) => T): T {
  const value = parseJson(text);
  const rootLength = Array.isArray(value) ? bareRoot.length : 0;
  return withLines(
    () => read(value),
    (path) => lineOfPath(text, path.slice(rootLength)),
  );
}

/** Runs `work`, and adds the line to an error that names a path into the file. */
export function withLines<T>(work: () => T, lineOf: (path: string) => number): T {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof ParallaxError) || error.code === 'limit' || error.code === 'invalid-argument') throw error;
    if (error.path.startsWith('file "')) throw error;
    const line = lineOf(error.path);
    throw new ParallaxError(error.code, error.path, `${error.message.slice(error.path.length + 2)} (line ${line})`, {
      line,
    });
  }
}

/** The keys and indices of a path such as `layers[2].image`. */
export function keysOfPath(path: string): (string | number)[] {
  return Array.from(path.matchAll(/\[(\d+)\]|[^.[]+/g), ([key, index]) => (index ? Number(index) : key));
}

/** The line of the value at a path, or of the nearest parent that is there. */
function lineOfPath(text: string, path: string): number {
  const keys = keysOfPath(path);
  let node = parseTree(text);
  for (const key of keys) {
    const child = node && findNodeAtLocation(node, [key]);
    if (!child) break;
    node = child;
  }
  return lineAt(text, node?.offset ?? 0);
}

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}
