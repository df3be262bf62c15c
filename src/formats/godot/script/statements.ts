/** Thrown at the first thing in a script that is not part of a steady scroll. It never leaves this folder. */
export class NotSteady extends Error {}

/** One statement of GDScript, as tokens. */
export interface Statement {
  tokens: string[];
  /** Whether its line is indented, as a function's body is. */
  isIndented: boolean;
}

/** Scripts that only scroll are short. These limits also bound how deep an expression can nest. */
const MAX_LENGTH = 65_536;
const MAX_STATEMENTS = 256;
const MAX_TOKENS = 256;

const TOKEN =
  /[^\S\n]+|#.*|\\\r?\n|"""[^"]*"""|"[^"\\\n]*"|'[^'\\\n]*'|(?:\d[\d_]*\.?[\d_]*|\.\d+)(?:e[+-]?\d+)?|\$[\p{L}\d_/]+|@?[\p{L}_][\p{L}\d_]*|[-+:]=|->|[\s\S]/giu;

/** Splits a script into statements, without comments. Undefined if it is too long to be one that only scrolls. */
export function statementsOf(source: string): Statement[] | undefined {
  if (source.length > MAX_LENGTH) return undefined;
  const statements: Statement[] = [];
  let current: Statement = { tokens: [], isIndented: false };
  let depth = 0;
  for (const { 0: token, index } of `${source}\n`.matchAll(TOKEN)) {
    const { tokens, isIndented } = current;
    if (depth === 0 && (token === '\n' || token === ';')) {
      // A string that stands alone serves as a comment.
      if (tokens.length > 1 || /^[^"']/.test(tokens[0] ?? '')) statements.push(current);
      current = { tokens: [], isIndented: token === ';' && (isIndented || tokens[0] === 'func') };
    } else if (/^(\s|#|\\\s)/.test(token)) {
      current.isIndented ||= tokens.length === 0 && /^\s/.test(token) && (source[index - 1] ?? '\n') === '\n';
    } else {
      depth += Number(token === '(') - Number(token === ')');
      if (tokens.push(token) > MAX_TOKENS) return undefined;
    }
  }
  return depth === 0 && statements.length <= MAX_STATEMENTS ? statements : undefined;
}

/** Reads a statement's tokens from left to right. */
export class Tokens {
  private at = 0;

  constructor(private readonly tokens: readonly string[]) {}

  /** The next token, or '' at the end. */
  get next(): string {
    return this.tokens[this.at] ?? '';
  }

  /** Takes the next token if it is one of these. */
  take(...wanted: string[]): string | undefined {
    return wanted.includes(this.next) ? this.tokens[this.at++] : undefined;
  }

  /** Takes the next token if it matches. */
  takeLike(pattern: RegExp): string | undefined {
    return pattern.test(this.next) ? this.tokens[this.at++] : undefined;
  }

  expect(...sequence: string[]): void {
    for (const token of sequence) if (!this.take(token)) refuse();
  }

  name(): string {
    return this.takeLike(/^[\p{L}_]/u) ?? refuse();
  }

  /** Skips the arguments of an annotation, if it has any, and returns their tokens. */
  hints(): string[] {
    if (!this.take('(')) return [];
    const hints: string[] = [];
    while (!this.take(')')) hints.push(this.takeLike(/^[^(]/) ?? refuse());
    return hints;
  }

  end(): void {
    if (this.next !== '') refuse();
  }
}

export function refuse(): never {
  throw new NotSteady();
}
