import { readdirSync, readFileSync } from 'node:fs';
import { toJsonSchema } from '@valibot/to-json-schema';
import ts from 'typescript';
import * as v from 'valibot';
import { MAX_LAYERS, MAX_LIST, sceneEntries } from '../src/config/scene-options.js';
import { emittedPieceSchema } from '../src/kinds/emitter/options.js';
import { KINDS } from '../src/kinds/index.js';
import { weatherPieceSchema } from '../src/kinds/weather/options.js';
import { pieceSchema } from '../src/pieces/options.js';

interface JsonObject {
  [key: string]: unknown;
  properties?: Record<string, JsonObject>;
}

/** The doc comments of one object literal. */
interface Literal {
  docs: Map<string, string>;
  /** The option that it is written inside, if any. It then describes no other. */
  owner?: string;
}

/** The doc comments of each object literal in the config schemas. */
function docComments(): Literal[] {
  const literals: Literal[] = [];
  const visit = (node: ts.Node): void => {
    if (ts.isObjectLiteralExpression(node)) {
      const entries = node.properties.flatMap((property) =>
        ts
          .getJSDocCommentsAndTags(property)
          .map(({ comment }): [string, string] => [property.name?.getText() ?? '', String(comment)]),
      );
      const owner = ts.findAncestor(node, ts.isPropertyAssignment)?.name.getText();
      if (entries.length > 0) literals.push({ docs: new Map(entries), owner });
    }
    node.forEachChild(visit);
  };
  const folder = new URL('../src/', import.meta.url);
  for (const name of readdirSync(folder, { recursive: true, encoding: 'utf8' }).sort()) {
    if (!/^(?!formats|pixi).*(options|scene|values)\.ts$/.test(name)) continue;
    visit(ts.createSourceFile(name, readFileSync(new URL(name, folder), 'utf8'), ts.ScriptTarget.Latest, true));
  }
  // Where two literals fit one object, the one with an owner, or else the larger, is the one that it was made from.
  return literals.sort((a, b) => Number(Boolean(a.owner)) - Number(Boolean(b.owner)) || a.docs.size - b.docs.size);
}

/** Adds what the converter cannot see: the doc comments, and the rules that span keys. */
function finish(node: unknown, literals: Literal[], option?: string): void {
  if (typeof node !== 'object' || node === null) return;
  const schema = node as JsonObject;
  const { properties, ...rest } = schema;
  for (const child of Object.values(rest)) finish(child, literals, option);
  for (const [key, child] of Object.entries(properties ?? {})) finish(child, literals, key);
  if (schema.type !== 'object' || !properties) return;
  // An object is spread together from the literals whose keys it has all of.
  const parts = literals.filter(
    ({ docs, owner = option }) => owner === option && [...docs.keys()].every((key) => key in properties),
  );
  for (const [key, description] of parts.flatMap(({ docs }) => [...docs])) properties[key].description = description;
  const either = (...keys: string[]): JsonObject[] => keys.map((key) => ({ required: [key] }));
  if (properties.frames) schema.anyOf = either('image', 'frames', 'gradient', 'noise');
  const keptApart = { required: ['overlap'], properties: { overlap: { const: false } } };
  if (properties.spacing && properties.gap) schema.anyOf = [{ oneOf: either('spacing', 'gap') }, keptApart];
  if (properties.pieces) properties.pieces.maxItems = MAX_LIST;
}

/** The JSON Schema of scene files, made from the validator's own schemas. */
export function createSchema(): JsonObject {
  const layers = v.pipe(v.array(v.union(KINDS.map(({ options }) => options))), v.maxLength(MAX_LAYERS));
  const schema = toJsonSchema(v.union([v.strictObject({ ...sceneEntries, layers }), layers]), {
    typeMode: 'input',
    ignoreActions: ['check'],
    definitions: { layers, piece: pieceSchema, emittedPiece: emittedPieceSchema, weatherPiece: weatherPieceSchema },
  });
  const plain: JsonObject = JSON.parse(JSON.stringify({ title: 'bitecs-parallax scene', ...schema }));
  finish(plain, docComments());
  return plain;
}
