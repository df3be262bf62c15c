import { type AnyNode, type Expression, parseExpressionAt, parse as parseScript, type SpreadElement } from 'acorn';
import { type ParallaxError, quote } from '../../config/errors.js';
import { fileError, lineAt, MAX_DEPTH, tooDeep } from '../reading/decode.js';
import type { ImportJob } from '../reading/import.js';
import { isRecord, keysOfPath, withLines } from '../reading/json.js';

/*
 * Reads a config written as JavaScript. The code is never run: only literals, constants and arithmetic are evaluated.
 */

const MAX_VALUES = 1_000_000;
const MAX_STRING_LENGTH = 100_000;

const KNOWN = new Map<string, unknown>([
  ['Infinity', Infinity],
  ['undefined', undefined],
  ['Math.PI', Math.PI],
  ['Number.MAX_VALUE', Number.MAX_VALUE],
  ['Number.MAX_SAFE_INTEGER', Number.MAX_SAFE_INTEGER],
  ['Number.POSITIVE_INFINITY', Infinity],
  ['Number.NEGATIVE_INFINITY', -Infinity],
]);

const ARITHMETIC: Record<string, (a: number, b: number) => number> = {
  '+': (a, b) => a + b,
  '-': (a, b) => a - b,
  '*': (a, b) => a * b,
  '/': (a, b) => a / b,
  '%': (a, b) => a % b,
};

/**
 * Calls `read` with the text's first list of devkit layers, or else its first list. Adds line numbers to its errors.
 */
export function readLiteral(job: ImportJob, text: string, read: (value: unknown) => void): void {
  const source = new Source(text);
  const list = source.findList();
  for (const { start } of source.layersOutside(list).slice(0, 100))
    job.warn(
      `line ${lineAt(text, start)}`,
      "a layer that is not in the file's first list is left out; pass its own list.",
    );
  if (source.isChanged(list) && source.layersOutside(list).length === 0)
    job.warn(`line ${lineAt(text, list.start)}`, 'what code does to the list afterwards is not carried over.');
  const value = source.evaluate(list, 0);
  withLines(
    () => read(value),
    (path) => source.lineOf(list, keysOfPath(path).slice(1)),
  );
}

function keyOf(node: AnyNode | SpreadElement): string | undefined {
  if (node.type !== 'Property' || node.computed) return undefined;
  return node.key.type === 'Identifier'
    ? node.key.name
    : node.key.type === 'Literal'
      ? String(node.key.value)
      : undefined;
}

function childrenOf(node: AnyNode): AnyNode[] {
  return Object.values(node)
    .flat()
    .filter((child): child is AnyNode => isRecord(child) && typeof child.type === 'string');
}

function isLayer(node: AnyNode): boolean {
  return (
    node.type === 'ObjectExpression' &&
    node.properties.some((entry) => keyOf(entry)?.trim().toLowerCase() === 'pieceoptions')
  );
}

/** The variable that an assignment changes: `a` for both `a` and `a.b.c`. */
function variableOf(target: AnyNode): string | undefined {
  return target.type === 'MemberExpression'
    ? variableOf(target.object)
    : target.type === 'Identifier'
      ? target.name
      : undefined;
}

class Source {
  /** Names that are declared twice or modified, so that their values cannot be known without running the code. */
  private readonly variables = new Set<string | undefined>();
  /** The initial values of those variables. */
  private readonly changed = new Set<AnyNode | undefined>();
  private readonly layers: AnyNode[] = [];
  private readonly constants = new Map<string, Expression>();
  private readonly lists: AnyNode[] = [];
  private readonly root: AnyNode;
  private values = 0;

  constructor(private readonly text: string) {
    this.root = this.parse();
    this.survey(this.root, 0);
    for (const name of this.variables) {
      this.changed.add(this.constants.get(name ?? ''));
      this.constants.delete(name ?? '');
    }
  }

  findList(): AnyNode {
    const list =
      this.lists.find((node) => childrenOf(node).some((item) => isLayer(this.follow(item)))) ?? this.lists[0];
    if (!list) throw this.fail(this.root, "there is no list in it; use devkit-parallax's list of layers.");
    return list;
  }

  isChanged({ start, end }: AnyNode): boolean {
    return [...this.changed].some((node) => node && node.start <= start && node.end >= end);
  }

  layersOutside(list: AnyNode): AnyNode[] {
    const inside = new Set(childrenOf(list).map((item) => this.follow(item)));
    return this.layers.filter((layer) => !inside.has(layer));
  }

