import { join } from 'node:path';
import {
  addPiece,
  createParallaxWorld,
  defineImages,
  setSeed,
  spawnLayers,
  step,
  visiblePieces,
} from 'bitecs-parallax';
import { benchmark, openScene } from 'bitecs-parallax/node';
import { expect, it } from 'vitest';
import { ridgePng, tempFolder } from '../support/png-art.js';
import { BAD_SHEETS, SHEET_ART, showcase } from '../support/sheet-art.js';

const group = (id, ...pieces) => ({ id, kind: 'group', pieces });
const sceneOf = (sheets, ...layers) => ({ version: 1, sheets, layers });
const widthsIn = (world) => step(world, 0) || visiblePieces(world).map(({ width }) => width);

function open(scene, files = {}, options = {}) {
  const folder = tempFolder({ ...SHEET_ART, ...files, 'scene.json': JSON.stringify(scene) });
  return openScene(join(folder, 'scene.json'), options);
}

it.each([
  ['art/hash.json', 40],
  ['/art/list.json?v=2', 40],
  ['art/scaled.json', 20],
  ['art/marked.json', 20],
])('a frame of %s has its size before trimming, and beats a file of its name', async (sheet, width) => {
  const scene = sceneOf([sheet], group('a', 'trimmed.png', './trimmed.png'));
  expect(widthsIn(await open(scene, { 'trimmed.png': ridgePng(7, 7) }))).toEqual([width, 7]);
});

it.each([
  [{}, 'my art/hero #1.png'],
  [{ image: '..\\50%.png' }, '50%.png'],
  [{ image: 'C:\\Users\\me\\a.png' }, 'my art/a.png'],
  [{ image: '/home/me/a.png', app: 'http://www.aseprite.org/' }, 'my art/a.png'],
])('finds the image of a sheet whose meta is %j', async (meta, image) => {
  const sheet = JSON.stringify({ frames: { 'hero 0.aseprite': { frame: { x: 0, y: 0, w: 5, h: 5 } } }, meta });
  const warnings = [];
  const world = await open(
    sceneOf(['my%20art/hero %231.json'], group('a', 'hero 0.aseprite')),
    { 'my art/hero #1.json': sheet, [image]: ridgePng(8, 8) },
    { onWarning: (warning) => warnings.push(warning) },
  );
  expect([widthsIn(world), warnings]).toEqual([[5], []]);
});

it("the last sheet has a shared name, and a layer keeps its own scene's frames", async () => {
  const world = await open(sceneOf(['art/other.json', 'art/hash.json'], group('a', 'plain.png')));
  await open(sceneOf(['art/other.json'], group('b', 'plain.png')), {}, { world });
  setSeed(world, 3);
  addPiece(world, 'b', { image: 'trimmed.png' });
  expect(widthsIn(world)).toEqual([24, 200, 40]);
});

it('benchmark copies layers that stand on frames', async () => {
  const world = await open(sceneOf(['art/list.json'], ...showcase()), {}, { canvas: { width: 200, height: 300 } });
  expect(benchmark(world, { frames: 1 }).layers[3].pieces).toBeGreaterThan(3);
});

it.each(BAD_SHEETS)('refuses %s', async (sheet, code, message) => {
  const error = await open(sceneOf(['art/hash.json', sheet])).catch((error) => error);
  expect(error).toMatchObject({ name: 'ParallaxError', code, message: expect.stringMatching(message) });
  expect(error.message).toContain('scene.json: sheets[1]: ');
});

it('suggests a frame for a misspelt name', async () => {
  await expect(open(sceneOf(['art/hash.json'], { image: 'trimed.png' }))).rejects.toThrow('did you mean "trimmed.png"');
});

it('spawnLayers says that it reads no sheets, and takes frames from defineImages', () => {
  const world = createParallaxWorld({ viewport: { width: 100, height: 100 } });
  const scene = sceneOf(['a.json'], group('a', 'tree'));
  expect(() => spawnLayers(world, scene)).toThrow(/"tree" is not defined.*defineImages.*reads no "sheets"/);
  defineImages(world, { tree: { width: 9, height: 9 } });
  spawnLayers(world, scene);
  expect(widthsIn(world)).toEqual([9]);
});
