import { parseXml, XmlElement, XmlError } from '@rgrove/parse-xml';
import { ParallaxError, quote } from '../../config/errors.js';
import { fileError, lineAt, MAX_DEPTH, tooDeep } from '../reading/decode.js';
import { isRecord, readJson } from '../reading/json.js';
import { type ListName, TiledNode } from './node.js';

/** Runs `read` on a map, tileset or template in either of Tiled's formats. */
export function readTiled<T>(text: string, wanted: 'map' | 'tileset' | 'template', read: (root: TiledNode) => T): T {
  const endings = { map: '.tmx or .tmj', tileset: '.tsx or .tsj', template: '.tx or .tj' }[wanted];
  const check = (root: TiledNode): T => {
    // Old JSON files have no type.
    const isUntyped = root.type === '' && (wanted !== 'map' || (root.has('tilewidth') && root.has('layers')));
    if (root.type === wanted || isUntyped) return read(root);
    const cause = root.type
      ? `this is a ${quote(root.type)}, not a Tiled ${wanted}`
      : 'missing, so this is not from Tiled';
    throw root.fail('type', `${cause}; use a ${endings} ${wanted}.`);
  };
  const first = text.trimStart()[0];
  if (first === '<') return check(new XmlNode(text, parseTmx(text)));
  if (first === '{') return readJson(text, '', (value) => check(new JsonNode(value, '')));
  throw fileError(
    lineAt(text, text.indexOf(first)),
    `not a Tiled ${wanted}, as it starts with ${quote(text.trimStart().slice(0, 20))}; use a ${endings} file.`,
  );
}

function parseTmx(text: string): XmlElement {
  requireShallow(text);
  // XML wants the declaration first, so move any leading blank lines after it.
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

/** For each list of the JSON format: the XML element that wraps its items ('' for none), and the items' tags. */
const XML_LISTS: Record<ListName, [holder: string, ...tags: string[]]> = {
  layers: ['', 'imagelayer', 'group', 'layer', 'objectgroup'],
  tilesets: ['', 'tileset'],
  objects: ['', 'object'],
  tiles: ['', 'tile'],
  chunks: ['data', 'chunk'],
  properties: ['properties', 'property'],
  animation: ['animation', 'frame'],
};

function inner(element: XmlElement | undefined, ...tags: string[]): XmlElement[] {
  const isWanted = (child: unknown): child is XmlElement =>
    child instanceof XmlElement && tags.includes(child.name.toLowerCase());
  return element?.children.filter(isWanted) ?? [];
}

function attributesOf(element: XmlElement): Map<string, unknown> {
  return new Map(Object.entries(element.attributes).map(([key, value]) => [key.toLowerCase(), value]));
}

class XmlNode extends TiledNode {
  constructor(
    private readonly source: string,
    private readonly element: XmlElement,
  ) {
    const tag = element.name.toLowerCase();
    super(tag === 'layer' ? 'tilelayer' : tag, attributesOf(element));
    const [[image], [data = tag === 'chunk' ? element : undefined]] = [inner(element, 'image'), inner(element, 'data')];
    if (image) this.takeImage(image);
    if (!data) return;
    for (const [key, value] of attributesOf(data)) this.values.set(key, value);
    const tiles = inner(data, 'tile');
    this.values.set('data', tiles.length > 0 ? tiles.map(({ attributes }) => Number(attributes.gid ?? 0)) : data.text);
  }

  list(key: ListName): TiledNode[] {
    const [holder, ...tags] = XML_LISTS[key];
    const items = inner(holder ? inner(this.element, holder)[0] : this.element, ...tags);
    return items.map((item) => new XmlNode(this.source, item));
  }

  child(key: string): TiledNode | undefined {
    const [element] = inner(this.element, key);
    return element && new XmlNode(this.source, element);
  }

  fail(key: string, problem: string, code?: 'limit'): ParallaxError {
    return fileError(lineAt(this.source, this.element.start), `${key}: ${problem}`, code);
  }

  private takeImage(element: XmlElement): void {
    const image = attributesOf(element);
    const embedded = inner(element, 'data')[0]?.text.replace(/\s+/g, '');
    this.values
      .set('image', embedded ? `data:image/${image.get('format') ?? 'png'};base64,${embedded}` : image.get('source'))
      .set('imagewidth', image.get('width'))
      .set('imageheight', image.get('height'))
      .set('transparentcolor', image.get('trans'));
  }
}

class JsonNode extends TiledNode {
  constructor(
    value: unknown,
    private readonly path: string,
  ) {
    if (!isRecord(value))
      throw new ParallaxError('invalid-file', path, `got ${quote(value)}; use an object of Tiled's.`);
    const values = new Map(Object.entries(value).map(([key, item]) => [key.trim().toLowerCase(), item ?? undefined]));
    const type = values.get('type');
    super(typeof type === 'string' ? type.trim().toLowerCase() : '', values);
  }

  list(key: ListName): TiledNode[] {
    const items = this.values.get(key) ?? (key === 'layers' && this.path === '' ? undefined : []);
    if (Array.isArray(items)) return items.map((item, index) => new JsonNode(item, `${this.pathOf(key)}[${index}]`));
    // Before Tiled 1.2, these two were objects.
    if (!isRecord(items) || (key !== 'tiles' && key !== 'properties'))
      throw this.fail(key, `got ${quote(items)}; use a list of ${key}.`);
    return Object.entries(items).map(
      ([name, item]) =>
        new JsonNode(key === 'tiles' ? { id: name, ...Object(item) } : { name }, `${this.pathOf(key)}.${name}`),
    );
  }

  child(key: string): TiledNode | undefined {
    return this.has(key) ? new JsonNode(this.values.get(key), this.pathOf(key)) : undefined;
  }

  fail(key: string, problem: string, code?: 'limit'): ParallaxError {
    return new ParallaxError(code ?? 'invalid-file', this.pathOf(key), problem);
  }

  private pathOf(key: string): string {
    return `${this.path}${this.path && '.'}${key}`;
  }
}