  evaluate(node: AnyNode, depth: number): unknown {
    if (depth > MAX_DEPTH) throw tooDeep(lineAt(this.text, node.start));
    if (++this.values > MAX_VALUES) throw this.fail(node, 'it swells past a million values; write it out.', 'limit');
    const written = this.text.slice(node.start, Math.min(node.end, node.start + 60));
    const of = (child: AnyNode): unknown => this.evaluate(child, depth + 1);
    if (KNOWN.has(written)) return KNOWN.get(written);
    if (node.type === 'Literal' && !node.regex && !node.bigint) return node.value;
    if (node.type === 'TemplateLiteral') {
      const parts = node.quasis.flatMap(({ value }, n) => [
        value.cooked,
        node.expressions[n] ? of(node.expressions[n]) : '',
      ]);
      if (parts.every((part) => typeof part !== 'object' && String(part).length < MAX_STRING_LENGTH / parts.length))
        return parts.join('');
    }
    if (node.type === 'MemberExpression' && !node.computed && node.property.type === 'Identifier') {
      const [holder, key] = [of(node.object), node.property.name];
      if (isRecord(holder) && Object.hasOwn(holder, key)) return holder[key];
    }
    if (node.type === 'Identifier' && this.constants.has(node.name)) return of(this.follow(node));
    if (node.type === 'ArrayExpression') return node.elements.map((item) => (item ? of(item) : undefined));
    if (node.type === 'ObjectExpression') return this.objectOf(node.properties, of);
    const signed = node.type === 'UnaryExpression' && '+-'.includes(node.operator) && of(node.argument);
    if (typeof signed === 'number') return written.startsWith('-') ? 0 - signed : signed;
    if (node.type === 'BinaryExpression' && node.operator in ARITHMETIC) {
      const [a, b] = [of(node.left), of(node.right)];
      if (typeof a === 'number' && typeof b === 'number') return ARITHMETIC[node.operator](a, b);
      const isText = node.operator === '+' && typeof a === 'string' && typeof b !== 'object';
      if (isText && a.length < MAX_STRING_LENGTH) return `${a}${b}`;
    }
    throw this.fail(node, `got ${quote(written)}, and code is never run; write its value.`);
  }

  lineOf(list: AnyNode, keys: (string | number)[]): number {
    let node = list;
    for (const key of keys) {
      const items = childrenOf(this.follow(node));
      const child = typeof key === 'number' ? items[key] : items.find((entry) => keyOf(entry) === key);
      if (!child) break;
      node = child.type === 'Property' ? child.value : child;
    }
    return lineAt(this.text, node.start);
  }

  private objectOf(entries: AnyNode[], of: (node: AnyNode) => unknown): Record<string, unknown> {
    const values = new Map<string, unknown>();
    for (const entry of entries) {
      const key = keyOf(entry);
      if (key === undefined || entry.type !== 'Property')
        throw this.fail(entry, 'code is never run; write "key: value".');
      if (values.has(key)) throw this.fail(entry, `the key ${quote(key)} is there twice; keep one.`);
      values.set(key, of(entry.value));
    }
    return Object.fromEntries(values);
  }

  private follow(node: AnyNode): AnyNode {
    return (node.type === 'Identifier' && this.constants.get(node.name)) || node;
  }

  private survey(node: AnyNode, depth: number): void {
    if (depth > 2 * MAX_DEPTH) throw tooDeep(lineAt(this.text, node.start));
    if (node.type === 'ArrayExpression') this.lists.push(node);
    if (isLayer(node)) this.layers.push(node);
    if (node.type === 'AssignmentExpression') this.variables.add(variableOf(node.left));
    if (node.type === 'CallExpression' && node.callee.type === 'MemberExpression')
      this.variables.add(variableOf(node.callee));
    if (node.type === 'UpdateExpression') this.variables.add(variableOf(node.argument));
    if (node.type === 'VariableDeclarator' && node.id.type === 'Identifier' && node.init) {
      if (this.constants.has(node.id.name)) this.variables.add(node.id.name);
      this.constants.set(node.id.name, node.init);
    }
    for (const child of childrenOf(node)) this.survey(child, depth + 1);
  }

  private parse(): AnyNode {
    // Blank out devkit's non-standard import statement. A top-level object would parse as a block, so parse it as an
    // expression.
    const code = this.text.replace(/^[ \t]*import [\w. ]+;/gm, (line) => ' '.repeat(line.length));
    const options = { ecmaVersion: 'latest', allowImportExportEverywhere: true } as const;
    try {
      return /^\s*\{/.test(code) ? parseExpressionAt(code, 0, options) : parseScript(code, options);
    } catch (error) {
      const { pos = 0, message } = error as SyntaxError & { pos?: number };
      if (error instanceof RangeError || /stack space/i.test(message)) throw tooDeep(lineAt(code, pos));
      const cause = message
        .replace(/ \(\d+:\d+\)$/, '')
        .slice(0, 200)
        .toLowerCase();
      const isCut =
        code.slice(pos).trim() === '' || (/unterminated/.test(cause) && !code.trimEnd().includes('\n', pos));
      throw fileError(
        lineAt(code, pos),
        isCut
          ? 'the config ends too early; the file may be cut off.'
          : `not JSON or JavaScript (${cause}); mend it there.`,
      );
    }
  }

  private fail(node: AnyNode, problem: string, code?: 'limit'): ParallaxError {
    return fileError(lineAt(this.text, node.start), problem, code);
  }
}
