import { readFileSync } from 'node:fs';
import { deflateSync, gzipSync } from 'node:zlib';
import { piecesOf } from 'bitecs-parallax';
import { fromTiled } from 'bitecs-parallax/formats';
import { expect, it } from 'vitest';
import { look, pluck, refusal, worldOf } from '../../support/worlds.js';

const SET =
  '<tileset firstgid="1" tilewidth="32" tileheight="32" columns="8"><image source="wide" width="256" height="128"/></tileset>';
const map = (body, attributes = '', set = SET) =>
  `<map width="2" height="2" tilewidth="32" tileheight="32" ${attributes}>${set}${body}</map>`;
const layer = (data, attributes = '') => `<layer name="Far" parallaxx="0.5" ${attributes}>${data}</layer>`;
const packed = (bytes, compression = '') =>
  `<data encoding="base64" compression="${compression}">${bytes.toString('base64')}</data>`;
const TILES = [1, 0, 2 ** 31 + 2, 1];
const BYTES = Buffer.from(Uint32Array.from(TILES).buffer);
const CSV = layer(`<data encoding="csv">\n${TILES}\n</data>`);
const fixture = { all: true, read: (path) => readFileSync(`test/fixtures/tiled/${path}`) };

it.each(
  Object.entries({
    XML: map(layer(`<data>${TILES.map((gid) => (gid ? `<tile gid="${gid}"/>` : '<tile/>')).join('')}</data>`)),
    base64: map(layer(packed(BYTES))),
    zlib: map(layer(packed(deflateSync(BYTES), 'zlib'))),
    gzip: map(layer(packed(gzipSync(BYTES), 'gzip'))),
    JSON: JSON.stringify({
      type: 'map',
      tilewidth: 32,
      tileheight: 32,
      tilesets: [{ firstgid: 1, image: 'wide', columns: 8, tilewidth: 32, tileheight: 32 }],
      layers: [{ type: 'tilelayer', name: 'Far', parallaxx: 0.5, width: 2, height: 2, data: TILES }],
    }),
  }),
)('reads tiles in %s as in CSV', (_, file) => {
  expect(fromTiled(file)).toEqual(fromTiled(map(CSV)));
  expect(fromTiled(file).layers).toMatchObject([
    { kind: 'grid', cells: [[1], [2, 1]], pieces: [{}, { region: { x: 32 }, flipX: true }] },
  ]);
});

it('takes layers with no parallax, and the background, only with all', () => {
  const file = map(
    `${CSV}${CSV.replace('parallaxx="0.5"', '')}<objectgroup><object width="9"/></objectgroup>`,
    'backgroundcolor="#102030"',
  );
  expect(fromTiled(file)).toMatchObject({
    layers: [{ id: 'Far' }],
    warnings: [expect.stringMatching(/background/), expect.stringMatching(/^layer "Far": .*all: true/)],
  });
  expect(fromTiled(file, { all: true })).toMatchObject({
    layers: [{ image: '#102030' }, { id: 'Far' }, { id: 'Far-2' }],
    warnings: [],
  });
});

it.each([
  [map(CSV, '', '<tileset firstgid="1" source="../sets/a.tsx"/>'), /^file "..\/sets\/a.tsx": not read/],
  [map('<objectgroup parallaxx="2"><object template="a.tx"/></objectgroup>'), /^file "a.tx": not read/],
  [map(layer(packed(BYTES, 'zstd'))), /zstd/],
  [map(CSV, 'orientation="isometric"'), /isometric/],
  [map(CSV.replace('1,0', '99,0')), /tiles that it does not have/],
  [
    map('<imagelayer><properties><property name="ratio" value="0.5"/></properties><image source="box"/></imagelayer>'),
    /melonJS.*ratio/,
  ],
])('warns of what is missing and of nothing else (%#)', (file, warning) => {
  expect(fromTiled(file).warnings).toEqual([expect.stringMatching(warning)]);
});

