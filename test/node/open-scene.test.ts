import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { getAllEntities } from 'bitecs';
import {
  addPiece,
  createParallaxWorld,
  defineImages,
  getLayer,
  groundAt,
  ParallaxError,
  visiblePieces,
  visibleRect,
} from 'bitecs-parallax';
import { openScene } from 'bitecs-parallax/node';
import { expect, it } from 'vitest';
import { ridgePng, tempFolder } from '../support/png-art.js';
import { pluck } from '../support/worlds.js';

const svg = (attributes) => `<svg xmlns="http://www.w3.org/2000/svg" ${attributes}/>`;
const ART = {
  'a.png': ridgePng(100, 60, () => 20),
  'a@2x.png': ridgePng(100, 60),
  'padded.png': Buffer.concat([ridgePng(100, 60, () => 30), Buffer.from('trailing bytes')]),
  'broken.png': 'not an image',
  'sized@2x.svg': svg('width="40" height="30"'),
  'unsized.svg': svg('viewBox="0 0 10 10"'),
};
const open = (scene, options, name = 'scene.json') =>
  openScene(join(tempFolder({ ...ART, [name]: JSON.stringify(scene) }), name), options);

it.each([
  ['a.png', 100, 60],
  ['./a.png?v=2', 100, 60],
  ['a@2x.png', 50, 30],
  ['sized@2x.svg', 40, 30],
  ['unsized.svg', 150, 150],
  [`data:image/png;base64,${ART['a.png'].toString('base64')}`, 100, 60],
])('sizes an image as a browser does, and keeps its name (%#)', async (image, width, height) => {
  const world = await open([{ kind: 'group', pieces: [image] }]);
  expect(visiblePieces(world)).toMatchObject([{ image, width, height }]);
});

it('finds images in another folder, under the names that the scene gives them', async () => {
  const folder = tempFolder({
    'art/a.png': ART['a.png'],
    'scenes/one.json': '[{ "image": "a.png", "repeat": "none" }]',
  });
  const world = await openScene(join(folder, 'scenes/one.json'), { imageFolder: join(folder, 'art') });
  expect(visiblePieces(world)).toMatchObject([{ image: 'a.png', width: 100 }]);
});

it("finds a name that counts from the site's root", async () => {
  const world = await open([{ image: '/a.png', repeat: 'none' }], {}, 'levels/one.json');
  expect(visiblePieces(world)).toMatchObject([{ image: '/a.png', width: 100 }]);
});

it.each([
  [undefined, undefined, [1920, 1080]],
  [{ height: 540 }, undefined, [960, 540]],
  [{ height: 540 }, { width: 390, height: 780 }, [270, 540]],
  [{ width: 300, height: 200, fit: 'letterbox' }, undefined, [300, 200]],
])('fits the screen %j to the canvas %j', async (screen, canvas, size) => {
  const world = await open({ version: 1, screen, layers: [{ id: 'a', image: 'a.png' }] }, { canvas });
  const { width, height } = visibleRect(world, 'a');
  expect([width, height]).toEqual(size);
});

it('reads skylines and later images from the files, unless they were defined', async () => {
  const world = createParallaxWorld({ viewport: { width: 1, height: 1 }, seed: 3 });
  defineImages(world, { 'sized@2x.svg': { width: 40, height: 30, skyline: [7] } });
  const layers = ['a.png', 'padded.png', 'sized@2x.svg'].map((image) => ({ id: image, image }));
  const trees = { id: 'trees', kind: 'group', on: 'a.png', pieces: ['#fff'] };
  expect(await open({ version: 1, seed: 9, layers: [...layers, trees] }, { world })).toBe(world);
  expect([world.parallax.seed, ...layers.map(({ id }) => groundAt(world, id, 5))]).toEqual([3, 20, 30, 7]);
  expect(world.parallax.components.Sprite.width[addPiece(world, 'trees', 'a@2x.png')]).toBe(50);
});

it("keeps a given world's viewport if nothing says otherwise, and warns of a name in the wrong case", async () => {
  const warnings = [];
  const world = createParallaxWorld({
    viewport: { width: 640, height: 360 },
    onWarning: (text) => warnings.push(text),
  });
  await open([{ id: 'a', image: 'A.png' }, { image: 'a@2x.png' }], { world });
  expect(visibleRect(world, 'a')).toMatchObject({ width: 640, height: 360 });
  // A disk that ignores case finds the file under the name as it was written.
  const ignoresCase = existsSync('PACKAGE.JSON');
  expect(warnings).toEqual(ignoresCase ? [] : [expect.stringMatching(/"A\.png".*"a\.png"/)]);
});

it('keeps apart the images of two scenes in different folders', async () => {
  const scene = (id) => JSON.stringify([{ id, image: 'a.png', repeat: 'none' }]);
  const folder = tempFolder({ ...ART, 'one.json': scene('a'), 'b/two.json': scene('b'), 'b/a.png': ridgePng(7, 7) });
  const world = await openScene(pathToFileURL(join(folder, 'one.json')));
  await openScene(join(folder, 'b/two.json'), { world });
  expect([pluck(visiblePieces(world), 'width'), getLayer(world, 'b').image]).toEqual([[100, 7], 'b/a.png']);
});

it("opens another tool's file with its neighbours", async () => {
  const world = await openScene('test/fixtures/godot3/sprites.tscn');
  expect(new Set(pluck(visiblePieces(world), 'image'))).toContain('art/sheet.png');
});

it.each([
  [[{ image: 'gone.png' }], /scene\.json: layers\[0\]\.image: the image "gone.png" is not in .*check its path/],
  [[{ image: 'broken.png' }], /"broken.png" is damaged/],
  [[{ image: 'hero' }], /"hero".*defineImages/],
  [[{ image: 'https://example.com/a.png' }], /not on this disk/],
  [[{ image: 'a.png', opacity: 7 }], /scene\.json: layers\[0\]\.opacity.*line 1/],
  [
    [
      { id: 'a', image: 'unsized.svg' },
      { kind: 'strip', on: 'a', pieces: ['a.png'] },
    ],
    /layers\[1\]\.on.*save it as a PNG, or give defineImages its "skyline"/,
  ],
])('refuses %j, and changes nothing', async (layers, message) => {
  const world = createParallaxWorld({ viewport: { width: 5, height: 5 } });
  const error = await open(layers, { world }).catch((thrown) => thrown);
  expect([error instanceof ParallaxError, error.message]).toEqual([true, expect.stringMatching(message)]);
  expect(getAllEntities(world)).toEqual([world.parallax.camera]);
});

it.each([
  ['nowhere.json', {}, 'nowhere.json'],
  ['test', {}, 'test'],
  ['https://example.com/scene.json', {}, 'file'],
  [undefined, {}, 'file'],
  ['a.json', { canvas: { width: 0, height: 1 } }, 'options.canvas.width'],
])('refuses the file %s with %j', async (file, options, path) => {
  await expect(openScene(file, options)).rejects.toMatchObject({ name: 'ParallaxError', path });
});
