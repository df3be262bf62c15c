import { fromLayerList } from 'bitecs-parallax/formats';
import { expect, it } from 'vitest';
import { look, refusal, worldOf } from '../support/worlds.js';
import { LIST } from './files.js';

it('stretches each image over the screen and scrolls it right', () => {
  const world = worldOf(fromLayerList('Count: 1\nwide 0.25').layers);
  expect(look(world, { x: 999, zoom: 2 }, 1)).toMatchObject([{ x: -600, y: 0, width: 800, height: 600 }, { x: 200 }]);
});

it.each([
  'COUNT :2\nart/forêt 1.png\t\t0,05\n\n\nb.png -1,5',
  '  count: 02\n"art\\forêt 1.png" 5E-2  \n b.png \u22121.50\n',
])('reads %j', (file) => {
  expect(fromLayerList(file)).toEqual(fromLayerList(LIST));
});

it('warns of .tga unless the path is mapped, and keeps ids apart', () => {
  const file = 'Count: 2\na/sky.TGA 1\nb/sky.png 2';
  expect(fromLayerList(file)).toMatchObject({
    layers: [{ id: 'sky' }, { id: 'sky-2' }],
    warnings: [expect.stringMatching(/line 2.*\.tga/)],
  });
  expect(fromLayerList(file, { mapImage: (path) => path.replace('.TGA', '.png') }).warnings).toEqual([]);
});

it.each([
  ['Count: 2\na.png 1\n', 2, /1 of its 2/],
  ['Count: 1\na.png 1\n\nb.png 2', 4, /more than/],
  ['Count: 1\na.png', 2, /speed/],
  ['Count: 1\na.png 1,000.5', 2, /speed/],
  ['Count: 1\na.png 0, 5', 2, /one speed/],
  ['a.png 1', 1, /Count: N/],
  ['Count: 1025', 1, /1024/],
])('refuses %j', (file, line, message) => {
  expect(refusal(() => fromLayerList(file))).toMatchObject({ line, message: expect.stringMatching(message) });
});