it('makes of a template what the object would be if written out', () => {
  const written = readFileSync('test/fixtures/tiled/objects.tmx', 'utf8');
  const templated = written
    .replace(
      'gid="24" x="60" y="120" width="24" height="40" rotation="90"',
      'template="templates/post.tx" x="60" y="120"',
    )
    .replace(
      'gid="24" x="60" y="100" width="24" height="40"',
      'template="templates/post.tx" x="60" y="100" rotation="0"',
    )
    .replace('width="32" height="32" rotation="90"', 'template="templates/post.tx" width="32" height="32"');
  expect(templated.match(/template=/g)).toHaveLength(3);
  expect(fromTiled(templated, fixture)).toEqual(fromTiled(written, fixture));
});

it('cuts sub-rectangles from a collection, and plays frames of different lengths', () => {
  const tile = (id, more = '') =>
    `<tile id="${id}" x="${10 * id}" width="10" height="20"><image source="wide" width="256" height="128"/>${more}</tile>`;
  const set = `<tileset firstgid="1">${tile(0, '<animation><frame tileid="0" duration="100"/><frame tileid="3" duration="150"/></animation>')}${tile(3)}</tileset>`;
  const [piece] = fromTiled(map('<objectgroup parallaxx="2"><object gid="1"/></objectgroup>', '', set)).layers[0]
    .pieces;
  expect(piece).toMatchObject({ image: 'wide', fps: 20, width: 10, height: 20 });
  expect(pluck(piece.regions, 'x')).toEqual([0, 0, 30, 30, 30]);
});

it('keeps only what is in view of a million tiles', () => {
  const bytes = Buffer.from(Uint32Array.from({ length: 1e6 }, (_, n) => 1 + (n % 7)).buffer);
  const world = worldOf(fromTiled(map(layer(packed(deflateSync(bytes), 'zlib'), 'width="1000" height="1000"'))).layers);
  expect(look(world, { x: 20_000, y: 20_000 }).length).toBeGreaterThan(400);
  expect(piecesOf(world, 'Far').length).toBeLessThan(600);
});

it('places chunks that lie far apart without filling the space between', () => {
  const chunk = (at) => `<chunk x="${at}" y="${at}" width="1" height="1">1</chunk>`;
  const { layers } = fromTiled(map(layer(`<data encoding="csv">${chunk(-1e6)}${chunk(1e6)}</data>`), 'infinite="1"'));
  expect(layers).toMatchObject([-32e6, 32e6].map((at) => ({ offset: { x: at, y: at }, cells: [[1]] })));
});

it.each([
  ['data that swells', map(layer(packed(deflateSync(Buffer.alloc(5e7)), 'zlib'))), 'limit'],
  ['a size that swells', map(layer(packed(deflateSync(BYTES), 'zlib'), 'width="90000" height="90000"')), 'limit'],
  ['too few tiles', map(layer('<data encoding="csv">1,2,3</data>')), 'invalid-file'],
  ['broken data', map(layer(packed(BYTES, 'zlib'))), 'invalid-file'],
  [
    'a template that includes itself',
    map('<objectgroup parallaxx="2"><object template="a.tx"/></objectgroup>'),
    'invalid-file',
  ],
  ['a tileset that includes itself', map(CSV, '', '<tileset firstgid="1" source="a.tsx"/>'), 'invalid-file'],
])('refuses %s', (_, file, code) => {
  const files = { 'a.tx': '<template><object template="a.tx"/></template>', 'a.tsx': '<tileset source="a.tsx"/>' };
  expect(refusal(() => fromTiled(file, { read: (path) => files[path] })).code).toBe(code);
});

it('plays an animated tile that lies past the end of its sheet', () => {
  const frames = [1, 2].map((id) => `<frame tileid="${id}" duration="250"/>`).join('');
  const set = SET.replace('</tileset>', `<tile id="40"><animation>${frames}</animation></tile></tileset>`);
  expect(fromTiled(map(layer('<data encoding="csv">41,0,0,0</data>'), '', set))).toMatchObject({
    layers: [{ pieces: [{ regions: [{ x: 32 }, { x: 64 }], fps: 4 }] }],
    warnings: [],
  });
});
