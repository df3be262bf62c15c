import { fromTiled } from 'bitecs-parallax/formats';
import { expect, it } from 'vitest';
import { refusal } from '../../support/worlds.js';
import { TMJ, TMX } from '../files.js';

it('combines groups into their image layers, alike from .tmx and .tmj', () => {
  const origin = { x: 400, y: 300 };
  expect(fromTiled(TMX)).toEqual({
    scene: expect.objectContaining({ version: 1 }),
    layers: [
      {
        id: 'Trees',
        image: 'art/forêt 1.png',
        repeat: 'x',
        factor: { x: 0.25, y: 1 },
        offset: { x: 11.5, y: -4 },
        origin,
        opacity: 0.1,
        tint: '#804000',
        blend: 'screen',
      },
      { id: 'Trees-2', image: 'b.png', repeat: 'both', factor: { x: 1, y: 1 }, origin, visible: false },
    ],
    warnings: [expect.stringMatching(/"Ground".*tile layer/)],
  });
  expect(fromTiled(TMJ)).toEqual(fromTiled(TMX));
});

it('warns of the origin of Tiled 1.11, and of a map with no parallax', () => {
  expect(fromTiled(TMX.replace('1.10.2', '1.11.2')).warnings[0]).toMatch(/opposite sign/);
  expect(fromTiled('<map tiledversion="1.11.0"><imagelayer name="Bare"/></map>').warnings).toEqual([
    expect.stringMatching(/no parallax/),
  ]);
});

it.each([
  [TMX.replace('1.5', '1,5'), 6, /decimal point/],
  [TMJ.replace('1.5', '"1,5"'), TMJ.split('1.5')[0].split('\n').length, /decimal point/],
  [TMX.replace('#ff8000', 'orange'), 4, /RRGGBB/],
  ['<tileset name="a"/>', 1, /not a Tiled map/],
  ['<!DOCTYPE map [<!ENTITY a "b">]>\n<map><imagelayer name="&a;"/></map>', 2, /entity/],
])('refuses a bad value with its line (%#)', (file, line, message) => {
  expect(refusal(() => fromTiled(file))).toMatchObject({ line, message: expect.stringMatching(message) });
});

it.each([
  ['a@2x.png', 'art/a@2x.png', 2],
  ['a@0.5x.png', 'a@0.5x.png', 0.5],
  ['set@3x/a.png', 'set@3x/a.png', 3],
  ['a@2x.png', 'a@4x.png', 2],
  ['a.png', 'a@2x.png', undefined],
  ['a@2x.png', 'an alias', undefined],
  ['a@2x.svg', 'a@2x.svg', undefined],
])('keeps the size that Tiled gives %s, loaded as %s, by a scale of %s', (source, name, scale) => {
  const map = `<map><imagelayer name="a"><image source="${source}"/></imagelayer></map>`;
  expect(fromTiled(map, { mapImage: () => name }).layers.map((layer) => layer.scale)).toEqual([scale]);
});
