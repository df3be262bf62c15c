import { screenToLayer, visiblePieces } from 'bitecs-parallax';
import { expect, it } from 'vitest';
import { look, worldOf } from '../support/worlds.js';

it('finds the layer point under a click', () => {
  const world = worldOf([{ id: 'a', image: 'box', factor: 0.5 }]);
  look(world, { x: 600, zoom: 2 });
  expect(screenToLayer(world, 'a', { x: 500, y: 300 }).x).toBe(750);
});

it("lists one layer's visible pieces", () => {
  const world = worldOf([
    { id: 'back', image: 'wide' },
    { id: 'front', kind: 'group', pieces: ['box'] },
  ]);
  const all = look(world);
  expect(visiblePieces(world, undefined, 'front')).toEqual(all.slice(-1));
});
