import { readdirSync, readFileSync } from 'node:fs';
import Ajv from 'ajv';
import { parseScene } from 'bitecs-parallax/formats';
import { expect, it } from 'vitest';
import { createSchema } from '../../scripts/schema.js';
import { look, refusal, scenery, worldOf } from '../support/worlds.js';
import { SCENE } from './files.js';

const read = (path) => readFileSync(path, 'utf8');

it('reads a scene or a bare list, and maps images but not colours', () => {
  const { layers } = JSON.parse(SCENE);
  expect([parseScene(SCENE), parseScene(JSON.stringify(layers))]).toEqual(
    Array(2).fill({ layers, scene: { version: 1, layers }, warnings: [] }),
  );
  expect(parseScene(SCENE, { mapImage: (path) => `x/${path}` }).layers[1].pieces).toEqual([
    '#ff0000',
    { frames: ['x/b.png'] },
  ]);
});

it.each([
  ['{ "version": 2, "scenery": [] }', { code: 'unsupported-version', message: expect.stringMatching(/upgrade/) }],
  ['{ "layers": [] }', { path: 'version' }],
  ['[{ "image": "a" },\n{ "image": "a",\n"opacity": 7 }]', { path: 'layers[1].opacity', line: 3 }],
  ['[{ "image": "a",\n"image": "b" }]', { line: 2, message: expect.stringMatching(/twice/) }],
  ['[\n{ "image": "a" }\n{ "image": "a" }]', { line: 3, message: expect.stringMatching(/a comma between/) }],
  ['{ "version": 1, "layers": [],\n"screen": { "fit": "cover" } }', { path: 'screen', line: 2 }],
  ['[{ "image": "a", "__proto__": {} }]', { path: 'layers[0].__proto__' }],
  ['[{ image: "a",\nfactor: NaN }]', { line: 2, message: expect.stringMatching(/"NaN".*write a number/) }],
  ['[{ "image": "a", "factor": 0,5 }]', { message: expect.stringMatching(/with a point, as in 0\.5/) }],
  ['```json\n[{ "image": "a" }]\n```', { line: 1, message: expect.stringMatching(/code fence; remove it/) }],
  ['export default [{ image: "a" }];', { message: expect.stringMatching(/code is never run/) }],
  ['[{ image: “a” }]', { message: expect.stringMatching(/straight ones/) }],
  ["[{ image: 'a' },\n{ image: 'a', opacity: 0x7 }]", { path: 'layers[1].opacity', line: 2 }],
])('refuses %s', (file, expected) => {
  expect(refusal(() => parseScene(file))).toMatchObject(expected);
});

it('reads a scene that is written as in code, with names for people', () => {
  const text = `{ version: 1, name: 'Dusk', description: "it's: 0x1", layers: [ // don't: 'a'
    { name: 'Sky', image: 'it\\'s "a"//b.png', tint: 0xff0000, factor: .5, offset: { x: -.5e1, y: +1_000. } },
    { image: 'a', 'tint': '0x00ff00', visible: true },
  ] }`;
  expect(parseScene(text).scene).toEqual({
    version: 1,
    name: 'Dusk',
    description: "it's: 0x1",
    layers: [
      { name: 'Sky', image: 'it\'s "a"//b.png', tint: 0xff0000, factor: 0.5, offset: { x: -5, y: 1000 } },
      { image: 'a', tint: '0x00ff00', visible: true },
    ],
  });
});

it('takes comments and trailing commas, keeps the seed and screen, and warns of an "on" that the file lacks', () => {
  const text = `// A scene.
    { "version": 1, "seed": 4, /* px */ "screen": { "height": 9, }, "layers": [
      { "kind": "group", "on": "x", "pieces": ["a//b,]", /* last */ ], },
    ], }`;
  expect(parseScene(text)).toMatchObject({
    scene: { version: 1, seed: 4, screen: { height: 9 }, layers: [{ kind: 'group', on: 'x', pieces: ['a//b,]'] }] },
    warnings: [expect.stringMatching(/layers\[0\].on.*"x"/)],
  });
});

it('ships a JSON Schema that is current and agrees with the validator', () => {
  const schema = JSON.parse(read('scene.schema.json'));
  expect(schema, 'run `npm run schema`').toEqual(createSchema());
  const validate = new Ajv().compile(schema);
  const scenes = readdirSync('examples/scenes')
    .filter((name) => name.endsWith('.json'))
    .map((name) => read(`examples/scenes/${name}`));
  for (const file of [SCENE, read('test/fixtures/scene-v1.json'), '[{ "image": "a" }]', ...scenes]) {
    expect([validate(JSON.parse(file)), parseScene(file).warnings]).toEqual([true, []]);
  }
  for (const layer of [
    {},
    { image: 'a', factr: 1 },
    { image: 'a', tint: 'red' },
    { kind: 'strip', pieces: [] },
    { kind: 'group', pieces: [{ image: 'a', scale: 0 }] },
    { kind: 'scatter', pieces: ['a'] },
  ]) {
    expect(validate([layer])).toBe(false);
    expect(refusal(() => parseScene(JSON.stringify([layer]))).code).toBe('invalid-config');
  }
});

// A released seed keeps its scenery. If this fails, mend the code: the pinned file must never be rewritten.
it('places a stored version 1 scene exactly as it was released', () => {
  const pinned = JSON.parse(read('test/fixtures/scene-v1.placed.json'));
  const world = worldOf(parseScene(read('test/fixtures/scene-v1.json')).layers, { seed: 2026 });
  expect(pinned.length).toBeGreaterThan(2);
  for (const { camera, dt, pieces } of pinned) {
    const rows = scenery(look(world, camera, dt)).map(({ region, blend, ...piece }) => Object.values(piece));
    expect(rows).toEqual(
      pieces.map((row) => row.map((value) => (typeof value === 'number' ? expect.closeTo(value, 2) : value))),
    );
  }
});
