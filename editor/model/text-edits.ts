import { createScanner, findNodeAtLocation, type Node, parseTree } from 'jsonc-parser';
import { imageNamesIn, prettyJson } from '../../cli/scene-text.js';

/* Changes to a JSON text that leave the rest of it, comments and layout included, as it is. */

export type Path = readonly (string | number)[];

const COMMA = 5;
/** A new option goes before these, where it can be seen. */
const LONG_LISTS = ['layers', 'pieces', 'cells'];

function treeOf(text: string): Node {
  return parseTree(text, [], { allowTrailingComma: true }) as Node;
}

export function nodeAt(text: string, path: Path): Node | undefined {
  return findNodeAtLocation(treeOf(text), [...path]);
}

function splice(text: string, from: number, to: number, insert = ''): string {
  return text.slice(0, from) + insert + text.slice(to);
}

const endOf = ({ offset, length }: Node): number => offset + length;

function indentAt(text: string, offset: number): string {
  return /^[ \t]*/.exec(text.slice(text.lastIndexOf('\n', offset - 1) + 1, offset))?.[0] ?? '';
}

function written(value: unknown, indent: string, key: string | number | undefined): string {
  // A grid's rows are known by their key.
  const json =
    key === 'cells' ? prettyJson({ cells: value }).replace(/^\{\s*"cells": |\s*\}$/g, '') : prettyJson(value);
  return json.replaceAll('\n', `\n${indent}`);
}

/** Sets the value at a path whose parent is there, or with undefined removes it. One past a list's end appends. */
export function withValue(text: string, path: Path, value: unknown): string {
  const node = nodeAt(text, path);
  if (value === undefined) return node ? without(text, node.parent?.type === 'property' ? node.parent : node) : text;
  if (!node) return withInserted(text, path, value);
  return splice(text, node.offset, endOf(node), written(value, indentAt(text, node.offset), path.at(-1)));
}

/** Adds a key to an object, or an item to a list before the one at that index. */
export function withInserted(text: string, path: Path, value: unknown): string {
  const key = path.at(-1);
  const holder = nodeAt(text, path.slice(0, -1)) as Node;
  const items = holder.children ?? [];
  const outer = indentAt(text, holder.offset);
  const isTall =
    items.length > 0 ? text.slice(holder.offset, items[0].offset).includes('\n') : typeof value === 'object';
  const indent = !isTall ? outer : items.length > 0 ? indentAt(text, items[0].offset) : `${outer}  `;
  const gap = isTall ? `\n${indent}` : ' ';
  const item = (typeof key === 'string' ? `${JSON.stringify(key)}: ` : '') + written(value, indent, key);
  if (items.length === 0)
    return splice(text, holder.offset + 1, holder.offset + 1, isTall ? `${gap}${item}\n${outer}` : item);
  const next =
    typeof key === 'number' ? items[key] : items.find(({ children }) => LONG_LISTS.includes(children?.[0].value));
  if (next) return splice(text, next.offset, next.offset, `${item},${gap}`);
  const end = endOf(items[items.length - 1]);
  // A comment at the end of the last line stays on that line.
  const comment = /^[ \t]*\/\/.*/.exec(text.slice(end, end + 500))?.[0] ?? '';
  return splice(text, end, end + comment.length, `,${comment}${comment ? `\n${indent}` : gap}${item}`);
}

function commaAfter(text: string, node: Node): number | undefined {
  const scanner = createScanner(text, true);
  scanner.setPosition(endOf(node));
  return scanner.scan() === COMMA ? scanner.getTokenOffset() : undefined;
}

function without(text: string, node: Node): string {
  const items = node.parent?.children ?? [];
  const index = items.indexOf(node);
  const own = commaAfter(text, node);
  if (own !== undefined) {
    const rest = splice(text, own, own + 1);
    return splice(
      rest,
      node.offset,
      endOf(node) + (/^\s*/.exec(rest.slice(endOf(node), endOf(node) + 500))?.[0].length ?? 0),
    );
  }
  const before = text.slice(0, node.offset).trimEnd();
  // Joined to a line that ends in a comment, what follows would become part of that.
  const from = /\/\/.*$/.test(before.slice(before.lastIndexOf('\n') + 1)) ? node.offset : before.length;
  const rest = splice(text, from, endOf(node));
  const comma = index > 0 ? commaAfter(text, items[index - 1]) : undefined;
  return comma === undefined ? rest : splice(rest, comma, comma + 1);
}

/** @param order for each place in the list, the index of the item that goes there */
export function withOrder(text: string, path: Path, order: readonly number[]): string {
  const items = nodeAt(text, path)?.children ?? [];
  const moved = (n: number): string => text.slice(items[order[n]].offset, endOf(items[order[n]]));
  return items.reduceRight((result, item, n) => splice(result, item.offset, endOf(item), moved(n)), text);
}

/** A bare list of layers as a whole scene, which can hold a seed and a screen. */
export function asWholeScene(text: string): string {
  const root = treeOf(text);
  if (root.type !== 'array') return text;
  const list = text.slice(root.offset, endOf(root)).replaceAll('\n', '\n  ');
  return splice(text, root.offset, endOf(root), `{\n  "version": 1,\n  "layers": ${list}\n}`);
}

export function withImagesRenamed(text: string, rename: (name: string) => string): string {
  let [result, from] = ['', 0];
  for (const { name, offset, length } of imageNamesIn(text)) {
    const next = rename(name);
    if (next === name) continue;
    result += text.slice(from, offset) + JSON.stringify(next);
    from = offset + length;
  }
  return result + text.slice(from);
}
