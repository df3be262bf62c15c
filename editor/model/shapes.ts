import sceneSchema from '../../scene.schema.json';
import { isRecord } from '../../src/formats/reading/json.js';
import type { LayerKind } from './layers.js';

/*
 * Simplifies the scene's JSON Schema into value specs. A `ValueSpec` says what kind of value an option takes, such as a
 * number, a colour or a list. The inspector picks a control by it, and the JSON editor offers completions from it.
 */

interface Schema {
  $ref?: string;
  anyOf?: Schema[];
  type?: string;
  const?: Choice;
  enum?: Choice[];
  pattern?: string;
  minimum?: number;
  maximum?: number;
  exclusiveMinimum?: number;
  items?: Schema;
  minItems?: number;
  maxItems?: number;
  properties?: Record<string, Schema>;
  required?: string[];
  default?: unknown;
  description?: string;
}

export type Choice = string | number | boolean;

export interface NumberShape {
  type: 'number';
  min: number;
  max: number;
  /** True if the value must be greater than `min`, not equal to it. */
  isAbove: boolean;
  isWhole: boolean;
  takesRange: boolean;
}

export interface ObjectShape {
  type: 'object';
  fields: Field[];
}

export type Shape =
  | NumberShape
  | ObjectShape
  | { type: 'flag' | 'color' | 'text' }
  | { type: 'choice'; choices: Choice[] }
  | { type: 'pair'; axis: Shape; fallback: unknown }
  | { type: 'list'; item: Shape; least: number }
  | { type: 'either'; forms: Shape[] };

export interface Field {
  key: string;
  shape: Shape;
  help?: string;
  fallback?: unknown;
  isRequired?: boolean;
}

const ROOT = sceneSchema as unknown as Schema & { $defs: Record<string, Schema> };

function formsOf(schema: Schema): Schema[] {
  if (schema.$ref) return formsOf(ROOT.$defs[schema.$ref.slice('#/$defs/'.length)]);
  // On an object schema, `anyOf` only says which keys go together. It does not list alternative forms.
  return schema.anyOf && !schema.type ? schema.anyOf.flatMap(formsOf) : [schema];
}

function shapeOf(schema: Schema): Shape {
  const forms = formsOf(schema);
  const axis = forms.find(({ properties = {} }) => Object.keys(properties).join() === 'x,y')?.properties?.x;
  if (axis && forms.length > 1) return { type: 'pair', axis: shapeOf(axis), fallback: axis.default };
  const isColor = forms.some(({ pattern }) => pattern?.startsWith('^#'));
  const isRange = (form: Schema): boolean => form.minItems === 2 && form.maxItems === 2;
  const choices = forms.flatMap((form) => form.enum ?? form.const ?? []);
  const hasFlag = forms.some(({ type }) => type === 'boolean');
  const shapes = forms.flatMap((form): Shape | Shape[] => {
    if (form.enum || form.const !== undefined || isRange(form)) return [];
    if (form.type === 'boolean') return choices.length > 0 ? [] : { type: 'flag' };
    if (form.type === 'string') return { type: form.pattern ? 'color' : 'text' };
    if (form.type === 'array') return { type: 'list', item: shapeOf(form.items ?? {}), least: form.minItems ?? 0 };
    if (form.type === 'object') return { type: 'object', fields: fieldsOf(form) };
    if (isColor) return [];
    const [min, max] = [form.minimum ?? -Infinity, form.maximum ?? Infinity];
    return {
      type: 'number',
      min,
      max,
      isAbove: form.exclusiveMinimum !== undefined,
      isWhole: form.type === 'integer',
      takesRange: forms.some(isRange),
    };
  });
  if (choices.length > 0) shapes.push({ type: 'choice', choices: [...(hasFlag ? [false, true] : []), ...choices] });
  return shapes.length === 1 ? shapes[0] : { type: 'either', forms: shapes };
}

function fieldsOf({ properties = {}, required = [] }: Schema): Field[] {
  return Object.entries(properties).map(([key, schema]) => ({
    key,
    shape: shapeOf(schema),
    help: schema.description,
    fallback: isRecord(schema.default) ? undefined : schema.default,
    isRequired: required.includes(key),
  }));
}

export const SCENE_FIELDS = fieldsOf(formsOf(ROOT)[0]);

const LAYER_FIELDS = new Map(
  formsOf(ROOT.$defs.layers.items as Schema).map((layer) => [layer.properties?.kind.const, fieldsOf(layer)]),
);

export const KINDS = [...LAYER_FIELDS.keys()] as LayerKind[];

export function layerFields(kind: unknown): Field[] {
  return LAYER_FIELDS.get((kind ?? 'tile') as Choice) ?? [];
}

export function pieceFields(kind: LayerKind): Field[] {
  return fieldsIn(innerShapes(layerFields(kind).find(({ key }) => key === 'pieces')?.shape, 0)[0]);
}

/** The fields that a value with this spec may have. */
export function fieldsIn(shape: Shape | undefined): Field[] {
  if (shape?.type === 'either') return shape.forms.flatMap(fieldsIn);
  if (shape?.type === 'pair') return ['x', 'y'].map((key) => ({ key, shape: shape.axis, fallback: shape.fallback }));
  return shape?.type === 'object' ? shape.fields : [];
}

/** The specs of the child at `key`, in a value with this spec. */
export function innerShapes(shape: Shape | undefined, key: string | number): Shape[] {
  if (shape?.type === 'either') return shape.forms.flatMap((form) => innerShapes(form, key));
  if (typeof key === 'number') return shape?.type === 'list' ? [shape.item] : [];
  return fieldsIn(shape).flatMap((field) => (field.key === key ? field.shape : []));
}

export function fits(shape: Shape, value: unknown): boolean {
  if (shape.type === 'choice') return shape.choices.includes(value as Choice);
  if (shape.type === 'either') return shape.forms.some((form) => fits(form, value));
  if (Array.isArray(value)) return shape.type === 'list' || shape.type === 'number';
  const types = {
    flag: 'boolean',
    color: 'string number',
    text: 'string',
    number: 'number',
    object: 'object',
    pair: 'object number',
    list: '',
  };
  return types[shape.type].includes(typeof value);
}
