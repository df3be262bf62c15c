import { HUGE } from '../../../config/values.js';
import { type Point, perAxis } from '../../../math/geometry.js';
import { GodotNode } from '../tree.js';
import { refuse, type Tokens } from './statements.js';
import {
  asQuantity,
  asType,
  calculate,
  combine,
  constantIn,
  DELTA,
  numberOf,
  type Quantity,
  type ScriptValue,
  type Sum,
  unknown,
  vectorOf,
} from './values.js';

/** How fast a script changes one of a node's offsets, px/s. */
export interface Scroll {
  node: GodotNode;
  property: string;
  rate: Point;
}

/** The offsets that a script may scroll, by the type of node that has them. */
const OFFSETS = new Map([
  ['parallaxlayer', ['motion_offset']],
  ['parallaxbackground', ['scroll_offset', 'scroll_base_offset']],
  ['parallax2d', ['scroll_offset']],
]);
/** The scales that a script may read, likewise. */
const SCALES = new Map([
  ['parallaxlayer', 'motion_scale'],
  ['parallaxbackground', 'scroll_base_scale'],
  ['parallax2d', 'scroll_scale'],
]);
const DIRECTIONS = new Map<string, Point>([
  ['ZERO', { x: 0, y: 0 }],
  ['ONE', { x: 1, y: 1 }],
  ['LEFT', { x: -1, y: 0 }],
  ['RIGHT', { x: 1, y: 0 }],
  ['UP', { x: 0, y: -1 }],
  ['DOWN', { x: 0, y: 1 }],
]);
const AXES = ['x', 'y'];

/** One of a node's offsets during a frame. */
interface Offset {
  node: GodotNode;
  property: string;
  before: Sum[];
  now: Sum[];
}

/** A value in an expression. If it is an offset or one axis of it, `store` assigns to that. */
interface Operand {
  value: ScriptValue;
  store?: (parts: Sum[]) => void;
}

/** The variables of a script or of one function, and what its statements do to the offsets. */
export class Scope {
  private readonly offsets: Offset[] = [];

  /** @param variables one that is declared but has no value that we know is undefined */
  constructor(
    private readonly self: GodotNode,
    readonly variables = new Map<string, ScriptValue | undefined>(),
  ) {}

  /** What the statements so far have added to each offset in a second. It refuses any other change. */
  scrolls(): Scroll[] {
    return this.offsets.map(({ node, property, before, now }) => {
      const rate = perAxis((axis) => {
        const n = AXES.indexOf(axis);
        const change = new Map(combine(now[n], '-', before[n]));
        const perSecond = change.get(DELTA) ?? 0;
        change.delete(DELTA);
        return constantIn(change) === 0 && Math.abs(perSecond) <= HUGE ? perSecond : refuse();
      });
      return { node, property, rate };
    });
  }

  /** Follows a statement that assigns to an offset. */
  assign(tokens: Tokens): void {
    const { value, store = refuse() } = this.operand(tokens);
    const operator = tokens.take('=', '+=', '-=') ?? refuse();
    const given = this.expression(tokens);
    const result = operator === '=' ? given : calculate(value, operator[0], given);
    store(asQuantity(result, asQuantity(value).parts.length).parts);
  }

  expression(tokens: Tokens): ScriptValue {
    let value = this.product(tokens);
    for (let sign = tokens.take('+', '-'); sign; sign = tokens.take('+', '-'))
      value = calculate(value, sign, this.product(tokens));
    return tokens.take('as') ? asType(value, tokens.name()) : value;
  }

  private product(tokens: Tokens): ScriptValue {
    let value = this.signed(tokens);
    for (let operator = tokens.take('*', '/'); operator; operator = tokens.take('*', '/'))
      value = calculate(value, operator, this.signed(tokens));
    return value;
  }

  private signed(tokens: Tokens): ScriptValue {
    const sign = tokens.take('+', '-');
    if (!sign) return this.operand(tokens).value;
    return calculate(numberOf(sign === '-' ? -1 : 1, true), '*', this.signed(tokens));
  }

  private operand(tokens: Tokens): Operand {
    let operand = this.primary(tokens);
    while (tokens.take('.')) operand = this.member(operand, tokens);
    return operand;
  }

  private primary(tokens: Tokens): Operand {
    const digits = tokens.takeLike(/^\.?\d/)?.replaceAll('_', '');
    if (digits) return { value: numberOf(Number(digits), /^\d+$/.test(digits)) };
    const path = tokens.takeLike(/^\$/)?.slice(1);
    if (path !== undefined) return { value: nodeAt(this.self, path || textIn(tokens)) };
    if (tokens.take('self')) return { value: this.self };
    if (tokens.take('Vector2')) return { value: this.vector(tokens) };
    const type = tokens.take('float', 'int');
    if (type || tokens.next === '(') {
      tokens.expect('(');
      const value = asType(this.expression(tokens), type);
      tokens.expect(')');
      return { value };
    }
    return this.member({ value: this.self }, tokens);
  }

  private vector(tokens: Tokens): Quantity {
    if (tokens.take('.')) return vectorOf(DIRECTIONS.get(tokens.name()) ?? refuse());
    tokens.expect('(');
    if (tokens.take(')')) return vectorOf({ x: 0, y: 0 });
    const x = asQuantity(this.expression(tokens), 1);
    tokens.expect(',');
    const y = asQuantity(this.expression(tokens), 1);
    tokens.take(',');
    tokens.expect(')');
    return { parts: [...x.parts, ...y.parts] };
  }

  private member({ value, store }: Operand, tokens: Tokens): Operand {
    if (value instanceof GodotNode) return this.property(value, tokens);
    const { parts } = asQuantity(value, 2);
    if (tokens.take('normalized')) {
      tokens.expect('(', ')');
      const [x, y] = parts.map(constantIn);
      return { value: calculate(value, '/', numberOf(Math.hypot(x, y) || 1)) };
    }
    const axis = AXES.indexOf(tokens.take(...AXES) ?? refuse());
    return {
      value: { parts: [parts[axis]] },
      store: store && (([part]) => store(parts.map((old, n) => (n === axis ? part : old)))),
    };
  }

  private property(node: GodotNode, tokens: Tokens): Operand {
    const name = tokens.name();
    if (node === this.self && this.variables.has(name)) return { value: this.variables.get(name) ?? refuse() };
    if (name === 'get_node') {
      tokens.expect('(');
      const value = nodeAt(node, textIn(tokens));
      tokens.expect(')');
      return { value };
    }
    if (name === SCALES.get(node.type)) return { value: vectorOf(node.vector(name, 1)) };
    if (!OFFSETS.get(node.type)?.includes(name)) refuse();
    const offset = this.offsetOf(node, name);
    return { value: { parts: offset.now }, store: (parts) => Object.assign(offset, { now: parts }) };
  }

  private offsetOf(node: GodotNode, property: string): Offset {
    const known = this.offsets.find((offset) => offset.node === node && offset.property === property);
    if (known) return known;
    const before = AXES.map((axis) => unknown(`${node.path}:${property}:${axis}`));
    const offset = { node, property, before, now: before };
    this.offsets.push(offset);
    return offset;
  }
}

function textIn(tokens: Tokens): string {
  return (tokens.takeLike(/^["']./) ?? refuse()).slice(1, -1);
}

function nodeAt(from: GodotNode, path: string): GodotNode {
  let node = from;
  for (const step of path.split('/'))
    node = (step === '.' ? node : step === '..' ? node.parent : node.child(step)) ?? refuse();
  return node;
}
