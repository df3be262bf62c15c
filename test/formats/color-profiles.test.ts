import { deflateSync } from 'node:zlib';
import { fromGodot, fromTiled } from 'bitecs-parallax/formats';
import { expect, it } from 'vitest';
import { IMAGE_FILES, reading, tscn } from './godot/scenes.js';

/** Text as its bytes, and each number as four bytes. */
function bytes(...parts) {
  const word = (value) => Buffer.from([24, 16, 8, 0].map((shift) => (Math.round(value) >> shift) & 255));
  return Buffer.concat(parts.map((part) => (typeof part === 'number' ? word(part) : Buffer.from(part, 'latin1'))));
}

/** An ICC profile with only a red primary and a green curve. */
function profile(red, gamma) {
  const tags = bytes(2, 'rXYZ', 156, 20, 'gTRC', 176, 16);
  const data = bytes('XYZ ', 0, ...red.map((part) => part * 65_536), 'para', 0, 0, gamma * 65_536);
  return bytes(Buffer.alloc(36), 'acsp', Buffer.alloc(88), tags, data);
}

const SRGB_RED = [0.436, 0.2225, 0.0139];
const [SRGB, WIDE, LINEAR] = [profile(SRGB_RED, 2.2), profile([0.61, 0.311, 0.019], 2.2), profile(SRGB_RED, 1)];
const chunk = (type, data) => bytes(data.length, type, data, 0);
const png = (...chunks) => bytes(IMAGE_FILES.wide.subarray(0, 33), ...chunks, IMAGE_FILES.wide.subarray(33));
const iccp = (data) => chunk('iCCP', bytes('any\0\0', deflateSync(data)));
const jpeg = (data) => bytes('\xff\xd8\xff\xe2\0\0ICC_PROFILE\0\x01\x01', data);
const webp = (data) => bytes('RIFF', 0, 'WEBPVP8X', 0, Buffer.alloc(10), 'ICCP', 0, data);

const TILES = `<map width="1" height="1" tilewidth="8" tileheight="8">
  <tileset firstgid="1" tilewidth="8" tileheight="8" columns="1"><image source="IMAGE"/></tileset>
  <layer parallaxx="0.5"><data encoding="csv">1</data></layer></map>`;
const SCENES = [
  [fromGodot, tscn('P:Parallax2D', 'P/S:Sprite2D').replace('wide', 'IMAGE')],
  [fromTiled, '<map><imagelayer><image source="IMAGE"/></imagelayer></map>'],
  [fromTiled, TILES],
];

it.each([
  ['wide primaries', 'a.png', png(iccp(WIDE)), true],
  ['a straight curve', 'a.png', png(iccp(LINEAR)), true],
  ['a gamma of 1', 'a.png', png(chunk('gAMA', bytes(100_000))), true],
  ['wide primaries', 'a.jpg', jpeg(WIDE), true],
  ['wide primaries', 'a.webp', webp(WIDE), true],
  ['sRGB under another name', 'a.png', png(iccp(SRGB)), false],
  ['sRGB under another name', 'a.jpg', jpeg(SRGB), false],
  ['the usual gamma', 'a.png', png(chunk('gAMA', bytes(45_455))), false],
  ['a damaged profile', 'a.png', png(iccp(WIDE.subarray(0, 140))), false],
  ['no profile', 'a.png', png(), false],
])('tells whether %s in %s changes the colours', (_, name, image, differs) => {
  for (const [importer, scene] of SCENES)
    expect(importer(scene.replace('IMAGE', name), reading({ [name]: image })).warnings).toEqual(
      differs ? [expect.stringMatching(`^image "${name}": .*colour profile.*remove`)] : [],
    );
});

it('imports a map whose images cannot be read', () => {
  const read = () => {
    throw new Error('Only tilesets are here.');
  };
  expect(fromTiled(TILES.replace('IMAGE', 'a.png'), { read }).warnings).toEqual([]);
});
