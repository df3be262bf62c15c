import { parseScene } from 'bitecs-parallax/formats';
import { expect, it } from 'vitest';
import { isSheet, readSheet } from '../../src/sheets/read-sheet.js';
import { SHEET_ART } from '../support/sheet-art.js';

const frame = { x: 0, y: 0, w: 4, h: 2 };
const timed = (...durations) => durations.map((duration, n) => ({ filename: 'abcd'[n], frame, duration }));
const read = (frames, meta, rest) => readSheet({ frames, meta: { image: 'a.png', ...meta }, ...rest }, 'sheets[0]');
const played = ({ frames, fps }) => [frames.join(''), fps];

it.each([
  ['forward', [100, 100, 100, 100], 'abcd', 10],
  ['reverse', [100, 100, 100, 100], 'dcba', 10],
  ['pingpong', [50, 50, 50, 50], 'abcdcb', 20],
  ['pingpong_reverse', [50, 50, 50, 50], 'dcbabc', 20],
  ['pingpong', [50], 'a', 20],
  ['forward', [100, 150, 50], 'aabbbc', 20],
])('plays a tag %s with the durations %j', (direction, durations, frames, fps) => {
  const frameTags = [{ name: 'go', from: 0, to: durations.length - 1, direction }];
  expect(played(read(timed(...durations), { frameTags }).animations.get('go'))).toEqual([frames, fps]);
});

it('keeps a tag short if its durations have no common step, and about as long in time', () => {
  const { frames, fps } = read(timed(1, 997, 3001), { frameTags: [{ name: 'go', from: 0, to: 2 }] }).animations.get(
    'go',
  );
  expect([frames.length <= 243, [...new Set(frames)]]).toEqual([true, ['a', 'b', 'c']]);
  expect(frames.length / fps).toBeCloseTo(4, 1);
});

it("plays TexturePacker's animations at 12 fps, and leaves out a tag whose frames were not exported", () => {
  const frameTags = [{ name: 'absent', from: 1, to: 2 }];
  const { animations } = read({ a: { frame }, b: { frame } }, { frameTags }, { animations: { go: ['b', 'a'] } });
  expect([...animations].map(([name, animation]) => [name, ...played(animation)])).toEqual([['go', 'ba', 12]]);
});

it.each([
  [[{ frame }], {}, 'frames[0].filename: missing'],
  [{ a: { frame: { ...frame, w: -1 } } }, {}, 'frames["a"].frame.w: got -1'],
  [[...timed(1), { filename: 'a', frame: { ...frame, x: 4 } }], {}, 'frames[1]: two frames are called "a"'],
  [{}, { scale: 'big' }, 'meta.scale: got "big"'],
  [{}, { image: '' }, 'meta.image: got ""'],
])('names the place of a fault in a sheet (%#)', (frames, meta, message) => {
  expect(() => read(frames, meta)).toThrow(`sheets[0]: in the sheet, ${message}`);
});

it('tells a sheet from other JSON', () => {
  const others = [null, [], { version: 1, layers: [] }, { frames: ['a.png'] }];
  expect([JSON.parse(SHEET_ART['art/hash.json']), ...others].map(isSheet)).toEqual([true, false, false, false, false]);
  expect(() => readSheet({ textures: [], meta: {} }, 'sheets[0]')).toThrow('Phaser multi-atlas');
});

const sceneText = (...pieces) =>
  JSON.stringify({ version: 1, sheets: ['art/hash.json'], layers: [{ kind: 'strip', pieces }] });
const mapImage = (path) => `assets/${path}`;

it('parseScene maps sheets and files, and not the frames that it can read', () => {
  expect(parseScene(sceneText('plain.png', 'sky.png'), { mapImage, read: (path) => SHEET_ART[path] })).toMatchObject({
    scene: { sheets: ['assets/art/hash.json'], layers: [{ pieces: ['plain.png', 'assets/sky.png'] }] },
    warnings: [],
  });
  expect(parseScene(sceneText('plain.png'), { mapImage }).warnings).toEqual([
    expect.stringMatching(/"art\/hash.json": not read, so mapImage is given its frames' names too/),
  ]);
});

it('parseScene with no options takes any name for a frame', () => {
  const text = sceneText('hero 0.aseprite', 'trees\\oak ');
  expect(parseScene(text)).toMatchObject({ scene: JSON.parse(text), warnings: [] });
  expect(() => parseScene('{ "version": 1, "sheets": "a.json", "layers": [] }')).toThrow(
    /^sheets: got "a.json"; use a list/,
  );
});
