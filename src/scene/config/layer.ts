import * as v from 'valibot';
import { invalid, quote } from '../../config/errors.js';
import { parse } from '../../config/parse.js';
import { MAX_LIST, requireAtMost, sceneEntries } from '../../config/scene-options.js';
import { oneOf } from '../../config/values.js';
import { type AnyKind, type Checked, KINDS, kindOf } from '../../kinds/index.js';
import { checkPicture } from '../../layers/picture-options.js';

const ALL_KINDS: readonly AnyKind[] = KINDS;
const namesOf = (kinds: readonly AnyKind[]): string[] => kinds.map(({ name }) => name);
const kindSchema = v.object(
  { kind: v.optional(oneOf(namesOf(ALL_KINDS)), KINDS[0].name) },
  'a layer such as { image }',
);
const listed = (words: string[], last: string): string => words.join(', ').replace(/, ([^,]+)$/, ` ${last} $1`);
const kindsWith = (key: string): string[] =>
  namesOf(ALL_KINDS.filter(({ options }) => Object.hasOwn(options.entries, key)));

/** Checks all of a layer's config that does not depend on image sizes or on other layers, and fills in its defaults. */
export function checkLayer(config: unknown, path: string): Checked {
  if (typeof config === 'function')
    throw invalid(path, 'got a function; if it is a preset, call it, as in layers.rain().');
  const kind = kindOf(parse(kindSchema, config, path));
  const { pieces } = config as { pieces?: unknown };
  if (Array.isArray(pieces)) requireAtMost(pieces.length, MAX_LIST, `${path}.pieces`, 'pieces');
  if (pieces !== undefined && !('pieces' in kind.options.entries)) {
    const others = kindsWith('pieces').map((name) => `'${name}'`);
    throw invalid(`${path}.pieces`, `a ${kind.name} layer has none; set kind to ${listed(others, 'or')}.`);
  }
  requireOwnKeys(config as object, kind, path);
  if (Array.isArray(pieces))
    for (const [n, piece] of pieces.entries()) requirePieceKeys(piece, kind, `${path}.pieces[${n}]`);
  const layer = parse(kind.options, config, path);
  for (const [picture, where] of kind.pictures(layer, path)) checkPicture(picture, where);
  kind.check?.(layer, path);
  return layer;
}

/** Refuses a real option that is in the wrong place, with a better message than a spelling suggestion. */
function requireOwnKeys(config: object, { name, options, pieceOptions }: AnyKind, path: string): void {
  const key = Object.keys(config).find((given) => !Object.hasOwn(options.entries, given));
  if (key === undefined) return;
  const where = `${path}.${key}`;
  if (pieceOptions && Object.hasOwn(pieceOptions, key))
    throw invalid(where, 'it is an option of a piece; move it into an entry of "pieces".');
  const takes = (option: string): boolean => Object.hasOwn(options.entries, option);
  if (key === 'color')
    throw invalid(
      where,
      `a layer of kind '${name}' has none; give the colour as "${takes('image') ? 'image' : 'tint'}".`,
    );
  if (key === 'image' && takes('color')) throw invalid(where, `a layer of kind '${name}' has none; give it a "color".`);
  if (['bands', 'perspective'].includes(key) && takes('rows'))
    throw invalid(where, 'it is an option of "rows"; move it there.');
  const others = listed(kindsWith(key), 'and');
  if (others)
    throw invalid(where, `only ${others} layers have it, and this is of kind '${name}'; remove it or change "kind".`);
  if (['x', 'y', 'anchor'].includes(key))
    throw invalid(where, `it is an option of a piece; place a ${name} with "offset" or "align".`);
  if (Object.hasOwn(sceneEntries, key)) throw invalid(where, 'it is an option of the scene; move it beside "layers".');
}

/** The same for an entry of `pieces`. */
function requirePieceKeys(piece: unknown, { options, pieceOptions }: AnyKind, path: string): void {
  if (typeof piece !== 'object' || piece === null || !pieceOptions) return;
  const key = Object.keys(piece).find((given) => !Object.hasOwn(pieceOptions, given));
  if (key === undefined) return;
  const others = listed(namesOf(ALL_KINDS.filter((kind) => Object.hasOwn(kind.pieceOptions ?? {}, key))), 'and');
  if (others)
    throw invalid(`${path}.${key}`, `only the pieces of ${others} layers have it; remove it or change "kind".`);
  if (Object.hasOwn(options.entries, key))
    throw invalid(`${path}.${key}`, 'it is an option of the layer; move it beside "pieces".');
}

export function baseIdOf(layer: Checked): string | undefined {
  return 'on' in layer ? layer.on : undefined;
}

/** The kinds that a layer can stand on, for messages. */
export function groundKinds(): string {
  return listed(namesOf(ALL_KINDS.filter(({ hasGround }) => hasGround)), 'or');
}

export function requireKindWithGround({ name, hasGround }: AnyKind, id: string | undefined, path: string): void {
  if (!hasGround)
    throw invalid(`${path}.on`, `${quote(id)} is a ${name} layer, which has no ground; name a ${groundKinds()} layer.`);
}
