import sceneSchema from '../../scene.schema.json';
import { isRecord } from '../../src/formats/reading/json.js';
import type { LayerKind } from '../editing/layers.js';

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
  additionalProperties?: Schema | boolean;
  required?: string[];
  default?: unknown;
  description?: string;
}

export type Choice = string | number | boolean;

export interface NumberSpec {
  type: 'number';
  min: number;
  max: number;
  /** True if the value must be greater than `min`, not equal to it. */
  excludesMin: boolean;
  isWhole: boolean;
  takesRange: boolean;
}

export interface ObjectSpec {
  type: 'object';
  fields: Field[];
  /** For an object whose keys the user chooses, such as `moods`: what each of its values is. */
  anyKey?: ValueSpec;
}

export type ValueSpec =
  | NumberSpec
  | ObjectSpec
  | { type: 'flag' | 'color' | 'text' }
  | { type: 'choice'; choices: Choice[] }
  | { type: 'pair'; axis: ValueSpec; fallback: unknown }
  | { type: 'list'; item: ValueSpec; minItems: number }
  | { type: 'either'; forms: ValueSpec[] };

export interface Field {
  key: string;
  spec: ValueSpec;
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

function specOf(schema: Schema): ValueSpec {
  const forms = formsOf(schema);
  const axis = forms.find(({ properties = {} }) => Object.keys(properties).join() === 'x,y')?.properties?.x;
  if (axis && forms.length > 1) return { type: 'pair', axis: specOf(axis), fallback: axis.default };
  const isColor = forms.some(({ pattern }) => pattern && new RegExp(pattern).test('#ffffff'));
  const isRange = (form: Schema): boolean => form.minItems === 2 && form.maxItems === 2;
  const choices = forms.flatMap((form) => form.enum ?? form.const ?? []);
  const hasFlag = forms.some(({ type }) => type === 'boolean');
  const specs = forms.flatMap((form): ValueSpec | ValueSpec[] => {
    if (form.enum || form.const !== undefined || isRange(form)) return [];
    if (form.type === 'boolean') return choices.length > 0 ? [] : { type: 'flag' };
    if (form.type === 'string') return { type: form.pattern ? 'color' : 'text' };
    if (form.type === 'array') return { type: 'list', item: specOf(form.items ?? {}), minItems: form.minItems ?? 0 };
    const others = form.additionalProperties;
    if (typeof others === 'object') return { type: 'object', fields: [], anyKey: specOf(others) };
    if (form.type === 'object') return { type: 'object', fields: fieldsOf(form) };
    if (isColor) return [];
    const [min, max] = [form.minimum ?? -Infinity, form.maximum ?? Infinity];
    return {
      type: 'number',
      min,
      max,
      excludesMin: form.exclusiveMinimum !== undefined,
      isWhole: form.type === 'integer',
      takesRange: forms.some(isRange),
    };
  });
  if (choices.length > 0) specs.push({ type: 'choice', choices: [...(hasFlag ? [false, true] : []), ...choices] });
  return specs.length === 1 ? specs[0] : { type: 'either', forms: specs };
}

function fieldsOf({ properties = {}, required = [] }: Schema): Field[] {
  return Object.entries(properties).map(([key, schema]) => ({
    key,
    spec: specOf(schema),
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
  return fieldsIn(childSpecs(layerFields(kind).find(({ key }) => key === 'pieces')?.spec, 0)[0]);
}

/** The options of a mood. */
export const MOOD_FIELDS = fieldsIn(childSpecs(SCENE_FIELDS.find(({ key }) => key === 'moods')?.spec, 'any')[0]);

/** The options that a mood can give a layer. */
export const MOOD_LAYER_FIELDS = fieldsIn(childSpecs(MOOD_FIELDS.find(({ key }) => key === 'layers')?.spec, 'any')[0]);

/** The fields that a value with this spec may have. */
export function fieldsIn(spec: ValueSpec | undefined): Field[] {
  if (spec?.type === 'either') return spec.forms.flatMap(fieldsIn);
  if (spec?.type === 'pair') return ['x', 'y'].map((key) => ({ key, spec: spec.axis, fallback: spec.fallback }));
  return spec?.type === 'object' ? spec.fields : [];
}

/** The specs of the child at `key`, in a value with this spec. */
export function childSpecs(spec: ValueSpec | undefined, key: string | number): ValueSpec[] {
  if (spec?.type === 'either') return spec.forms.flatMap((form) => childSpecs(form, key));
  if (typeof key === 'number') return spec?.type === 'list' ? [spec.item] : [];
  if (spec?.type === 'object' && spec.anyKey) return [spec.anyKey];
  return fieldsIn(spec).flatMap((field) => (field.key === key ? field.spec : []));
}

export function matchesSpec(spec: ValueSpec, value: unknown): boolean {
  if (spec.type === 'choice') return spec.choices.includes(value as Choice);
  if (spec.type === 'either') return spec.forms.some((form) => matchesSpec(form, value));
  if (Array.isArray(value)) return spec.type === 'list' || spec.type === 'number';
  const types = {
    flag: 'boolean',
    color: 'string number',
    text: 'string',
    number: 'number',
    object: 'object',
    pair: 'object number',
    list: '',
  };
  return types[spec.type].includes(typeof value);
}
