import type { GodotNode } from '../tree.js';
import { isCall } from '../tscn.js';
import { Scope, type Scroll } from './scope.js';
import { NotSteady, refuse, type Statement, Tokens } from './statements.js';
import { asQuantity, asType, DELTA, numberOf, type ScriptValue, unknown, vectorOf } from './values.js';

/** What a script may extend, besides its node's own type. Any other class has a script of its own. */
const BASE_CLASSES = ['Node', 'Node2D', 'CanvasItem', 'CanvasLayer', 'Control'];
const EACH_FRAME = ['_process', '_physics_process'];
/** Annotations that change only what Godot's editor shows. */
const FOR_THE_EDITOR = /^(@?tool|@icon|@warning_ignore\w*|@export_(category|group|subgroup))$/;

interface ScriptFunction {
  name: string;
  parameter?: string;
  body: Tokens[];
}

/** A `var` or `const`, read as far as its value. */
interface Declaration {
  name: string;
  type?: string;
  /** The tokens of its value, if it has one. */
  value?: Tokens;
}

/** What a node's script adds to offsets each second. Undefined unless that is all that the script does. */
export function steadyScrollsOf(node: GodotNode, statements: readonly Statement[]): Scroll[] | undefined {
  try {
    const scrolls = new ScriptReader(node).read(statements);
    return scrolls.length > 0 ? scrolls : undefined;
  } catch (error) {
    if (error instanceof NotSteady) return undefined;
    throw error;
  }
}

class ScriptReader {
  private readonly members: Scope;
  private readonly functions: ScriptFunction[] = [];
  /** By their names in lower case, as the scene's keys are. */
  private readonly exported = new Map<string, Declaration>();
  private readonly onReady: Declaration[] = [];
  /** Annotations apply to the next declaration, which may be on a later line. */
  private marks: { isExported?: boolean; isOnReady?: boolean; hint?: string } = {};

  constructor(private readonly node: GodotNode) {
    this.members = new Scope(node);
  }

  read(statements: readonly Statement[]): Scroll[] {
    for (const { tokens, isIndented } of statements) {
      if (isIndented) (this.functions.at(-1) ?? refuse()).body.push(new Tokens(tokens));
      else this.readTopLevel(new Tokens(tokens));
    }
    // Godot gives variables their first values, then the scene's, and then those that wait for the node to be ready.
    for (const [key, declaration] of this.exported) if (this.node.has(key)) this.override(key, declaration);
    for (const declaration of this.onReady) define(this.members, declaration);
    // A variable that holds an offset keeps its first value, while a function's would follow it.
    if (this.members.scrolls().length > 0) refuse();
    return this.functions.flatMap((each) => this.follow(each));
  }

  private readTopLevel(tokens: Tokens): void {
    for (;;) {
      const mark = tokens.takeLike(/^(@\w+|export|onready|tool)$/);
      if (!mark) break;
      const [hint] = tokens.hints();
      if (FOR_THE_EDITOR.test(mark)) continue;
      if (/^@?onready$/.test(mark)) this.marks.isOnReady = true;
      else if (mark === 'export') Object.assign(this.marks, { isExported: true, hint });
      else if (mark.startsWith('@export')) this.marks.isExported = true;
      else refuse();
    }
    if (tokens.take('var', 'const')) this.readMember(tokens);
    else if (tokens.take('func')) this.readFunction(tokens);
    else {
      if (tokens.take('class_name')) tokens.name();
      const base = tokens.take('extends') && tokens.name();
      if (base && base !== this.node.typeName && !BASE_CLASSES.includes(base)) refuse();
      tokens.end();
    }
  }

  private readMember(tokens: Tokens): void {
    const { isExported, isOnReady, hint } = this.marks;
    this.marks = {};
    const declaration = declarationIn(tokens);
    declaration.type ??= hint;
    if (isExported) {
      const key = declaration.name.toLowerCase();
      if (this.exported.has(key)) refuse();
      this.exported.set(key, declaration);
    }
    if (isOnReady) this.onReady.push(declaration);
    else define(this.members, declaration);
  }

  private readFunction(tokens: Tokens): void {
    const name = tokens.name();
    const [parameter] = tokens.hints();
    if (tokens.take('->')) tokens.name();
    tokens.expect(':');
    this.functions.push({ name, parameter, body: tokens.next === '' ? [] : [tokens] });
  }

  /** Gives an exported variable the value that the scene has for it. */
  private override(key: string, { name, type }: Declaration): void {
    const { variables } = this.members;
    const [given, first] = [this.node.value(key), variables.get(name)];
    let value: ScriptValue | undefined;
    if (typeof given === 'number')
      value = numberOf(given, Number.isInteger(given) && first !== undefined && asQuantity(first).isInteger);
    else if (isCall(given) && given.name === 'vector2') value = vectorOf(this.node.vector(key, 0));
    variables.set(name, value && asType(value, type));
  }

  private follow({ name, parameter, body }: ScriptFunction): Scroll[] {
    const scope = new Scope(this.node, new Map(this.members.variables));
    if (parameter) scope.variables.set(parameter, { parts: [unknown(DELTA)] });
    for (const tokens of body) {
      if (tokens.take('set_process', 'set_physics_process')) tokens.expect('(', 'true', ')');
      else if (tokens.take('pass')) tokens.end();
      else if (!EACH_FRAME.includes(name)) refuse();
      else if (tokens.take('var', 'const')) define(scope, declarationIn(tokens));
      else scope.assign(tokens);
      tokens.end();
    }
    return scope.scrolls();
  }
}

function declarationIn(tokens: Tokens): Declaration {
  const name = tokens.name();
  const type = tokens.take(':') && tokens.next !== '=' ? tokens.name() : undefined;
  if (tokens.take('=', ':=')) return { name, type, value: tokens };
  tokens.end();
  return { name, type };
}

function define(scope: Scope, { name, type, value }: Declaration): void {
  // A flag or a text cannot be part of a speed, but declaring one does nothing.
  const isOther = value?.takeLike(/^(true$|false$|null$|["'].)/) !== undefined;
  const given = isOther ? undefined : value ? scope.expression(value) : zeroOf(type);
  value?.end();
  scope.variables.set(name, given && asType(given, type));
}

/** The value of a variable that is declared without one. */
function zeroOf(type: string | undefined): ScriptValue | undefined {
  if (type === 'Vector2') return vectorOf({ x: 0, y: 0 });
  return type === 'int' || type === 'float' ? numberOf(0) : undefined;
}
