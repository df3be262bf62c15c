import { parseXml, XmlElement, XmlError } from '@rgrove/parse-xml';
import { ParallaxError, quote } from '../../errors.js';
import { fileError, lineAt, MAX_DEPTH, tooDeep } from '../reading/decode.js';
import { isRecord, readJson } from '../reading/json.js';

/** The map or one of its layers, alike for .tmx and .tmj. */
export interface TiledNode {
  /** As .tmj names it: 'map', 'imagelayer', 'group', 'tilelayer' or 'objectgroup'. */
  type: string;
  /** By lower-case name, as .tmj names them. */
  values: Map<string, unknown>;
  children: TiledNode[];
  fail(key: string, problem: string): ParallaxError;
}

/** Runs `read` on the map in either of Tiled's formats. */
export function readTiled(text: string, read: (map: TiledNode) => void): void {
  const first = text.trimStart()[0];
  if (first === '<') read(fromXml(text, parseTmx(text)));
  else if (first === '{') readJson(text, '', (value) => read(fromJson(value, '')));
  else
    throw fileError(
      lineAt(text, text.indexOf(first)),
      `not a Tiled map, as it starts with ${quote(text.trimStart().slice(0, 20))}; use a .tmx or .tmj file.`,
    );
}

function parseTmx(text: string): XmlElement {
  requireShallow(text);
  // Blank lines may come before the declaration, which XML would otherwise want first.
  const xml = text.replace(/^(\s+)(<\?xml\s[^>]*>)/, '$2$1');
  try {
    return parseXml(xml, { includeOffsets: true }).root as XmlElement;
  } catch (error) {
    if (error instanceof RangeError) throw tooDeep(1);
    if (!(error instanceof XmlError)) throw error;
    const cause = error.message.split(' (line ')[0].slice(0, 200);
    throw fileError(error.line, `not well-formed XML (${cause}); if the file is cut off, save it again from Tiled.`);
  }
}

/** Counts tags before parsing, so that a deep file is refused at once. */
function requireShallow(text: string): void {
  const marks = /<!--|<!\[CDATA\[|<[!?/]?|\/>/g;
  let depth = 0;
  for (let mark = marks.exec(text); mark; mark = marks.exec(text)) {
    if (mark[0].length > 2) {
      const end = text.indexOf(mark[0] === '<!--' ? '-->' : ']]>', marks.lastIndex);
      if (end < 0) return;
      marks.lastIndex = end;
    } else if (mark[0].includes('/')) depth = Math.max(0, depth - 1);
    else if (mark[0] === '<' && ++depth > MAX_DEPTH) throw tooDeep(lineAt(text, mark.index));
  }
}

const LAYER_TAGS = ['imagelayer', 'group', 'layer', 'objectgroup'];

function fromXml(text: string, element: XmlElement, depth = 1): TiledNode {
  const tagOf = (node: XmlElement): string => node.name.toLowerCase();
  const valuesOf = (node: XmlElement): Map<string, unknown> =>
    new Map(Object.entries(node.attributes).map(([key, value]) => [key.toLowerCase(), value]));
  if (depth > MAX_DEPTH) throw tooDeep(lineAt(text, element.start));
  const inner = element.children.filter((child) => child instanceof XmlElement);
  const values = valuesOf(element);
  const image = inner.find((child) => tagOf(child) === 'image');
  if (image) values.set('image', valuesOf(image).get('source')).set('transparentcolor', valuesOf(image).get('trans'));
  return {
    type: tagOf(element) === 'layer' ? 'tilelayer' : tagOf(element),
    values,
    children: inner
      .filter((child) => LAYER_TAGS.includes(tagOf(child)))
      .map((child) => fromXml(text, child, depth + 1)),
    fail: (key, problem) => fileError(lineAt(text, element.start), `${key}: ${problem}`),
  };
}

function fromJson(value: unknown, path: string): TiledNode {
  const fail = (key: string, problem: string): ParallaxError =>
    new ParallaxError('invalid-file', `${path}${path && '.'}${key}`, problem);
  if (!isRecord(value))
    throw new ParallaxError('invalid-file', path, `got ${quote(value)}; use one of Tiled's layers.`);
  const values = new Map(Object.entries(value).map(([key, item]) => [key.trim().toLowerCase(), item ?? undefined]));
  // Old maps have no type.
  const type =
    values.get('type') ?? (path === '' && values.has('tilewidth') && values.has('layers') ? 'map' : undefined);
  if (typeof type !== 'string') throw fail('type', 'missing, so this is not from Tiled; use a .tmx or .tmj map.');
  const layers = values.get('layers') ?? (type === 'map' ? undefined : []);
  if (!Array.isArray(layers)) throw fail('layers', `got ${quote(layers)}; use a list of layers.`);
  const children = layers.map((layer, index) => fromJson(layer, `${path}${path && '.'}layers[${index}]`));
  return { type: type.trim().toLowerCase(), values, children, fail };
}
