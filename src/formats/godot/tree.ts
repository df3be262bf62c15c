import { HUGE } from '../../config/values.js';
import { quote } from '../../errors.js';
import type { Point, Rect } from '../../math/geometry.js';
import { MAX_DEPTH } from '../reading/decode.js';
import { type Rgba, WHITE } from '../reading/import.js';
import { type Call, parseTscn, type Section, type Value } from './tscn.js';

const isCall = (value: Value | undefined): value is Call => typeof value === 'object' && value !== null;
const isNumber = (value: Value): value is number => typeof value === 'number' && Math.abs(value) <= HUGE;

/** A node or a resource, with its properties read as the types they must have. Godot leaves defaults out of a file. */
export class GodotObject {
  readonly children: GodotObject[] = [];
  /** As written, and in lower case. */
  readonly typeName: string;
  readonly type: string;
  /** A node's path from the root, as warnings name it. */
  path = '';

  constructor(
    readonly section: Section,
    private readonly resources: Map<string, GodotObject>,
  ) {
    this.typeName = this.header('type') ?? '';
    this.type = this.typeName.toLowerCase();
  }

  header(key: string): string | undefined {
    const value = this.section.header.get(key);
    return typeof value === 'string' || typeof value === 'number' ? String(value) : undefined;
  }

  has(key: string): boolean {
    return (this.section.values.get(key) ?? null) !== null;
  }

  number(key: string, fallback: number): number {
    const value = this.section.values.get(key) ?? fallback;
    if (!isNumber(value)) throw this.section.fail(key, `${key} is not a number; write one such as 0.5.`);
    return value;
  }

  flag(key: string, fallback: boolean): boolean {
    const value = this.section.values.get(key) ?? fallback;
    if (typeof value !== 'boolean') throw this.section.fail(key, `${key} is not a flag; write true or false.`);
    return value;
  }

  vector(key: string, fallback: number): Point {
    const [x, y] = this.numbers(key, 'Vector2', 2) ?? [fallback, fallback];
    return { x, y };
  }

  rect(key: string): Rect {
    const [x, y, width, height] = this.numbers(key, 'Rect2', 4) ?? [0, 0, 0, 0];
    return { x, y, width, height };
  }

  color(key: string): Rgba {
    const [red, green, blue, alpha] = this.numbers(key, 'Color', 4) ?? WHITE;
    return [red, green, blue, alpha];
  }

  resource(key: string): GodotObject | undefined {
    if (!this.has(key)) return undefined;
    const value = this.section.values.get(key);
    const resource = isCall(value) ? this.resources.get(`${value.name} ${value.args[0]}`) : undefined;
    if (!resource)
      throw this.section.fail(
        key,
        `${key} names a resource that the file does not list; save the scene again from Godot.`,
      );
    return resource;
  }

  private numbers(key: string, type: string, count: number): number[] | undefined {
    if (!this.has(key)) return undefined;
    const value = this.section.values.get(key);
    if (
      isCall(value) &&
      value.name.startsWith(type.toLowerCase()) &&
      value.args.length === count &&
      value.args.every(isNumber)
    )
      return value.args;
    throw this.section.fail(
      key,
      `${key} is not a ${type} of ${count} numbers; write them with decimal points, not commas.`,
    );
  }
}

export interface GodotScene {
  /** 2 for Godot 3; 3 or 4 for Godot 4. */
  format: number;
  root: GodotObject;
}

export function readGodotScene(text: string): GodotScene {
  const sections = parseTscn(text);
  const format = sections[0].header.get('format');
  if (format !== 2 && format !== 3 && format !== 4) {
    throw sections[0].fail(null, `format ${quote(format)} is not supported; save the scene with Godot 3 or 4.`);
  }
  const resources = new Map<string, GodotObject>();
  const nodes = new Map<string, GodotObject>();
  for (const section of sections) {
    const item = new GodotObject(section, resources);
    if (section.tag === 'node') addNode(nodes, item);
    else if (section.tag.endsWith('_resource'))
      resources.set(`${section.tag.replace('_', '')} ${item.header('id')}`, item);
  }
  const root = nodes.get('.');
  if (!root)
    throw sections[sections.length - 1].fail(null, 'the scene ends before its first node; the file may be cut off.');
  return { format, root };
}

function addNode(nodes: Map<string, GodotObject>, node: GodotObject): void {
  const { section } = node;
  const name = node.header('name');
  const parentPath = node.header('parent');
  if (!name) throw section.fail(null, 'a node has no name; save the scene again from Godot.');
  if (parentPath === undefined) {
    if (nodes.has('.')) throw section.fail(null, `${quote(name)} is a second root; give it a parent.`);
    node.path = name;
    nodes.set('.', node);
    return;
  }
  const steps = parentPath === '.' ? [] : parentPath.split('/', MAX_DEPTH);
  if (steps.length + 2 > MAX_DEPTH)
    throw section.fail(null, `nested more than ${MAX_DEPTH} deep; flatten the scene.`, 'limit');
  node.path = [...steps, name].join('/');
  // Nodes inside an instanced scene are listed only where they were changed, so a parent may be missing below one.
  let parent = nodes.get(parentPath);
  while (!parent && steps.length > 0) {
    steps.pop();
    const ancestor = nodes.get(steps.join('/') || '.');
    if (ancestor?.type === '') parent = ancestor;
    else if (ancestor) break;
  }
  if (!parent)
    throw section.fail(
      null,
      `the parent ${quote(parentPath)} of ${quote(name)} is not in the scene; save it again from Godot.`,
    );
  parent.children.push(node);
  nodes.set(node.path, node);
}
