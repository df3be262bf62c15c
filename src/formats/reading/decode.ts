import { badArgument, ParallaxError, type ParallaxErrorCode, quote } from '../../config/errors.js';

/** A file's text, or its bytes as they were saved. */
export type SceneFile = string | Uint8Array | ArrayBuffer;

export const MAX_BYTES = 32 * 1024 * 1024;
export const MAX_DEPTH = 64;

export function fileError(line: number, problem: string, code: ParallaxErrorCode = 'invalid-file'): ParallaxError {
  return new ParallaxError(code, `line ${line}`, problem, { line });
}

export function tooDeep(line: number): ParallaxError {
  return fileError(line, `nested more than ${MAX_DEPTH} deep; flatten the file.`, 'limit');
}

export function tooLarge(place: string): ParallaxError {
  return new ParallaxError('limit', place, 'it is larger than 32 MB; keep the parallax layers in a file of their own.');
}

export function bytesOf(file: Uint8Array | ArrayBuffer): Uint8Array {
  return ArrayBuffer.isView(file)
    ? new Uint8Array(file.buffer, file.byteOffset, file.byteLength)
    : new Uint8Array(file);
}

/** The line, from 1, of an offset into a text. */
export function lineAt(text: string, offset: number): number {
  let line = 1;
  for (let at = text.indexOf('\n'); at >= 0 && at < offset; at = text.indexOf('\n', at + 1)) line++;
  return line;
}

const NOT_TEXT = "the file is not text; pass a scene file's own bytes.";

export function isFile(value: unknown): value is SceneFile {
  return typeof value === 'string' || ArrayBuffer.isView(value) || value instanceof ArrayBuffer;
}

/**
 * Decodes a file to text, removing any byte-order mark and normalising line endings to line feeds.
 * @param encoding the user's code page, or null for a kind of file that cannot be given one
 */
export function decode(file: SceneFile, encoding: string | undefined | null): string {
  if (!isFile(file)) throw badArgument('file', file, "the file's contents as a string or a Uint8Array");
  if ((typeof file === 'string' ? file.length : file.byteLength) > MAX_BYTES) {
    throw tooLarge('file');
  }
  const raw = typeof file === 'string' ? file : decodeBytes(bytesOf(file), encoding);
  // Old Windows tools end a file with Ctrl-Z.
  const text = raw
    .slice(0, raw.endsWith('\x1a') ? -1 : undefined)
    .replace(/^\ufeff+/, '')
    .replace(/\r\r?\n|\r/g, '\n');
  const zero = text.indexOf('\0');
  if (zero >= 0) throw fileError(lineAt(text, zero), NOT_TEXT);
  if (text.trim() === '') throw fileError(1, 'the file is empty; save it again.');
  return text;
}

function decodeBytes(bytes: Uint8Array, encoding: string | undefined | null): string {
  const marked = markedEncoding(bytes);
  const label = marked ?? declaredEncoding(bytes) ?? 'utf-8';
  const text = tryDecode(bytes, label) ?? (!marked && encoding ? tryDecode(bytes, encoding) : undefined);
  if (text !== undefined) return text;
  const lossy = new TextDecoder(label).decode(bytes);
  const line = lineAt(lossy, lossy.indexOf('\ufffd'));
  if (marked)
    throw fileError(line, `the file is cut off or is not valid ${marked.toUpperCase()}; save it again as UTF-8.`);
  if (bytes.includes(0)) throw fileError(line, NOT_TEXT);
  const otherMend = encoding === null ? '' : ", or name its encoding, as in { encoding: 'windows-1252' }";
  // Nothing in the bytes tells one code page from another, and a wrong guess would garble image paths.
  throw fileError(
    line,
    `the text is not valid ${label.toUpperCase()}, so it may be in a Windows code page; save it as UTF-8${otherMend}.`,
  );
}

function tryDecode(bytes: Uint8Array, label: string): string | undefined {
  let decoder: InstanceType<typeof TextDecoder>;
  try {
    decoder = new TextDecoder(label, { fatal: true });
  } catch {
    throw fileError(1, `the encoding ${quote(label)} is not known; save the file as UTF-8.`);
  }
  try {
    // Streaming avoids a shortcut in Node that reads windows-1252 as Latin-1.
    return decoder.decode(bytes, { stream: true }) + decoder.decode();
  } catch {
    return undefined;
  }
}

/**
 * Detects UTF-8 or UTF-16 by a byte-order mark. All our formats start with ASCII, so zero bytes there also mean UTF-16.
 */
function markedEncoding([a, b, c, d]: Uint8Array): string | undefined {
  if ((a === 0 && b === 0) || (c === 0 && d === 0))
    throw fileError(1, 'the file is UTF-32 or is not text; save it as UTF-8.');
  if (a === 0xef && b === 0xbb && c === 0xbf) return 'utf-8';
  if ((a === 0xff && b === 0xfe) || b === 0) return 'utf-16le';
  if ((a === 0xfe && b === 0xff) || a === 0) return 'utf-16be';
  return undefined;
}

function declaredEncoding(bytes: Uint8Array): string | undefined {
  const label = /^<\?xml[^>]*\sencoding\s*=\s*["']([\w.-]+)/.exec(String.fromCharCode(...bytes.subarray(0, 200)))?.[1];
  // The declaration was readable as single bytes, so the file is not UTF-16 even if it claims to be.
  return label && !/^utf-?16/i.test(label) ? label : undefined;
}
