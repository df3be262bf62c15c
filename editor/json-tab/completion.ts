import type { Completion, CompletionContext, CompletionResult } from '@codemirror/autocomplete';
import { getLocation, parse as parseJsonc } from 'jsonc-parser';
import { valueAt } from '../editing/draft.js';
import type { Path } from '../editing/text-edits.js';
import {
  type Choice,
  childSpecs,
  type Field,
  fieldsIn,
  KINDS,
  layerFields,
  SCENE_FIELDS,
  type ValueSpec,
} from '../options/value-specs.js';

/** The kinds of value that the schema allows at a path. Inside a layer they depend on the layer's `kind`. */
function specsAt(scene: unknown, path: Path): ValueSpec[] {
  const [key, index, ...rest] = Array.isArray(scene) ? ['layers', ...path] : path;
  const layers = Array.isArray(scene) ? scene : valueAt(scene, ['layers']);
  const isLayer = key === 'layers' && typeof index === 'number';
  const kind: Field = {
    key: 'kind',
    spec: { type: 'choice', choices: KINDS },
    help: 'What sort of layer it is. Default "tile".',
  };
  const own = isLayer ? layerFields(valueAt(layers, [index, 'kind'])).filter((field) => field.key !== 'kind') : [];
  const root: ValueSpec = { type: 'object', fields: isLayer ? [kind, ...own] : SCENE_FIELDS };
  return (isLayer ? rest : path).reduce<ValueSpec[]>(
    (specs, step) => specs.flatMap((spec) => childSpecs(spec, step)),
    [root],
  );
}

function choicesOf(spec: ValueSpec): Choice[] {
  if (spec.type === 'either') return spec.forms.flatMap(choicesOf);
  if (spec.type === 'pair') return choicesOf(spec.axis);
  return spec.type === 'choice' ? spec.choices : spec.type === 'flag' ? [true, false] : [];
}

/** Completes keys, with their help text, and values that come from a list: choices, booleans and image names. */
export function completeScene(context: CompletionContext, images: readonly string[]): CompletionResult | null {
  const text = context.state.doc.toString();
  const word = context.matchBefore(/"[^"\s:,]*|\w+/);
  if (!word && !context.explicit) return null;
  const start = word?.from ?? context.pos;
  const isQuoted = text[start] === '"' && word !== null;
  // Offer nothing after a closing quote.
  if (isQuoted && /[^\s{[,:]/.test(text[start - 1] ?? ' ')) return null;
  const tail = isQuoted ? (/^[^"\s:,]*"/.exec(text.slice(context.pos, context.pos + 200))?.[0].length ?? 0) : 0;
  const { path, isAtPropertyKey } = getLocation(`${text.slice(0, start)}""`, start + 1);
  const scene = parseJsonc(text);
  const offer = (label: string, insert: string, more: Partial<Completion> = {}): Completion => ({
    label,
    ...more,
    apply: (view, _, __, to) =>
      view.dispatch({ changes: { from: start, to: to + tail, insert }, selection: { anchor: start + insert.length } }),
  });
  const from = start + Number(isQuoted);
  if (isAtPropertyKey) {
    const holder = path.slice(0, -1);
    const colon = /^\s*:/.test(text.slice(context.pos + tail, context.pos + tail + 9)) ? '' : ': ';
    const fields = specsAt(scene, holder)
      .flatMap(fieldsIn)
      .filter(({ key }) => valueAt(scene, [...holder, key]) === undefined);
    return {
      from,
      options: fields.map(({ key, help }) => offer(key, `"${key}"${colon}`, { type: 'property', info: help })),
    };
  }
  const isImage = path.at(-1) === 'image' || ['frames', 'pieces'].includes(String(path.at(-2)));
  const values = isImage ? images : specsAt(scene, path).flatMap(choicesOf);
  return { from, options: values.map((value) => offer(String(value), JSON.stringify(value), { type: 'constant' })) };
}
