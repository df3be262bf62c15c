import { type ParallaxError, quote } from '../../config/errors.js';
import { fileError, lineAt, MAX_DEPTH, tooDeep } from '../reading/decode.js';
import { inFile } from '../reading/neighbours.js';

/** `Vector2(1, 2)`, `ExtResource("1")` and the like. Lists and dictionaries are calls with an empty name. */
export interface Call {
  /** In lower case. */
  name: string;
  args: Value[];
}

export type Value = string | number | boolean | null | Call;

/** A bracketed header and the `key = value` lines after it. Names and keys are in lower case. */
export interface Section {
  tag: string;
  header: Map<string, Value>;
  values: Map<string, Value>;
  /** An error on a key's line, or on the header's. */
  fail(key: string | null, problem: string, code?: 'limit'): ParallaxError;
}

export const isCall = (value: Value | undefined): value is Call => typeof value === 'object' && value !== null;

/** Looks up a key in a dictionary, whose keys and values alternate. */
export function entryOf(dictionary: Value | undefined, key: string): Value | undefined {
  const items = isCall(dictionary) ? dictionary.args : [];
  const at = items.findIndex((item, n) => n % 2 === 0 && item === key);
  return at < 0 ? undefined : items[at + 1];
}

const WORDS = new Map<string, Value>([
  ['true', true],
  ['false', false],
  ['null', null],
  ['nil', null],
  ['inf_neg', -Infinity],
]);
/** Infinity and "not a number", as the C libraries of different systems print them: `inf`, `-nan(ind)`, `-1.#QNAN`. */
const NOT_FINITE = /[+-]?(1\.#(inf|ind|[qs]nan)\d*|inf(inity)?\b|nan\b(\(\w*\))?)/iy;
const CLOSERS: Record<string, string> = { '(': ')', '[': ']', '{': '}' };
const ESCAPES: Record<string, string> = { n: '\n', t: '\t', r: '\r', b: '\b', f: '\f' };

/** A scene, a resource, or a list of settings such as project.godot. */
export type TextKind = 'scene' | 'resource' | 'settings';

/**
 * Parses the sections of one of Godot's text files, in one pass.
 * @param path the file's name for errors; undefined for the file that is being imported
 */
export function parseTscn(text: string, kind: TextKind, path?: string): Section[] {
  return new Reader(kind === 'settings' ? `[top]${text}` : text, kind, path).sections();
}

class Reader {
  private at = 0;

  constructor(
    private readonly text: string,
    private readonly kind: TextKind,
    private readonly path: string | undefined,
  ) {}

  sections(): Section[] {
    const { kind, path } = this;
    const sections: Section[] = [];
    let offsets = new Map<string | null, number>();
    this.skip();
    const opening = this.text.slice(this.at, this.at + 40);
    if (kind !== 'settings' && !new RegExp(`^\\[\\s*gd_${kind}\\b`, 'i').test(opening)) {
      const advice = `use a ${kind === 'scene' ? '.tscn' : '.tres'} file, which starts with [gd_${kind}.`;
      throw this.fail(`not a Godot ${kind}, as it starts with ${quote(opening.split('\n')[0])}; ${advice}`);
    }
    while (this.skip() !== '') {
      const start = this.at;
      if (this.text[start] === '[') {
        const own = new Map<string | null, number>([[null, start]]);
        offsets = own;
        const fail: Section['fail'] = (key, problem, code) => {
          const error = fileError(lineAt(this.text, own.get(key) ?? start), problem, code);
          return path === undefined ? error : (inFile(path, error) as ParallaxError);
        };
        sections.push({ ...this.header(), values: new Map(), fail });
      } else {
        const key = this.key(/[^=\n]*/y);
        offsets.set(key, start);
        sections[sections.length - 1].values.set(key, this.value(0));
        this.match(/[^\S\n]*/y);
        if (!'\n;'.includes(this.text[this.at] ?? '\n')) throw this.unexpected('the end of the line');
      }
    }
    return sections;
  }

  private header(): Pick<Section, 'tag' | 'header'> {
    this.at++;
    this.skip();
    const tag = this.match(this.kind === 'settings' ? /[^\]\n]*/y : /\w*/y).toLowerCase();
    if (tag === '') throw this.unexpected("a section's name");
    const header = new Map<string, Value>();
    while (this.skip() !== ']') header.set(this.key(/\w*[^\S\n]*/y), this.value(0));
    this.at++;
    return { tag, header };
  }

  private key(pattern: RegExp): string {
    const key = this.text[this.at] === '"' ? this.string() + this.match(/ */y) : this.match(pattern);
    if (this.text[this.at] !== '=' || key === '') throw this.unexpected('"key = value"');
    this.at++;
    return key.trim().toLowerCase();
  }

  private value(depth: number): Value {
    if (depth > MAX_DEPTH) throw tooDeep(lineAt(this.text, this.at));
    const first = this.skip();
    // &"…" is a StringName; ^"…" and @"…" are node paths.
    if (first !== '' && '&^@'.includes(first) && this.text[this.at + 1] === '"') this.at++;
    if (this.text[this.at] === '"') return this.string();
    if (first === '[' || first === '{') return { name: '', args: this.items(depth) };
    const start = this.at;
    const special = this.match(NOT_FINITE).toLowerCase();
    if (special) return special.includes('inf') ? (special[0] === '-' ? -Infinity : Infinity) : NaN;
    const word = this.match(/[\w.+-]*/y).toLowerCase();
    if (WORDS.has(word)) return WORDS.get(word) ?? null;
    if (/^[\d.+-]/.test(word) && !Number.isNaN(Number(word))) return Number(word);
    if (/^[a-z_]/.test(word)) {
      // The element types of `Array[int]([1])`.
      if (this.text[this.at] === '[') this.items(depth);
      this.match(/ */y);
      if (this.text[this.at] === '(') return { name: word, args: this.items(depth) };
      // Type names appear unquoted inside those brackets and in `Object(Type, …)`.
      if (depth > 0) return word;
    }
    if (this.at < this.text.length) this.at = start;
    throw this.unexpected('a value');
  }

  /** The values between a pair of brackets. A dictionary's keys and values alternate. */
  private items(depth: number): Value[] {
    const closer = CLOSERS[this.text[this.at++]];
    const items: Value[] = [];
    while (this.skip() !== closer) {
      items.push(this.value(depth + 1));
      const next = this.skip();
      if (next === ',' || next === ':') this.at++;
      else if (next !== closer) throw this.unexpected(`"," or "${closer}"`);
    }
    this.at++;
    return items;
  }

  private string(): string {
    const { text } = this;
    const start = this.at;
    let end = start + 1;
    while (end < text.length && text[end] !== '"') end += text[end] === '\\' ? 2 : 1;
    if (end >= text.length) throw this.fail('a string starts here and never ends; the file may be cut off.');
    this.at = end + 1;
    const body = text.slice(start + 1, end);
    // Godot never writes a backslash into a path, so in one it is a separator that was typed by hand.
    if (body.startsWith('res:')) return body.replace(/\\(['"])/g, '$1').replace(/\\+/g, '/');
    return body.replace(/\\(u[\da-fA-F]{4}|.)/gs, (_, code: string) =>
      code.length > 1 ? String.fromCharCode(Number.parseInt(code.slice(1), 16)) : (ESCAPES[code] ?? code),
    );
  }

  /** Skips white space and comments, and returns the next character, or '' at the end. */
  private skip(): string {
    for (;;) {
      this.match(/\s*/y);
      if (this.text[this.at] !== ';') return this.text[this.at] ?? '';
      this.match(/[^\n]*/y);
    }
  }

  private match(pattern: RegExp): string {
    pattern.lastIndex = this.at;
    const found = pattern.exec(this.text)?.[0] ?? '';
    this.at += found.length;
    return found;
  }

  private unexpected(expected: string): ParallaxError {
    const rest = this.text.slice(this.at, this.at + 30).split('\n')[0];
    if (this.at >= this.text.length) return this.fail(`the file ends where ${expected} should be; it may be cut off.`);
    return this.fail(
      `got ${rest ? quote(rest) : 'the end of the line'} where ${expected} should be; mend it, or save the scene again from Godot.`,
    );
  }

  private fail(problem: string): ParallaxError {
    return fileError(lineAt(this.text, this.at), problem);
  }
}
