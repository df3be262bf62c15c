import { createScanner, findNodeAtLocation, getNodePath, type Node, parseTree } from 'jsonc-parser';
import { imagePlacesIn, type NamedAt } from '../../common/image-names.js';
import { prettyJson } from '../../common/pretty-json.js';
import { sheetPlacesIn } from '../../common/sheet-files.js';
import { asJson } from '../../src/formats/scene/as-json.js';

/* Edits to a JSON text that preserve the rest of the text, including its comments and layout. */

export type Path = readonly (string | number)[];

// Token kinds of jsonc-parser's scanner.
const COMMA = 5;
const LINE_BREAK = 14;
const SPACE = 15;
const END = 17;
/** A new option is inserted before these long lists, where it is easy to see. */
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

/** The offset at which a list item starts, including any comment lines directly above it. */
function startOf(text: string, node: Node): number {
  const { parent } = node;
  if (parent?.type !== 'array') return node.offset;
  const before = parent.children?.[parent.children.indexOf(node) - 1];
  const from = before ? endOf(before) : parent.offset + 1;
  const scanner = createScanner(text.slice(from, node.offset));
  let isOwnLine = false;
  for (let token = scanner.scan(); token !== END; token = scanner.scan()) {
    if (token === COMMA) isOwnLine = false;
    else if (token === LINE_BREAK) isOwnLine = true;
    else if (
      token !== SPACE &&
      isOwnLine &&
      (!before || from + scanner.getTokenOffset() > (commaAfter(text, before) ?? 0))
    )
      return from + scanner.getTokenOffset();
  }
  return node.offset;
}

/** The range from after an item and its comma to the end of the line. Undefined if it holds more than a comment. */
function lineTailOf(text: string, node: Node): [from: number, to: number] | undefined {
  const match = /^([ \t]*,)?([ \t]*(\/\/.*)?)\n/.exec(text.slice(endOf(node), endOf(node) + 2000));
  const from = endOf(node) + (match?.[1]?.length ?? 0);
  return match ? [from, from + match[2].length] : undefined;
}

function indentAt(text: string, offset: number): string {
  return /^[ \t]*/.exec(text.slice(text.lastIndexOf('\n', offset - 1) + 1, offset))?.[0] ?? '';
}

function formatValue(value: unknown, indent: string, key: string | number | undefined): string {
  // prettyJson recognises a grid's rows by the key "cells", so format them under that key.
  const json =
    key === 'cells' ? prettyJson({ cells: value }).replace(/^\{\s*"cells": |\s*\}$/g, '') : prettyJson(value);
  return json.replaceAll('\n', `\n${indent}`);
}

/**
 * Sets the value at a path, or removes it if `value` is undefined. The parent must exist. An index one past the end of
 * a list appends.
 */
export function withValue(text: string, path: Path, value: unknown): string {
  const node = nodeAt(text, path);
  if (value === undefined)
    return node ? withoutNode(text, node.parent?.type === 'property' ? node.parent : node) : text;
  if (!node) return withInserted(text, path, value);
  return splice(text, node.offset, endOf(node), formatValue(value, indentAt(text, node.offset), path.at(-1)));
}

/** Adds a key to an object, or inserts an item into a list at the path's index. */
export function withInserted(text: string, path: Path, value: unknown): string {
  const key = path.at(-1);
  const holder = nodeAt(text, path.slice(0, -1)) as Node;
  const items = holder.children ?? [];
  const outer = indentAt(text, holder.offset);
  const isMultiline =
    items.length > 0 ? text.slice(holder.offset, items[0].offset).includes('\n') : typeof value === 'object';
  const indent = !isMultiline ? outer : items.length > 0 ? indentAt(text, items[0].offset) : `${outer}  `;
  const gap = isMultiline ? `\n${indent}` : ' ';
  const item = (typeof key === 'string' ? `${JSON.stringify(key)}: ` : '') + formatValue(value, indent, key);
  if (items.length === 0)
    return splice(text, holder.offset + 1, holder.offset + 1, isMultiline ? `${gap}${item}\n${outer}` : item);
  const next =
    typeof key === 'number' ? items[key] : items.find(({ children }) => LONG_LISTS.includes(children?.[0].value));
  if (next) return splice(text, startOf(text, next), startOf(text, next), `${item},${gap}`);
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

function withoutNode(text: string, node: Node): string {
  // Remove the item's comments along with the item.
  const [start, [tail, tailEnd] = [0, 0]] = [
    startOf(text, node),
    node.parent?.type === 'array' ? lineTailOf(text, node) : undefined,
  ];
  if (start < node.offset || tailEnd > tail) {
    const bare = splice(splice(text, tail, tailEnd), start, node.offset);
    return withoutNode(bare, nodeAt(bare, getNodePath(node)) as Node);
  }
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
  // If the previous line ends in a comment, keep the line break, or what follows would be commented out.
  const from = /\/\/.*$/.test(before.slice(before.lastIndexOf('\n') + 1)) ? node.offset : before.length;
  const rest = splice(text, from, endOf(node));
  const comma = index > 0 ? commaAfter(text, items[index - 1]) : undefined;
  return comma === undefined ? rest : splice(rest, comma, comma + 1);
}

/** @param order for each place in the list, the index of the item that goes there */
export function withOrder(text: string, path: Path, order: readonly number[]): string {
  const items = nodeAt(text, path)?.children ?? [];
  const tails = items.map((item) => lineTailOf(text, item));
  const spansOf = (n: number): number[][] => [
    [startOf(text, items[n]), endOf(items[n])],
    ...(tails.includes(undefined) ? [] : [tails[n] as number[]]),
  ];
  const moves = items.flatMap((_, n) => spansOf(n).map((span, i) => [...span, ...spansOf(order[n])[i]]));
  return moves.reduceRight((result, [from, to, start, end]) => splice(result, from, to, text.slice(start, end)), text);
}

/** Wraps a plain list of layers in a scene object, so that it can hold a `seed` and a `screen`. */
export function asWholeScene(text: string): string {
  const root = treeOf(text);
  if (root.type !== 'array') return text;
  const list = text.slice(root.offset, endOf(root)).replaceAll('\n', '\n  ');
  return splice(text, root.offset, endOf(root), `{\n  "version": 1,\n  "layers": ${list}\n}`);
}

type Rename = (name: string) => string;

export function withImagesRenamed(written: string, rename: Rename): string {
  return withRenamed(written, imagePlacesIn, rename);
}

export function withSheetsRenamed(written: string, rename: Rename): string {
  return withRenamed(written, sheetPlacesIn, rename);
}

function withRenamed(written: string, placesIn: (text: string) => NamedAt[], rename: Rename): string {
  const text = asJson(written);
  let [result, from] = ['', 0];
  for (const { name, offset, length } of placesIn(text)) {
    const next = rename(name);
    if (next === name) continue;
    result += text.slice(from, offset) + JSON.stringify(next);
    from = offset + length;
  }
  return from === 0 ? written : result + text.slice(from);
}
