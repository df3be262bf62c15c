import { screenToLayer } from 'bitecs-parallax';
import { expect, it } from 'vitest';
import { look, worldOf } from '../support/worlds.js';

it('finds the layer point under a click', () => {
  const world = worldOf([{ id: 'a', image: 'box', factor: 0.5 }]);
  look(world, { x: 600, zoom: 2 });
  expect(screenToLayer(world, 'a', { x: 500, y: 300 }).x).toBe(750);
});
