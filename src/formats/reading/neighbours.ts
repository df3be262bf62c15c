import { badArgument, ParallaxError, quote } from '../../config/errors.js';
import { decode, isFile, type SceneFile } from './decode.js';
import { isRecord } from './json.js';

const MAX_FILES = 2048;
const MAX_TEXT_LENGTH = 128 * 1024 * 1024;
const MAX_INCLUDE_DEPTH = 32;

/** An internal key of a `read` function: a second function, for the files that the import can do without. */
export const PEEK = Symbol('peek');

type Read = ((path: string) => unknown) & { [PEEK]?: (path: string) => unknown };

/** Puts a neighbouring file's name in front of an error's path. */
export function inFile(path: string, error: unknown): unknown {
  if (!(error instanceof ParallaxError) || error.path.startsWith('file "') || error.code === 'invalid-argument')
    return error;
  const place = `file ${quote(path)}${error.path === 'file' ? '' : `, ${error.path}`}`;
  const problem = error.message.slice(error.path.length + 2);
  return new ParallaxError(error.code, place, problem, { line: error.line, cause: error.cause });
}

/** The files that the imported file refers to. Each is read once, within limits on number and size. */
export class Neighbours {
  private readonly files = new Map<string, SceneFile | undefined>();
  private readonly peeked = new Map<string, SceneFile | undefined>();
  private readonly chain: string[] = [];
  private textLength = 0;

  constructor(
    private readonly read: Read | undefined,
    private readonly encoding: string | undefined,
  ) {}

  file(path: string): SceneFile | undefined {
    if (!this.read || this.files.has(path)) return this.files.get(path);
    if (this.files.size >= MAX_FILES) throw tooMuch(path, `the scene needs more than ${MAX_FILES} files`);
    const file = this.peeked.get(path) ?? this.ask(path, this.read);
    this.files.set(path, file);
    return file;
  }

  /** A file that the import can do without. Undefined if it cannot be read, or if too many have been. */
  peek(path: string): SceneFile | undefined {
    if (this.files.has(path)) return this.files.get(path);
    if (!this.read || this.peeked.has(path) || this.peeked.size >= MAX_FILES) return this.peeked.get(path);
    try {
      this.peeked.set(path, this.ask(path, this.read[PEEK] ?? this.read));
    } catch {
      this.peeked.set(path, undefined);
    }
    return this.peeked.get(path);
  }

  /** Decodes and parses a file. Undefined if there is no such file. */
  parse<T>(path: string, parse: (text: string) => T): T | undefined {
    const file = this.file(path);
    if (file === undefined) return undefined;
    try {
      const text = decode(file, this.encoding);
      this.textLength += text.length;
      if (this.textLength > MAX_TEXT_LENGTH) throw tooMuch(path, "the scene's files come to more than 128 MB");
      return parse(text);
    } catch (error) {
      throw inFile(path, error);
    }
  }

  /** Runs `work` for an included file, and rejects includes that loop or nest too deep. */
  within<T>(path: string, work: () => T): T {
    const { chain } = this;
    if (chain.includes(path)) {
      const loop = [...chain.slice(chain.indexOf(path)), path].join(' > ');
      throw new ParallaxError('invalid-file', `file ${quote(path)}`, `it includes itself (${loop}); break that loop.`);
    }
    if (chain.length >= MAX_INCLUDE_DEPTH)
      throw tooMuch(path, `files include one another more than ${MAX_INCLUDE_DEPTH} deep`);
    chain.push(path);
    try {
      return work();
    } finally {
      chain.pop();
    }
  }

  private ask(path: string, read: (path: string) => unknown): SceneFile | undefined {
    let file: unknown;
    try {
      file = read(path) ?? undefined;
    } catch (cause) {
      if (cause instanceof ParallaxError) throw cause;
      if (isRecord(cause) && cause.code === 'ENOENT') return undefined;
      const problem = 'options.read threw; have it give undefined for a file that it cannot get.';
      throw new ParallaxError('load-failed', `file ${quote(path)}`, problem, { cause });
    }
    if (file === undefined || isFile(file)) return file;
    throw badArgument(
      'options.read',
      file,
      'a function that gives text, bytes or undefined at once; loadScene can wait',
    );
  }
}

function tooMuch(path: string, cause: string): ParallaxError {
  return new ParallaxError(
    'limit',
    `file ${quote(path)}`,
    `${cause}; keep the parallax layers in a file of their own.`,
  );
}
