import { getLayer, setSeed, spawnLayers } from 'bitecs-parallax';
import { expect, it } from 'vitest';
import { look, scenery, worldOf } from '../support/worlds.js';

const FIELD = { id: 'a', kind: 'scatter', spacing: 150, pieces: ['box'] };
const SCENE = { version: 1, seed: 5, layers: [FIELD] };
const seeded = (seed, layer = FIELD) => scenery(look(worldOf([layer], { seed })));

it("a scene's seed becomes the world's, unless that was given one", () => {
  const world = worldOf(SCENE);
  expect([scenery(look(world)), scenery(look(worldOf(SCENE, { seed: 0 })))]).toEqual([seeded(5), seeded(0)]);
  setSeed(world, 6);
  expect(scenery(look(world))).toEqual(seeded(6));
});

it('a second scene keeps its seed to itself', () => {
  const world = worldOf([{ ...FIELD, id: 'first' }]);
  spawnLayers(world, SCENE);
  expect(scenery(look(world))).toEqual([...seeded(0, { ...FIELD, id: 'first' }), ...seeded(5)]);
  expect(getLayer(world, 'a').seed).toBe(5);
});
